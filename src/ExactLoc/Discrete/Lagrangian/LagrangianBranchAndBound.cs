using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>How hard a <see cref="LagrangianBranchAndBound"/> tries.</summary>
internal enum Effort
{
    /// <summary>It does not branch, so it may miss anything.</summary>
    Guess,

    /// <summary>
    /// It looks for good placements on the way. It misses nothing, but under covers alone it is only sure to find one.
    /// </summary>
    Proof,

    /// <summary>It misses nothing, and the caps are known to be tight.</summary>
    Listing,
}

/// <summary>Finds the sets of at most so many nodes whose values are within caps, by Lagrangian branch and bound.</summary>
/// <remarks>
/// The tree is searched in rounds of tasks. The caps stand still during a round, and what the tasks found is taken in their
/// order, so nothing depends on the number or the timing of threads.
/// </remarks>
internal sealed class LagrangianBranchAndBound
{
    private const int TasksPerRound = 8;
    private const int RootRounds = 5;
    private const int RootEscapes = 1000;
    private const int RootWindow = 30;
    private const double RootGain = 0.1;
    private const double BandShare = 0.2;

    private readonly Relaxation _relaxation;
    private readonly BranchWorker?[] _branchers;
    private readonly int _facilities;
    private readonly SolveRun _run;
    private Rational[] _caps = [];
    private Func<Placement, bool> _found = _ => false;
    private bool _isCalledOff;

    public LagrangianBranchAndBound(CostTable table, PlacementPool pool, int facilities, SolveRun run)
    {
        (Table, Pool, Start, _facilities, _run) = (table, pool, pool.Best[0], facilities, run);
        (_relaxation, _branchers) = (new Relaxation(table), new BranchWorker[run.Threads]);
    }

    public CostTable Table { get; }

    /// <summary>Is given every placement that is tried.</summary>
    public PlacementPool Pool { get; }

    /// <summary>Where local search begins.</summary>
    public Placement Start { get; set; }

    public bool ReportsProgress { get; set; }

    /// <summary>If the only criterion is a median, the best lower bound so far on its least value.</summary>
    public Rational? Floor { get; private set; }

    public bool IsComplete => _run.IsComplete;

    private bool IsOver => _isCalledOff || _run.ShouldStop();

    /// <summary>Hands over the placements within the caps, some more than once.</summary>
    /// <param name="caps">The caps.</param>
    /// <param name="goal">The criteria whose caps <paramref name="found"/> may lower.</param>
    /// <param name="effort">How hard to try.</param>
    /// <param name="found">Takes a placement, and tells whether to go on.</param>
    public void Run(Rational[] caps, int[] goal, Effort effort, Func<Placement, bool> found)
    {
        (_caps, _found, _isCalledOff) = (caps, found, false);
        var whole = new ThresholdRange[caps.Length];
        for (var q = 0; q < caps.Length; q++)
            whole[q] = new ThresholdRange(0, Rational.Max(_relaxation.GreatestThreshold(q, Rational.Min(caps[q], Table.Top[q])), 0));

        // All bands are narrowed before any tree is searched, since that finds the placements that keep the trees small.
        List<ThresholdRange[]> wide = [whole], narrow = [];
        for (var k = 0; k < wide.Count && !IsOver; k++)
        {
            if (Root(wide[k], goal, effort) is not { } root || effort == Effort.Guess)
                continue;
            if (Halves(wide[k]) is { } halves)
                wide.AddRange(halves);
            else if (k == wide.Count - 1)
                Search(root, effort, 0, 1.0 / (narrow.Count + 1));
            else
                narrow.Add(wide[k]);
        }

        for (var k = 0; k < narrow.Count && !IsOver; k++)
        {
            if (Root(narrow[k], goal, effort) is { } root)
                Search(root, effort, (k + 1.0) / (narrow.Count + 1), 1.0 / (narrow.Count + 1));
        }
    }

    private BranchWorker BrancherOf(int thread) => _branchers[thread] ??= new BranchWorker(Table, _relaxation, _facilities, thread, _run);

    private void Offer(Placement placement)
    {
        Pool.Add(placement);
        if (_isCalledOff || !placement.IsWithin(_caps))
            return;
        Start = placement;
        _isCalledOff = !_found(placement);
    }

    /// <summary>Local search and long ascents in turn. Gives what is left to branch on, or null if nothing is.</summary>
    private Branch? Root(ThresholdRange[] bands, int[] goal, Effort effort)
    {
        var brancher = BrancherOf(0);
        double[] mix;
        Placement start;
        do
        {
            if (IsOver || !_relaxation.Build(_caps, goal, bands, keepsAll: effort == Effort.Listing, _run))
                return null;
            var summed = Array.FindAll(_relaxation.Layers, layer => !layer.Covers).Length;
            mix = Array.ConvertAll(_relaxation.Layers, layer => layer.Covers ? 1 : 1.0 / summed);
            var allowed = Array.FindAll(Start.Nodes, node => Array.BinarySearch(_relaxation.Sites, node) >= 0);
            start = brancher.Improve(InterchangeHeuristic.Filled(allowed, _relaxation.Sites, _facilities), _relaxation.Sites, mix, escapes: 0);
            Offer(start);
            if (!_relaxation.Tighten())
                return null;
        }
        while (_relaxation.IsCoarse);

        var usage = Array.ConvertAll(_relaxation.Sites, site => Array.BinarySearch(start.Nodes, site) < 0 ? 0f : 1f);
        var root = new Branch([], _relaxation.Sites, usage, brancher.Interchange.Multipliers(), mix, 1);
        for (var (round, hasGained) = (0, true); round < RootRounds && hasGained; round++)
        {
            if (IsOver || brancher.Bound.Run(root, RootWindow, RootGain) is not { } rest)
                return null;
            root = rest;
            if (Table.Criteria is [{ Count: 0 }] && _relaxation.Layers is [var only])
                Floor = Rational.Max(Floor ?? 0, only.ValueOf(only.Budget + brancher.Bound.Excess));
            Rational[] before = [.. _caps];
            if (effort != Effort.Listing && brancher.Bound.Rounded() is [_, ..] chosen)
                Offer(brancher.Improve(chosen, [.. root.Open, .. root.Free], root.Mix, RootEscapes));
            if (!_relaxation.Tighten())
                return null;
            hasGained = root.Free.Length > 0 && !Placement.IsWithin(before, _caps);
        }

        return IsOver ? null : root;
    }

    // A band costs the bound up to its width times the extra factors. It is halved while that is much of what the bound lacks.
    private List<ThresholdRange[]>? Halves(ThresholdRange[] bands)
    {
        var ascent = BrancherOf(0).Bound;
        foreach (var (index, layer) in _relaxation.Layers.Index())
        {
            var (criterion, low) = (Table.Criteria[layer.Criterion], bands[layer.Criterion].Low);
            var lack = Math.Max(Math.Max((double)-ascent.Excess, -ascent.Excesses[index]), layer.Budget >> 12);
            var loss = layer.InUnits(criterion.Extra * criterion.Count * (layer.Threshold - low));
            if (!criterion.HasThreshold || loss <= (long)(lack * BandShare))
                continue;
            var middle = Rational.Floor((low + layer.Threshold) / 2);
            List<ThresholdRange[]> halves = [];
            foreach (var half in (ThresholdRange[])[new(low, middle), new(middle + 1, layer.Threshold)])
            {
                if (Table.Occupied(layer.Criterion, half, _run) is { } band)
                    halves.Add([.. bands[..layer.Criterion], band, .. bands[(layer.Criterion + 1)..]]);
            }

            return halves;
        }

        return null;
    }

    private void Search(Branch root, Effort effort, double shareBefore, double share)
    {
        List<Branch> pending = [root];

        // If ties are countless, they are so around a known one. Going there first shows it before any hard proof.
        foreach (var site in effort == Effort.Listing && Start.IsWithin(_caps) ? Start.Nodes : [])
        {
            if (pending[^1] is var last && last.Open.Length < _facilities - 1 && Array.IndexOf(last.Free, site) >= 0)
            {
                pending.RemoveAt(pending.Count - 1);
                last.PushHalves(site, pending);
            }
        }

        for (var steps = 1; pending.Count > 0 && !IsOver && _relaxation.Tighten(); steps = Math.Min(2 * steps, 1 << 12))
        {
            var count = Math.Min(pending.Count, TasksPerRound);
            var stacks = pending[^count..].ConvertAll(branch => new List<Branch> { branch });
            var found = stacks.ConvertAll(_ => new List<Placement>());
            var next = -1;
            _run.OnThreads(steps < 16 ? 1 : count, thread =>
            {
                for (int task; (task = Interlocked.Increment(ref next)) < count;)
                    BrancherOf(thread).Walk(stacks[task], _caps, steps, improve: effort == Effort.Proof, found[task]);
            });
            pending.RemoveRange(pending.Count - count, count);
            stacks.ForEach(pending.AddRange);
            foreach (var placements in found)
            {
                for (var k = 0; k < placements.Count && !IsOver; k++)
                    Offer(placements[k]);
            }

            if (ReportsProgress)
                _run.Report(Math.Max(_run.ShareDone, 0.95 * (shareBefore + (share * (1 - pending.Sum(branch => branch.Share))))));
        }
    }
}
