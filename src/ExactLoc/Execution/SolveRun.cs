namespace ExactLoc.Execution;

/// <summary>What one call of the solver shares between its steps and threads: limits, progress and notes.</summary>
internal sealed class SolveRun
{
    public const string TimeLimitNote =
        "The time limit ended the search. These are the best locations found, and others may beat them.";

    private readonly RunLog _log;

    /// <exception cref="InvalidInputException">An option is out of range.</exception>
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
        var threads = Math.Min(options.Threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount);
        Deadline = new Deadline(options.TimeLimit, cancellation);
        (Workers, Tolerance, _log) = (new Workers(threads, Deadline), options.Tolerance, new RunLog(progress));
    }

    private SolveRun(SolveRun run, Deadline deadline)
    {
        (Deadline, Workers) = (deadline, new Workers(run.Workers.Threads, deadline));
        (_log, Tolerance) = (run._log, run.Tolerance);
        (Tuning, Counters) = (run.Tuning, run.Counters);
    }

    public Deadline Deadline { get; }

    public Workers Workers { get; }

    public Tuning Tuning { get; init; } = Tuning.Default;

    public Counters? Counters { get; init; }

    public Rational Tolerance { get; }

    public CancellationToken Cancellation => Deadline.Cancellation;

    public IReadOnlyList<string> Notes => _log.Notes;

    /// <summary>What was last reported.</summary>
    public double ShareDone => _log.ShareDone;

    /// <summary>False once the time limit has cut any work short.</summary>
    public bool IsComplete => !Deadline.HasCutWorkShort;

    /// <summary>Whether the answer has optimal locations only, but not all of them.</summary>
    public bool IsAbridged => _log.IsAbridged;

    /// <inheritdoc cref="Deadline.ShouldStop"/>
    public bool ShouldStop() => Deadline.ShouldStop();

    /// <summary>The same run, for one step that gets a moment past the time limit to finish with what was found.</summary>
    public SolveRun WithOvertime() => new(this, Deadline.WithOvertime(Tuning.Overtime));

    /// <summary>The same run, for a short step that must finish.</summary>
    public SolveRun WithoutTimeLimit() => new(this, Deadline.WithoutLimit());

    public void Report(double shareDone)
    {
        _log.ShareDone = shareDone;
        _log.Progress?.Report(shareDone);
    }

    /// <summary>Adds a sentence to the answer. Call it from one thread, so that the order is fixed.</summary>
    public void Note(string sentence) => _log.Notes.Add(sentence);

    /// <summary>Marks the answer as <see cref="IsAbridged"/>, with a sentence that says why.</summary>
    public void Abridge(string sentence)
    {
        _log.IsAbridged = true;
        Note(sentence);
    }

    /// <summary>What the run tells its caller, whichever deadline a step works under.</summary>
    private sealed class RunLog(IProgress<double>? progress)
    {
        public IProgress<double>? Progress => progress;

        public List<string> Notes { get; } = [];

        public double ShareDone { get; set; }

        public bool IsAbridged { get; set; }
    }
}
