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
/// <para>
/// A branch opens or closes one site. The bound of a cent-dian or a k-centrum also needs a narrow <see cref="ThresholdRange"/>,
/// so those ranges are bisected first, and each choice of ranges has a tree of its own.
/// </para>
/// <para>
/// Invariant: each set within the caps has been handed over, or lies in a pending branch or in ranges not yet searched, but for
/// what the <see cref="Effort"/> may miss. Caps only fall, so what a bound has ruled out stays out.
/// </para>
/// <para>
/// A tree is searched in rounds of tasks. The caps stand still during a round, and what the tasks found is taken in their
/// order, so nothing depends on the number or the timing of threads.
/// </para>
/// </remarks>
internal sealed class LagrangianBranchAndBound
{
    /// <summary>The progress reported when a search is done. The rest is left for keeping and merging its results.</summary>
    public const double ProgressShare = 0.95;

    // Fixed, so that the search is the same with any number of threads.
    private const int TasksPerRound = 8;

    // A task takes one branch in the first round, and twice as many in each next one. Short rounds are not worth threads.
    private const int MostBranchesPerTask = 1 << 12;
    private const int FewestBranchesForThreads = 16;

    // The root gets more effort than a BranchWorker gives other branches, since the whole tree gains from it.
    private const int RootRounds = 5;
    private const int RootCoverMoves = 1000;
    private const int RootWindow = 30;
    private const double RootGain = 0.1;

    // A threshold range is halved while its width may explain more than this share of the gap between bound and budget.
    // The gap counts as at least 2^-12 of the budget, or a tight bound would have ranges halved down to single values.
    private const double MostRangeLoss = 0.2;
    private const int LeastGapBits = 12;

    private readonly Relaxation _relaxation;
    private readonly BranchWorker?[] _workers;
    private readonly int _facilities;
    private readonly SolveRun _run;
    private Rational[] _caps = [];
    private Func<Placement, bool> _found = _ => false;
    private bool _isStoppedByCaller;

    public LagrangianBranchAndBound(CostTable table, PlacementPool pool, int facilities, SolveRun run)
    {
        Table = table;
        Pool = pool;
        Start = pool.Best[0];
        _facilities = facilities;
        _run = run;
        _relaxation = new Relaxation(table);
        _workers = new BranchWorker[run.Workers.Threads];
    }

    public CostTable Table { get; }

    /// <summary>Is given the placements that are found, and those of local search even if they exceed a cap.</summary>
    public PlacementPool Pool { get; }

    /// <summary>Where local search begins.</summary>
    public Placement Start { get; set; }

    public bool ReportsProgress { get; set; }

    /// <summary>If the only criterion is a median, the best lower bound so far on its least value.</summary>
    public Rational? LowerBound { get; private set; }

    public bool IsComplete => _run.IsComplete;

    private bool IsOver => _isStoppedByCaller || _run.ShouldStop();

    /// <summary>Hands over the placements within the caps, some more than once.</summary>
    /// <param name="caps">The greatest value of each criterion.</param>
    /// <param name="minimized">The criteria whose caps <paramref name="found"/> may lower, in place.</param>
    /// <param name="effort">How hard to try.</param>
    /// <param name="found">Takes a placement, and tells whether to go on.</param>
    public void Run(Rational[] caps, int[] minimized, Effort effort, Func<Placement, bool> found)
    {
        _caps = caps;
        _found = found;
        _isStoppedByCaller = false;

        // All ranges are narrowed before any tree is searched, since that finds the placements that keep the trees small.
        List<ThresholdRange[]> queue = [WidestRanges()], postponed = [];
        for (var k = 0; k < queue.Count && !IsOver; k++)
        {
            if (SolveRoot(queue[k], minimized, effort) is not { } root || effort == Effort.Guess)
                continue;
            if (Bisect(queue[k]) is { } halves)
                queue.AddRange(halves);
            else if (k < queue.Count - 1)
                postponed.Add(queue[k]);
            else
                SearchTree(root, effort, shareBefore: 0, share: 1.0 / (postponed.Count + 1));
        }

        // The relaxation holds the costs of one choice of ranges at a time, so these roots are solved again.
        var trees = postponed.Count + 1;
        for (var k = 0; k < postponed.Count && !IsOver; k++)
        {
            if (SolveRoot(postponed[k], minimized, effort) is { } root)
                SearchTree(root, effort, shareBefore: (k + 1.0) / trees, share: 1.0 / trees);
        }
    }

    private BranchWorker WorkerOf(int thread) =>
        _workers[thread] ??= new BranchWorker(Table, _relaxation, _facilities, thread, _run);

    private void Offer(Placement placement)
    {
        Pool.Add(placement);
        if (_isStoppedByCaller || !placement.IsWithin(_caps))
            return;
        Start = placement;
        _isStoppedByCaller = !_found(placement);
    }

    private ThresholdRange[] WidestRanges()
    {
        var ranges = new ThresholdRange[_caps.Length];
        for (var q = 0; q < ranges.Length; q++)
        {
            var greatest = _relaxation.GreatestThreshold(q, Rational.Min(_caps[q], Table.Top[q]));
            ranges[q] = new ThresholdRange(0, Rational.Max(greatest, 0));
        }

        return ranges;
    }

    /// <summary>What is left to branch on within some threshold ranges, or null if nothing is.</summary>
    private Branch? SolveRoot(ThresholdRange[] ranges, int[] minimized, Effort effort) =>
        BuildRoot(ranges, minimized, effort) is { } root ? ReduceRoot(root, effort) : null;

    // Builds the relaxation, and takes the first usages and multipliers from local search. If the placement found lowers a cap
    // by much, the costs are rounded anew.
    private Branch? BuildRoot(ThresholdRange[] ranges, int[] minimized, Effort effort)
    {
        var worker = WorkerOf(0);
        double[] weights;
        Placement start;
        do
        {
            if (IsOver || !_relaxation.Build(_caps, minimized, ranges, keepsAll: effort == Effort.Listing, _run))
                return null;
            weights = EqualWeights();
            start = worker.Improve(StartOnAllowedSites(), _relaxation.Sites, weights, coverMoves: 0);
            Offer(start);
            if (!_relaxation.UpdateBudgets())
                return null;
        }
        while (_relaxation.IsCoarse);

        var usage = Array.ConvertAll(_relaxation.Sites, site => Array.BinarySearch(start.Nodes, site) < 0 ? 0f : 1f);
        return new Branch([], _relaxation.Sites, usage, worker.Interchange.Multipliers(), weights, Share: 1);
    }

    private double[] EqualWeights()
    {
        var sums = Array.FindAll(_relaxation.Constraints, constraint => !constraint.Covers).Length;
        return Array.ConvertAll(_relaxation.Constraints, constraint => constraint.Covers ? 1 : 1.0 / sums);
    }

    private int[] StartOnAllowedSites()
    {
        var allowed = Array.FindAll(Start.Nodes, node => Array.BinarySearch(_relaxation.Sites, node) >= 0);
        return InterchangeHeuristic.Filled(allowed, _relaxation.Sites, _facilities);
    }

    // The Lagrangian heuristic: bounds, and improves the rounded relaxation by local search, for as long as that lowers a cap.
    private Branch? ReduceRoot(Branch root, Effort effort)
    {
        var worker = WorkerOf(0);
        for (var round = 0; round < RootRounds; round++)
        {
            if (IsOver || worker.Bound.Run(root, RootWindow, RootGain) is not { } reduced)
                return null;
            root = reduced;
            RecordLowerBound(worker.Bound.Excess);
            Rational[] capsBefore = [.. _caps];
            var rounded = effort == Effort.Listing ? [] : worker.Bound.Rounded();
            if (rounded.Length > 0)
                Offer(worker.Improve(rounded, [.. root.Open, .. root.Free], root.SurrogateWeights, RootCoverMoves));
            if (!_relaxation.UpdateBudgets())
                return null;
            if (root.Free.Length == 0 || Placement.IsWithin(capsBefore, _caps))
                break;
        }

        return IsOver ? null : root;
    }

    private void RecordLowerBound(long excess)
    {
        var isOneMedian = Table.Criteria is [{ Count: 0 }];
        if (isOneMedian && _relaxation.Constraints is [var only])
            LowerBound = Rational.Max(LowerBound ?? 0, only.ValueOf(only.Budget + excess));
    }

    // Halves the first range that is too wide for the root just solved, and drops a half that holds no weighted distance.
    // Null if no range is too wide.
    private List<ThresholdRange[]>? Bisect(ThresholdRange[] ranges)
    {
        foreach (var (index, constraint) in _relaxation.Constraints.Index())
        {
            var q = constraint.Criterion;
            var (low, high) = (ranges[q].Low, constraint.Threshold);
            if (!IsTooWide(index, high - low))
                continue;
            var middle = Rational.Floor((low + high) / 2);
            List<ThresholdRange[]> halves = [];
            foreach (var half in (ThresholdRange[])[new(low, middle), new(middle + 1, high)])
            {
                if (Table.Occupied(q, half, _run) is { } occupied)
                    halves.Add([.. ranges[..q], occupied, .. ranges[(q + 1)..]]);
            }

            return halves;
        }

        return null;
    }

    // The bound loses up to the range's width for each of the largest weighted distances, times their extra factor.
    private bool IsTooWide(int index, Rational width)
    {
        var bound = WorkerOf(0).Bound;
        var constraint = _relaxation.Constraints[index];
        var criterion = Table.Criteria[constraint.Criterion];
        var gap = Math.Max(Math.Max((double)-bound.Excess, -bound.Excesses[index]), constraint.Budget >> LeastGapBits);
        var loss = constraint.InUnits(criterion.Extra * criterion.Count * width);
        return criterion.HasThreshold && loss > (long)(gap * MostRangeLoss);
    }

    private void SearchTree(Branch root, Effort effort, double shareBefore, double share)
    {
        List<Branch> pending = [root];
        if (effort == Effort.Listing && Start.IsWithin(_caps))
            DiveToStart(pending);
        var branchesPerTask = 1;
        while (pending.Count > 0 && !IsOver && _relaxation.UpdateBudgets())
        {
            RunRound(pending, branchesPerTask, effort);
            branchesPerTask = Math.Min(2 * branchesPerTask, MostBranchesPerTask);
            if (!ReportsProgress)
                continue;
            var treeDone = 1 - pending.Sum(branch => branch.Share);
            _run.Report(Math.Max(_run.ShareDone, ProgressShare * (shareBefore + (share * treeDone))));
        }
    }

    // If there are too many ties to list, many tend to lie around a known one. Going there first shows it before any hard proof.
    private void DiveToStart(List<Branch> pending)
    {
        foreach (var site in Start.Nodes)
        {
            var top = pending[^1];
            if (top.Open.Length < _facilities - 1 && Array.IndexOf(top.Free, site) >= 0)
            {
                pending.RemoveAt(pending.Count - 1);
                top.PushChildren(site, pending);
            }
        }
    }

    // Each task takes one branch from the top of the stack, and puts back what it leaves of that subtree.
    private void RunRound(List<Branch> pending, int branchesPerTask, Effort effort)
    {
        var tasks = Math.Min(pending.Count, TasksPerRound);
        var stacks = pending[^tasks..].ConvertAll(branch => new List<Branch> { branch });
        var found = stacks.ConvertAll(_ => new List<Placement>());
        var mostThreads = branchesPerTask < FewestBranchesForThreads ? 1 : tasks;
        _run.Workers.TryForEach(tasks, mostThreads, thread => task =>
            WorkerOf(thread).Explore(stacks[task], _caps, branchesPerTask, improve: effort == Effort.Proof, found[task]));
        pending.RemoveRange(pending.Count - tasks, tasks);
        stacks.ForEach(pending.AddRange);
        foreach (var placements in found)
        {
            for (var k = 0; k < placements.Count && !IsOver; k++)
                Offer(placements[k]);
        }
    }
}
