using ExactLoc.Execution;

namespace ExactLoc.Tests;

public sealed class ExecutionTests
{
    private static SolveRun OutOfTime => new(new SolveOptions { TimeLimit = TimeSpan.Zero });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 7)]
    [InlineData(1000, 1)]
    [InlineData(1000, 7)]
    public void Each_task_is_handled_once(int count, int batch)
    {
        var workers = new SolveRun(new SolveOptions { Threads = 3 }).Workers;
        Assert.Equal(Enumerable.Range(0, count), workers.Collect<int>(count, batch, done => done.Add).Order());
    }

    [Fact]
    public void A_fault_on_another_thread_reaches_the_caller() => Assert.Throws<FormatException>(
        () => new SolveRun(new SolveOptions { Threads = 2 }).Workers.Run(
            2, thread => _ = thread == 0 ? 0 : throw new FormatException()));

    [Fact]
    public void Tasks_left_undone_make_the_run_incomplete()
    {
        var run = OutOfTime;
        Assert.True(run.IsComplete);
        Assert.False(run.Workers.TryForEach(5, 2, _ => _ => Assert.Fail("The time is up.")));
        Assert.Throws<OutOfTimeException>(() => run.Workers.ForEach(5, 2, _ => Assert.Fail("The time is up.")));
        Assert.False(run.IsComplete);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, true)]
    public void A_step_past_the_limit_leaves_the_run_complete_unless_its_overtime_is_used_up(int days, bool stops)
    {
        var tuning = new Tuning { Overtime = TimeSpan.FromDays(days) };
        var run = new SolveRun(new SolveOptions { TimeLimit = TimeSpan.Zero }) { Tuning = tuning };
        Assert.False(run.WithoutTimeLimit().ShouldStop());
        Assert.Equal(stops, run.WithOvertime().ShouldStop());
        Assert.Equal(stops, !run.IsComplete);
    }
}
