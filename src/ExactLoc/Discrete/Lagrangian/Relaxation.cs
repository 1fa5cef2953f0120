using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The problem that the Lagrangian bounds see: a <see cref="BudgetConstraint"/> for each cap that matters, and for each site a
/// row with the costs of all constraints side by side. One object serves search after search.
/// </summary>
/// <remarks>
/// <para>
/// Each constraint has the form of a p-median objective under a budget. A center's is a set-covering constraint, which is
/// presolved by row and column dominance. A maximised nearest distance needs no constraint, as its cap only takes sites away.
/// </para>
/// <para>
/// Invariant: a placement within the caps and the threshold ranges uses only <see cref="Sites"/>, and meets every budget with
/// each column at its cheapest facility. The converse fails, since costs are rounded down, so what is found must be evaluated
/// exactly. Where <see cref="Build"/> may drop dominated sites, the invariant holds only for some such placement.
/// </para>
/// </remarks>
internal sealed class Relaxation
{
    // Writing costs is worth one more thread for each 2^18 of them.
    private const int CostsPerThreadBits = 18;

    private readonly CostTable _table;

    // Each criterion's first column, and at the end the width.
    private readonly int[] _starts;

    // For each criterion that repels, its value at each single node, once it is needed.
    private readonly Rational[]?[] _valuesAlone;

    // The caller's array, which it may lower in place.
    private Rational[] _caps = [];

    public Relaxation(CostTable table)
    {
        var criteria = table.Criteria;
        _table = table;
        _valuesAlone = new Rational[criteria.Length][];
        _starts = new int[criteria.Length + 1];
        for (var q = 0; q < criteria.Length; q++)
            _starts[q + 1] = _starts[q] + (criteria[q].Repels ? 0 : CostLanes.Padded(criteria[q].Weights.Length));
        Costs = new int[table.Nodes[^1] + 1][];
        Unserved = new int[Width];
        StepScales = new float[Width];
        for (var q = 0; q < criteria.Length; q++)
        {
            if (!criteria[q].IsBottleneck)
                ScaleStepsByWeight(q);
        }
    }

    /// <summary>The number of columns in a row, padding included.</summary>
    public int Width => _starts[^1];

    /// <summary>The row of each site, by node.</summary>
    public int[][] Costs { get; }

    /// <summary>The row of no facility at all: barred in the constraints' columns, and 0 in all others.</summary>
    public int[] Unserved { get; }

    /// <summary>How fast each column's multiplier moves: in proportion to its costs, and 1 for a whole constraint.</summary>
    public float[] StepScales { get; }

    public BudgetConstraint[] Constraints { get; private set; } = [];

    /// <summary>Whether all that the constraints ask is to cover the demands.</summary>
    public bool OnlyCovers { get; private set; }

    /// <summary>The sites that no cap rules out, ascending.</summary>
    public int[] Sites { get; private set; } = [];

    /// <summary>Whether a budget has fallen so far that its costs should be rounded anew.</summary>
    public bool IsCoarse => Array.Exists(
        Constraints, each => !each.Covers && each.Budget < BudgetConstraint.LeastFineBudget && ExactBudget(each).Sign > 0);

    /// <summary>Lays out the costs. False if no placement is within the caps and ranges, or the time is up.</summary>
    /// <param name="caps">The caps. They may be lowered later, followed by <see cref="UpdateBudgets"/>.</param>
    /// <param name="minimized">The criteria whose caps may be lowered.</param>
    /// <param name="ranges">For each criterion that has a threshold, its range.</param>
    /// <param name="keepsAll">If not, covers alone may drop sites as long as some placement within the caps stays.</param>
    /// <param name="run">The run.</param>
    public bool Build(Rational[] caps, int[] minimized, ThresholdRange[] ranges, bool keepsAll, SolveRun run)
    {
        _caps = caps;
        Sites = _table.Nodes;
        if (!Placement.IsWithin(_table.Bottom, caps) || !SetConstraints(minimized, ranges, run))
            return false;
        if (Sites.Length == 0 || !UpdateBudgets())
            return false;
        WriteCosts(run);
        if (run.IsComplete && Array.Exists(Constraints, constraint => constraint.Covers))
            ReduceCovers(dropsSites: OnlyCovers && !keepsAll, run);
        return run.IsComplete;
    }

    /// <summary>Takes the budgets from the current caps. False if one is negative.</summary>
    public bool UpdateBudgets()
    {
        foreach (var constraint in Constraints)
        {
            var exact = ExactBudget(constraint);
            if (exact.Sign < 0)
                return false;
            constraint.Budget = constraint.Covers ? 0 : (long)Rational.Floor(constraint.InUnits(exact)).Numerator;
        }

        return true;
    }

    /// <summary>The greatest threshold within a cap, or 0 if the criterion counts no largest weighted distances.</summary>
    /// <remarks>Each of those is at least the threshold, and has the factor Base + Extra.</remarks>
    public Rational GreatestThreshold(int criterion, Rational cap) =>
        _table.Criteria[criterion] is { Count: > 0, Repels: false } own
            ? Rational.Floor(cap / ((own.Base + own.Extra) * own.Count))
            : 0;

    private void ScaleStepsByWeight(int q)
    {
        var weights = _table.Criteria[q].Weights;
        var total = Rational.Zero;
        foreach (var weight in weights)
            total += weight;
        for (var k = 0; k < weights.Length; k++)
            StepScales[_starts[q] + k] = (float)(double)(weights[k] / total);
    }

    // False if a cap leaves no threshold in its range.
    private bool SetConstraints(int[] minimized, ThresholdRange[] ranges, SolveRun run)
    {
        List<BudgetConstraint> constraints = [];
        Array.Clear(Unserved);
        for (var q = 0; q < _caps.Length; q++)
        {
            var criterion = _table.Criteria[q];
            var cap = CapOf(q);
            var isRedundant = cap >= _table.Top[q] && Array.IndexOf(minimized, q) < 0;
            if (isRedundant)
                continue;
            if (criterion.Repels)
            {
                var values = _valuesAlone[q] ??= ValuesAlone(q, run);
                Sites = Array.FindAll(Sites, node => values[node] <= cap);
                continue;
            }

            if (NewConstraint(q, cap, ranges[q]) is not { } constraint)
                return false;
            constraints.Add(constraint);
            Unserved.AsSpan(_starts[q], criterion.Weights.Length).Fill(BudgetConstraint.Barred);
        }

        Constraints = [.. constraints];
        OnlyCovers = constraints.TrueForAll(constraint => constraint.Covers);
        return true;
    }

    private BudgetConstraint? NewConstraint(int q, Rational cap, ThresholdRange range)
    {
        var criterion = _table.Criteria[q];
        var threshold = criterion.Count == 0 ? 0 : Rational.Min(range.High, GreatestThreshold(q, cap));
        if (threshold < range.Low)
            return null;
        var offset = _table.LeastSum(q, threshold) + (criterion.Extra * criterion.Count * range.Low);
        var shift = (int)(cap - offset).Numerator.GetBitLength() - BudgetConstraint.BudgetBits;
        return new BudgetConstraint(q, _starts[q], _starts[q + 1], threshold, offset, shift, criterion.Covers)
        {
            HasHardLimit = criterion.Count == 1,
        };
    }

    private void WriteCosts(SolveRun run)
    {
        var budgets = Array.ConvertAll(Constraints, ExactBudget);
        var mostThreads = (int)(((long)Sites.Length * Width) >> CostsPerThreadBits) + 1;
        run.Workers.TryForEach(Sites.Length, mostThreads, _ => k =>
        {
            var row = Costs[Sites[k]] ??= new int[Width];
            for (var c = 0; c < Constraints.Length; c++)
                _table.WriteCosts(Constraints[c], budgets[c], Sites[k], row.AsSpan(Constraints[c].Start));
        });
    }

    // Dropping sites can make more columns redundant, and the reverse, so the two reductions take turns.
    private void ReduceCovers(bool dropsSites, SolveRun run)
    {
        var kept = Array.ConvertAll(Constraints, CoverColumns);
        for (var sitesBefore = int.MaxValue; Sites.Length < sitesBefore && run.IsComplete;)
        {
            sitesBefore = Sites.Length;
            kept = Array.ConvertAll(kept, columns => CoverReduction.NeededColumns(Costs, Sites, columns, run));
            if (dropsSites)
                Sites = CoverReduction.NeededSites(Costs, Sites, [.. kept.SelectMany(columns => columns)], run);
        }

        for (var c = 0; c < Constraints.Length; c++)
        {
            if (Constraints[c].Covers)
                Constraints[c] = Compact(Constraints[c], kept[c], run);
        }
    }

    private int[] CoverColumns(BudgetConstraint constraint)
    {
        var count = constraint.Covers ? _table.Criteria[constraint.Criterion].Weights.Length : 0;
        return Enumerable.Range(constraint.Start, count).ToArray();
    }

    // Moves these columns, which ascend, to the front of a cover's part of each row, and gives the cover of them alone.
    private BudgetConstraint Compact(BudgetConstraint cover, int[] columns, SolveRun run)
    {
        for (var s = 0; s < Sites.Length && !run.ShouldStop(); s++)
        {
            var row = Costs[Sites[s]];
            for (var k = 0; k < columns.Length; k++)
                row[cover.Start + k] = row[columns[k]];
        }

        Unserved.AsSpan((cover.Start + columns.Length)..cover.End).Clear();
        StepScales.AsSpan(cover.Start, columns.Length).Fill(1f / columns.Length);
        return cover with { End = cover.Start + CostLanes.Padded(columns.Length) };
    }

    // The budget before it is rounded to units of cost.
    private Rational ExactBudget(BudgetConstraint constraint) => CapOf(constraint.Criterion) - constraint.Offset;

    // The cap, lowered to a multiple of the grain and to the top. That rules out no placement.
    private Rational CapOf(int q) => Rational.Min(Rational.Floor(_caps[q] / _table.Grains[q]) * _table.Grains[q], _table.Top[q]);

    private Rational[] ValuesAlone(int criterion, SolveRun run)
    {
        var values = new Rational[Costs.Length];
        for (var k = 0; k < _table.Nodes.Length && !run.ShouldStop(); k++)
            values[_table.Nodes[k]] = _table.ValueAlone(criterion, _table.Nodes[k]);
        return values;
    }
}
