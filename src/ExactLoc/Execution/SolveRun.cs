using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ExactLoc.Execution;

/// <summary>What one call of the solver shares between its steps and threads: limits, progress and notes.</summary>
internal sealed class SolveRun
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? _timeLimit;
    private readonly IProgress<double>? _progress;
    private readonly List<string> _notes = [];
    private volatile bool _outOfTime;

    public SolveRun(SolveOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        if (options.Threads < 1)
            throw new InvalidInputException($"The thread count is {options.Threads}. It must be at least 1.");
        if (options.TimeLimit < TimeSpan.Zero)
            throw new InvalidInputException("The time limit is negative. Give a number of seconds, or none.");
        if (options.Tolerance.Sign <= 0)
            throw new InvalidInputException($"The tolerance is {options.Tolerance}. It must be above 0.");

        // Each thread has buffers of its own, so far more threads than cores would only waste memory.
        Threads = Math.Min(options.Threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount);
        (Tolerance, _timeLimit, _progress, Cancellation) = (options.Tolerance, options.TimeLimit, progress, cancellation);
    }

    public int Threads { get; }

    public Tuning Tuning { get; init; } = Tuning.Default;

    public Counters? Counters { get; init; }

    public Rational Tolerance { get; }

    public CancellationToken Cancellation { get; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>What was last reported.</summary>
    public double ShareDone { get; private set; }

    /// <summary>False once <see cref="ShouldStop"/> has said yes.</summary>
    public bool IsComplete => !_outOfTime;

    /// <summary>Whether the answer has optimal locations only, but not all of them.</summary>
    public bool IsAbridged { get; private set; }

    /// <summary>Whether the time is up. Asking this leaves the answer complete.</summary>
    public bool IsPastTimeLimit => _timeLimit is { } limit && Stopwatch.GetElapsedTime(_started) >= limit;

    /// <summary>Whether the time is up. Ask only where a yes drops work, and at least every few milliseconds.</summary>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public bool ShouldStop()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!_outOfTime && IsPastTimeLimit)
            _outOfTime = true;
        return _outOfTime;
    }

    public void Report(double shareDone)
    {
        ShareDone = shareDone;
        _progress?.Report(shareDone);
    }

    /// <summary>Adds a sentence to the answer. Call it from one thread, so that the order is fixed.</summary>
    public void Note(string sentence) => _notes.Add(sentence);

    /// <summary>Marks the answer as <see cref="IsAbridged"/>, with a sentence that says why.</summary>
    public void Abridge(string sentence)
    {
        IsAbridged = true;
        Note(sentence);
    }

    /// <summary>
    /// Runs <paramref name="worker"/> with 0, 1, … on up to <paramref name="most"/> threads, this one included.
    /// </summary>
    public void OnThreads(int most, Action<int> worker)
    {
        ExceptionDispatchInfo? failure = null;
        var others = new Thread[Math.Max(Math.Min(most, Threads) - 1, 0)];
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

    /// <summary>Runs <paramref name="body"/> for each index below <paramref name="count"/>, on all threads.</summary>
    public void ForEach(int count, Action<int> body) => ForEach(count, Threads, body);

    /// <summary>The same on at most <paramref name="threads"/> threads.</summary>
    public void ForEach(int count, int threads, Action<int> body)
    {
        var next = -1;
        OnThreads(Math.Min(count, threads), _ =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                Cancellation.ThrowIfCancellationRequested();
                body(index);
            }
        });
    }
}
