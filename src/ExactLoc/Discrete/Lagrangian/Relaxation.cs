using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The layers of all caps side by side, as a row of costs for each site. One object serves search after search.
/// </summary>
internal sealed class Relaxation
{
    private readonly CostTable _table;
    private readonly int[] _starts;
    private readonly Rational[]?[] _valuesAlone;

    public Relaxation(CostTable table)
    {
        var criteria = table.Criteria;
        (_table, _starts, _valuesAlone) = (table, new int[criteria.Length + 1], new Rational[criteria.Length][]);
        for (var q = 0; q < criteria.Length; q++)
            _starts[q + 1] = _starts[q] + (criteria[q].Repels ? 0 : CostLanes.Padded(criteria[q].Weights.Length));
        (Costs, Unserved, Paces) = (new int[table.Nodes[^1] + 1][], new int[Width], new float[Width]);
        for (var q = 0; q < criteria.Length; q++)
        {
            var weights = criteria[q].IsBottleneck ? [] : criteria[q].Weights;
            var total = Rational.Zero;
            foreach (var weight in weights)
                total += weight;
            for (var k = 0; k < weights.Length; k++)
                Paces[_starts[q] + k] = (float)(double)(weights[k] / total);
        }
    }

    public int Width => _starts[^1];

    /// <summary>The row of each site, by node.</summary>
    public int[][] Costs { get; }

    /// <summary>The row of no facility at all: barred in the layers' columns, and 0 in all others.</summary>
    public int[] Unserved { get; }

    /// <summary>How fast each column's multiplier moves: in proportion to its costs, and 1 for a whole layer.</summary>
    public float[] Paces { get; }

    public BudgetConstraint[] Layers { get; private set; } = [];

    /// <summary>Whether all that the layers ask is to cover the demands.</summary>
    public bool OnlyCovers { get; private set; }

    /// <summary>The sites that no cap rules out.</summary>
    public int[] Sites { get; private set; } = [];

    /// <summary>Whether a budget has fallen so far that its costs should be rounded anew.</summary>
    public bool IsCoarse =>
        Array.Exists(Layers, layer => !layer.Covers && layer.Budget < 1 << (BudgetConstraint.BudgetBits - 3) && Room(layer).Sign > 0);

    private Rational[] Caps { get; set; } = [];

    /// <summary>Lays out the costs. False if no placement is within the caps and bands, or the time is up.</summary>
    /// <param name="caps">The caps. They may be lowered later, followed by <see cref="Tighten"/>.</param>
    /// <param name="goal">The criteria whose caps may be lowered.</param>
    /// <param name="bands">For each criterion that has a threshold, its band.</param>
    /// <param name="keepsAll">If not, covers alone may drop sites as long as some placement within the caps stays.</param>
    /// <param name="run">The run.</param>
    public bool Build(Rational[] caps, int[] goal, ThresholdRange[] bands, bool keepsAll, SolveRun run)
    {
        (Caps, Sites) = (caps, _table.Nodes);
        if (!Placement.IsWithin(_table.Bottom, caps))
            return false;
        List<BudgetConstraint> layers = [];
        Array.Clear(Unserved);
        for (var q = 0; q < caps.Length; q++)
        {
            var (criterion, cap) = (_table.Criteria[q], CapOf(q));
            if (cap >= _table.Top[q] && Array.IndexOf(goal, q) < 0)
                continue;
            if (criterion.Repels)
            {
                var values = _valuesAlone[q] ??= ValuesAlone(q, run);
                Sites = Array.FindAll(Sites, node => values[node] <= cap);
                continue;
            }

            var threshold = criterion.Count == 0 ? 0 : Rational.Min(bands[q].High, GreatestThreshold(q, cap));
            if (threshold < bands[q].Low)
                return false;
            var offset = _table.LeastSum(q, threshold) + (criterion.Extra * criterion.Count * bands[q].Low);
            var shift = (int)(cap - offset).Numerator.GetBitLength() - BudgetConstraint.BudgetBits;
            layers.Add(new BudgetConstraint(q, _starts[q], _starts[q + 1], threshold, offset, shift, criterion.Covers)
            {
                HasHardLimit = criterion.Count == 1,
            });
            Unserved.AsSpan(_starts[q], criterion.Weights.Length).Fill(BudgetConstraint.Barred);
        }

        (Layers, OnlyCovers) = ([.. layers], layers.TrueForAll(layer => layer.Covers));
        if (Sites.Length == 0 || !Tighten())
            return false;
        var rooms = Array.ConvertAll(Layers, Room);
        run.ForEach(Sites.Length, (int)((long)Sites.Length * Width >> 18) + 1, k =>
        {
            var row = Costs[Sites[k]] ??= new int[Width];
            for (var l = 0; l < Layers.Length && !run.ShouldStop(); l++)
                _table.WriteCosts(Layers[l], rooms[l], Sites[k], row.AsSpan(Layers[l].Start));
        });
        if (run.IsComplete && layers.Exists(layer => layer.Covers))
            ReduceCovers(dropsSites: OnlyCovers && !keepsAll, run);
        return run.IsComplete;
    }

    /// <summary>Takes the budgets from the caps as they are now. False if one is negative.</summary>
    public bool Tighten()
    {
        foreach (var layer in Layers)
        {
            if (Room(layer).Sign < 0)
                return false;
            layer.Budget = layer.Covers ? 0 : (long)Rational.Floor(layer.InUnits(Room(layer))).Numerator;
        }

        return true;
    }

    /// <summary>The value is at least the threshold times the factors of the largest products.</summary>
    public Rational GreatestThreshold(int criterion, Rational cap) =>
        _table.Criteria[criterion] is { Count: > 0, Repels: false } own
            ? Rational.Floor(cap / ((own.Base + own.Extra) * own.Count))
            : 0;

    // The columns that stay move to the front of their layer.
    private void ReduceCovers(bool dropsSites, SolveRun run)
    {
        var kept = Array.ConvertAll(Layers, layer =>
            Enumerable.Range(layer.Start, layer.Covers ? _table.Criteria[layer.Criterion].Weights.Length : 0).ToArray());
        for (var before = int.MaxValue; Sites.Length < before && run.IsComplete;)
        {
            before = Sites.Length;
            kept = Array.ConvertAll(kept, columns => CoverReduction.NeededColumns(Costs, Sites, columns, run));
            if (dropsSites)
                Sites = CoverReduction.NeededSites(Costs, Sites, [.. kept.SelectMany(columns => columns)], run);
        }

        for (var l = 0; l < Layers.Length; l++)
        {
            var (layer, columns) = (Layers[l], kept[l]);
            if (!layer.Covers)
                continue;
            for (var s = 0; s < Sites.Length && !run.ShouldStop(); s++)
            {
                var row = Costs[Sites[s]];
                for (var k = 0; k < columns.Length; k++)
                    row[layer.Start + k] = row[columns[k]];
            }

            Unserved.AsSpan((layer.Start + columns.Length)..layer.End).Clear();
            Paces.AsSpan(layer.Start, columns.Length).Fill(1f / columns.Length);
            Layers[l] = layer with { End = layer.Start + CostLanes.Padded(columns.Length) };
        }
    }

    private Rational Room(BudgetConstraint layer) => CapOf(layer.Criterion) - layer.Offset;

    private Rational CapOf(int q) => Rational.Min(Rational.Floor(Caps[q] / _table.Grains[q]) * _table.Grains[q], _table.Top[q]);

    private Rational[] ValuesAlone(int criterion, SolveRun run)
    {
        var values = new Rational[Costs.Length];
        for (var k = 0; k < _table.Nodes.Length && !run.ShouldStop(); k++)
            values[_table.Nodes[k]] = _table.ValueAlone(criterion, _table.Nodes[k]);
        return values;
    }
}
