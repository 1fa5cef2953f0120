using System.Runtime.ExceptionServices;

namespace ExactLoc.Execution;

/// <summary>Shares numbered tasks among threads, the calling one included, until a deadline.</summary>
/// <remarks>
/// Tasks are taken in ascending order and end in any. The first exception is thrown again when all threads are done.
/// </remarks>
internal sealed class Workers(int threads, Deadline deadline)
{
    // A thread that would get fewer batches costs more to start than it saves.
    private const int LeastBatchesPerThread = 4;

    /// <summary>The most threads. Their numbers are below this.</summary>
    public int Threads => threads;

    /// <summary>Runs <paramref name="worker"/> with 0, 1, … on up to <paramref name="mostThreads"/>, and at least one.</summary>
    public void Run(int mostThreads, Action<int> worker)
    {
        ExceptionDispatchInfo? failure = null;
        var others = new Thread[Math.Max(Math.Min(mostThreads, threads) - 1, 0)];
        for (var k = 0; k < others.Length; k++)
        {
            var number = k + 1;
            others[k] = new Thread(() => Guarded(number)) { IsBackground = true };
            others[k].Start();
        }

        Guarded(0);
        foreach (var thread in others)
            thread.Join();
        failure?.Throw();

        void Guarded(int number)
        {
            try
            {
                worker(number);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }

    /// <summary>Handles each task below <paramref name="count"/>. False if the deadline left some undone.</summary>
    /// <param name="count">The number of tasks.</param>
    /// <param name="mostThreads">How many threads they are worth.</param>
    /// <param name="newHandler">Makes the handler of the thread with this number.</param>
    /// <param name="batch">How many tasks are done between two looks at the clock.</param>
    public bool TryForEach(int count, int mostThreads, Func<int, Action<int>> newHandler, int batch = 1)
    {
        var (taken, areAllDone) = (0, true);
        Run(Math.Min(count, mostThreads), thread =>
        {
            var handle = newHandler(thread);
            for (int start; (start = Interlocked.Add(ref taken, batch) - batch) < count;)
            {
                if (deadline.ShouldStop())
                {
                    areAllDone = false;
                    return;
                }

                for (var task = start; task < Math.Min(start + batch, count); task++)
                    handle(task);
            }
        });
        return areAllDone;
    }

    /// <summary>Handles each task below <paramref name="count"/> on up to <paramref name="mostThreads"/>.</summary>
    /// <exception cref="OutOfTimeException">The deadline left some undone.</exception>
    public void ForEach(int count, int mostThreads, Action<int> handle)
    {
        if (!TryForEach(count, mostThreads, _ => handle))
            throw new OutOfTimeException();
    }

    /// <summary>The same with a handler for each thread, on as many threads as the number of batches is worth.</summary>
    /// <exception cref="OutOfTimeException">The deadline left some undone.</exception>
    public void InBatches(int count, int batch, Func<Action<int>> newHandler)
    {
        if (!TryForEach(count, count / batch / LeastBatchesPerThread, _ => newHandler(), batch))
            throw new OutOfTimeException();
    }

    /// <summary>The same, giving all that the handlers add to their lists, in no fixed order.</summary>
    /// <exception cref="OutOfTimeException">The deadline left some undone.</exception>
    public List<T> Collect<T>(int count, int batch, Func<List<T>, Action<int>> newHandler)
    {
        List<List<T>> lists = [];
        InBatches(count, batch, () =>
        {
            List<T> own = [];
            lock (lists)
                lists.Add(own);
            return newHandler(own);
        });
        for (var k = 1; k < lists.Count; k++)
            lists[0].AddRange(lists[k]);
        return lists[0];
    }
}
