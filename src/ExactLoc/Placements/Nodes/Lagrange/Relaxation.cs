using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>
/// Where the least of a criterion's <see cref="NodeCriterion.Count"/> largest weighted distances lies, ends included.
/// </summary>
internal sealed record Band(Rational Low, Rational High);

/// <summary>
/// A cap on one criterion, loosened to a budget for a sum of costs, one for each demand at its nearest facility. Costs are
/// rounded down to 30 bits, which keeps every bound valid however long the exact numbers are.
/// </summary>
/// <remarks>
/// If t in the band is the least of the k largest products x, then their sum is k t + Σ max(x − t, 0). That is at least
/// k Low + Σ max(x − High, 0).
/// </remarks>
/// <param name="Criterion">The criterion's index.</param>
/// <param name="Start">Its first column in a row of costs.</param>
/// <param name="End">The column after its last, which pads it to whole vectors.</param>
/// <param name="Threshold">The band's high end.</param>
/// <param name="Offset">The part of the value that is in no cost.</param>
/// <param name="Shift">A unit of cost is 2 to this power.</param>
/// <param name="Covers">Whether each cost is 0 or barred, and the budget 0.</param>
internal sealed record Layer(int Criterion, int Start, int End, Rational Threshold, Rational Offset, int Shift, bool Covers)
{
    /// <summary>A cost above any budget.</summary>
    public const int Barred = 1 << 30;

    /// <summary>A new budget has so many bits.</summary>
    public const int BudgetBits = 27;

    /// <summary>Whether a weighted distance above the threshold is barred.</summary>
    public bool HasHardLimit { get; init; }

    /// <summary>The most that the costs of a placement within the cap add up to.</summary>
    public long Budget { get; set; }

    /// <summary>A scaled value in units of cost.</summary>
    public Rational InUnits(Rational value) => value / Rational.Pow(2, Shift);
}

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
            var weights = criteria[q].Repels ? [] : criteria[q].Weights;
            var heaviest = Rational.Zero;
            foreach (var weight in weights)
                heaviest = Rational.Max(heaviest, weight);
            for (var k = 0; k < weights.Length; k++)
                Paces[_starts[q] + k] = criteria[q].Covers ? 1 : Math.Max((float)(double)(weights[k] / heaviest), 1e-6f);
        }
    }

    public int Width => _starts[^1];

    /// <summary>The row of each site, by node.</summary>
    public int[][] Costs { get; }

    /// <summary>The row of no facility at all: barred in the layers' columns, and 0 in all others.</summary>
    public int[] Unserved { get; }

    /// <summary>How fast each column's multiplier moves: in proportion to its costs.</summary>
    public float[] Paces { get; }

    public Layer[] Layers { get; private set; } = [];

    /// <summary>The sites that no cap rules out.</summary>
    public int[] Sites { get; private set; } = [];

    /// <summary>Whether a budget has fallen so far that its costs should be rounded anew.</summary>
    public bool IsCoarse =>
        Array.Exists(Layers, layer => !layer.Covers && layer.Budget < 1 << (Layer.BudgetBits - 3) && Room(layer).Sign > 0);

    private Rational[] Caps { get; set; } = [];

    /// <summary>Lays out the costs. False if no placement is within the caps and bands, or the time is up.</summary>
    /// <param name="caps">The caps. They may be lowered later, followed by <see cref="Tighten"/>.</param>
    /// <param name="goal">The criteria whose caps may be lowered.</param>
    /// <param name="bands">For each criterion that has a threshold, its band.</param>
    /// <param name="run">The run.</param>
    public bool Build(Rational[] caps, int[] goal, Band[] bands, SolveRun run)
    {
        (Caps, Sites) = (caps, _table.Nodes);
        if (!Placement.IsWithin(_table.Bottom, caps))
            return false;
        List<Layer> layers = [];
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
            var shift = (int)(cap - offset).Numerator.GetBitLength() - Layer.BudgetBits;
            layers.Add(new Layer(q, _starts[q], _starts[q + 1], threshold, offset, shift, criterion.Covers)
            {
                HasHardLimit = criterion.Count == 1,
            });
            Unserved.AsSpan(_starts[q], criterion.Weights.Length).Fill(Layer.Barred);
        }

        Layers = [.. layers];
        if (Sites.Length == 0 || !Tighten())
            return false;
        var rooms = Array.ConvertAll(Layers, Room);
        run.ForEach(Sites.Length, (int)((long)Sites.Length * Width >> 18) + 1, k =>
        {
            var row = Costs[Sites[k]] ??= new int[Width];
            for (var l = 0; l < Layers.Length && !run.ShouldStop(); l++)
                _table.WriteCosts(Layers[l], rooms[l], Sites[k], row.AsSpan(Layers[l].Start));
        });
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

    private Rational Room(Layer layer) => CapOf(layer.Criterion) - layer.Offset;

    private Rational CapOf(int q) => Rational.Min(Rational.Floor(Caps[q] / _table.Grains[q]) * _table.Grains[q], _table.Top[q]);

    private Rational[] ValuesAlone(int criterion, SolveRun run)
    {
        var values = new Rational[Costs.Length];
        for (var k = 0; k < _table.Nodes.Length && !run.ShouldStop(); k++)
            values[_table.Nodes[k]] = _table.ValueAlone(criterion, _table.Nodes[k]);
        return values;
    }
}
