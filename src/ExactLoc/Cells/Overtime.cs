using System.Diagnostics;
using ExactLoc.Solving;

namespace ExactLoc.Cells;

/// <summary>Shares out one step's work, and gives it a moment beyond the time limit to finish with what the search found.</summary>
/// <param name="run">The run.</param>
/// <param name="isUnlimited">Whether only cancellation stops the work.</param>
internal sealed class Overtime(SolveRun run, bool isUnlimited = false)
{
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(0.2);

    private long _began;

    public CancellationToken Cancellation => run.Cancellation;

    /// <exception cref="TimeoutException">The overtime is used up too.</exception>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public void Check()
    {
        run.Cancellation.ThrowIfCancellationRequested();
        if (isUnlimited || !run.ShouldStop())
            return;
        Interlocked.CompareExchange(ref _began, Stopwatch.GetTimestamp(), 0);
        if (Stopwatch.GetElapsedTime(Interlocked.Read(ref _began)) > Allowance)
            throw new TimeoutException();
    }

    /// <summary>Handles each index below <paramref name="count"/>, in batches on all threads.</summary>
    /// <param name="count">The number of tasks.</param>
    /// <param name="batch">How many tasks are worth a thread, and are done between two looks at the clock.</param>
    /// <param name="newWorker">Makes one thread's handler.</param>
    public void ForEach(int count, int batch, Func<Action<int>> newWorker)
    {
        var taken = 0;
        run.OnThreads(count / batch / 4, _ =>
        {
            var worker = newWorker();
            for (int start; (start = Interlocked.Add(ref taken, batch) - batch) < count;)
            {
                Check();
                for (var index = start; index < Math.Min(start + batch, count); index++)
                    worker(index);
            }
        });
    }

    /// <summary>All cells that the handlers add to their lists, in no fixed order.</summary>
    public List<Cell> Collect(int count, int batch, Func<List<Cell>, Action<int>> newWorker)
    {
        List<List<Cell>> lists = [];
        ForEach(count, batch, () =>
        {
            List<Cell> own = [];
            lock (lists)
                lists.Add(own);
            return newWorker(own);
        });
        for (var k = 1; k < lists.Count; k++)
            lists[0].AddRange(lists[k]);
        return lists[0];
    }
}
