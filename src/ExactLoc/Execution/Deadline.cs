using System.Diagnostics;

namespace ExactLoc.Execution;

/// <summary>When work must end: at the time limit, or when the caller cancels. Any thread may ask.</summary>
/// <remarks>
/// A search that always has something to return asks <see cref="ShouldStop"/>. A step whose partial result is of no use calls
/// <see cref="Check"/>, and the nearest caller that has a fallback catches the <see cref="OutOfTimeException"/>. Both throw
/// <see cref="OperationCanceledException"/> once the caller has cancelled.
/// </remarks>
internal sealed class Deadline
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(0.05);

    // The run's own deadline, which those derived from it tell when they cut work short.
    private readonly Deadline _root;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? _limit;
    private readonly TimeSpan? _overtime;
    private long _overtimeStarted;
    private volatile bool _hasPassed;

    /// <summary>The time counts from now.</summary>
    public Deadline(TimeSpan? limit, CancellationToken cancellation) =>
        (_root, _limit, Cancellation) = (this, limit, cancellation);

    private Deadline(Deadline root, TimeSpan? limit, TimeSpan? overtime) =>
        (_root, _limit, _overtime, Cancellation) = (root, limit, overtime, root.Cancellation);

    public CancellationToken Cancellation { get; }

    /// <summary>Whether any work of the run was told to stop.</summary>
    public bool HasCutWorkShort => _root._hasPassed;

    /// <summary>A deadline that falls so long after its step first finds the time limit passed.</summary>
    public Deadline WithOvertime(TimeSpan overtime) => new(_root, _root._limit, overtime);

    /// <summary>A deadline that only cancellation meets.</summary>
    public Deadline WithoutLimit() => new(_root, null, null);

    /// <summary>Whether the time is up. Ask only where a yes drops work, and at least every few milliseconds.</summary>
    public bool ShouldStop()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!_hasPassed && IsUp())
            _hasPassed = _root._hasPassed = true;
        return _hasPassed;
    }

    /// <exception cref="OutOfTimeException">The time is up.</exception>
    public void Check()
    {
        if (ShouldStop())
            throw new OutOfTimeException();
    }

    /// <summary>Checks in few of the rounds of a loop whose rounds are short.</summary>
    public void CheckNowAndThen(int round)
    {
        if (round % 256 == 255)
            Check();
    }

    /// <summary>Runs work that knows of cancellation only. If it may be long, a thread cancels it when the time is up.</summary>
    /// <exception cref="OutOfTimeException">That happened.</exception>
    public T Watch<T>(Func<CancellationToken, T> work, bool isLong)
    {
        if (!isLong || _limit is null)
            return work(Cancellation);
        using var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        using var finished = new ManualResetEventSlim(initialState: false, spinCount: 0);
        var watcher = new Thread(() =>
        {
            while (!finished.Wait(WatchInterval) && !source.IsCancellationRequested)
            {
                if (IsUp())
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

    private bool IsUp()
    {
        if (_limit is not { } limit || Stopwatch.GetElapsedTime(_root._started) < limit)
            return false;
        if (_overtime is not { } overtime)
            return true;
        Interlocked.CompareExchange(ref _overtimeStarted, Stopwatch.GetTimestamp(), 0);
        return Stopwatch.GetElapsedTime(Interlocked.Read(ref _overtimeStarted)) > overtime;
    }
}

/// <summary>A step has met its <see cref="Deadline"/> with nothing to return. It never leaves the solver.</summary>
internal sealed class OutOfTimeException : Exception;
