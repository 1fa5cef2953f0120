using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>The nodes that have a facility, ascending, and the values to minimise, scaled to integers.</summary>
internal sealed record Placement(int[] Nodes, Rational[] Values)
{
    public static bool IsWithin(Rational[] values, Rational[] caps)
    {
        for (var q = 0; q < values.Length; q++)
        {
            if (values[q] > caps[q])
                return false;
        }

        return true;
    }

    public bool IsWithin(Rational[] caps) => IsWithin(Values, caps);

    /// <summary>The largest value among some criteria.</summary>
    public Rational Worst(int[] criteria)
    {
        var worst = Values[criteria[0]];
        foreach (var q in criteria)
            worst = Rational.Max(worst, Values[q]);
        return worst;
    }
}

/// <summary>The best placements seen so far, none as good as another in all criteria.</summary>
/// <param name="first">The first of them.</param>
internal sealed class PlacementPool(IEnumerable<Placement> first)
{
    private readonly List<Placement> _best = [.. first];

    public IReadOnlyList<Placement> Best => _best;

    public void Add(Placement placement) =>
        MaximalSets.Add(_best, placement, static (worse, better) => better.IsWithin(worse.Values));

    /// <summary>Of those within the caps, one whose worst value among some criteria is least.</summary>
    public Placement? Least(int[] criteria, Rational[] caps)
    {
        Placement? least = null;
        foreach (var placement in _best)
        {
            if (placement.IsWithin(caps) && (least is null || placement.Worst(criteria) < least.Worst(criteria)))
                least = placement;
        }

        return least;
    }
}
