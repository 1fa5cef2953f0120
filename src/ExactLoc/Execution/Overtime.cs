using System.Diagnostics;
using ExactLoc.Cells;

namespace ExactLoc.Execution;

/// <summary>
/// Shares out one step's work, and gives it a moment beyond the time limit to finish with what the search found.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="isUnlimited">Whether only cancellation stops the work.</param>
internal sealed class Overtime(SolveRun run, bool isUnlimited = false)
{
    private const int MostPointsInHaste = 80_000;
    private const int LeastPointsInHaste = 500;

    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.05);

    private long _began;

    public CancellationToken Cancellation => run.Cancellation;

    public Counters? Counters => run.Counters;

    /// <summary>What a step falls back on when its overtime is used up: a point of each cell of a sample.</summary>
    public static List<Cell> PointsOf(IReadOnlyList<Cell> cells) =>
        Sample(cells, cells[0].Criteria, (cell, q) => cell.Least(q).Estimate())
            .ConvertAll(cell => Cell.Point(cell.Host, cell.AnyPoint()));

    /// <summary>The item that seems best in each criterion, and as many others as are quickly compared.</summary>
    public static List<T> Sample<T>(IReadOnlyList<T> items, int criteria, Func<T, int, double> estimateOfLeast)
    {
        List<T> chosen = [.. Enumerable.Repeat(items[0], criteria)];
        var least = new double[criteria];
        Array.Fill(least, double.PositiveInfinity);
        foreach (var item in items)
        {
            for (var q = 0; q < criteria; q++)
            {
                if (estimateOfLeast(item, q) is var estimate && estimate < least[q])
                    (least[q], chosen[q]) = (estimate, item);
            }
        }

        // The more criteria, the fewer pairs an index keeps apart.
        var stride = (items.Count / Math.Max(MostPointsInHaste / criteria / criteria, LeastPointsInHaste)) + 1;
        for (var k = 0; k < items.Count; k += stride)
            chosen.Add(items[k]);
        return chosen;
    }

    /// <summary>Checks in few of the rounds of a loop whose rounds are short.</summary>
    public void CheckNowAndThen(int round)
    {
        if (round % 256 == 255)
            Check();
    }

    /// <exception cref="TimeoutException">The overtime is used up too.</exception>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public void Check()
    {
        run.Cancellation.ThrowIfCancellationRequested();
        if (IsUsedUp() && run.ShouldStop())
            throw new TimeoutException();
    }

    /// <summary>
    /// Runs work that knows of cancellation only. If it may be long, a thread cancels it when the overtime is used up.
    /// </summary>
    public T Watch<T>(Func<CancellationToken, T> work, bool isLong)
    {
        if (!isLong)
            return work(Cancellation);
        using var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        using var finished = new ManualResetEventSlim(initialState: false, spinCount: 0);
        var watcher = new Thread(() =>
        {
            while (!finished.Wait(Glance) && !source.IsCancellationRequested)
            {
                if (IsUsedUp())
                    source.Cancel();
            }
        });
        watcher.Start();
        try
        {
            return work(source.Token);
        }
        catch (OperationCanceledException)
        {
            Check();
            throw;
        }
        finally
        {
            finished.Set();
            watcher.Join();
        }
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

    /// <summary>All that the handlers add to their lists, in no fixed order.</summary>
    public List<T> Collect<T>(int count, int batch, Func<List<T>, Action<int>> newWorker)
    {
        List<List<T>> lists = [];
        ForEach(count, batch, () =>
        {
            List<T> own = [];
            lock (lists)
                lists.Add(own);
            return newWorker(own);
        });
        for (var k = 1; k < lists.Count; k++)
            lists[0].AddRange(lists[k]);
        return lists[0];
    }

    private bool IsUsedUp()
    {
        if (isUnlimited || !run.IsPastTimeLimit)
            return false;
        Interlocked.CompareExchange(ref _began, Stopwatch.GetTimestamp(), 0);
        return Stopwatch.GetElapsedTime(Interlocked.Read(ref _began)) > run.Tuning.Overtime;
    }
}
