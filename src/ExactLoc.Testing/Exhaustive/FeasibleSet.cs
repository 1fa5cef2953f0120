using ExactLoc.Testing.Claims;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>
/// Where coordinates are meant: on a network each facility's node or open edge, sorted, with one coordinate for each
/// edge. In a space there is one chart, with no sites.
/// </summary>
internal sealed record Chart(ImmutableArray<Site> On)
{
    public bool Equals(Chart? other) => other is not null && On.SequenceEqual(other.On);

    public override int GetHashCode() => On.Aggregate(0, HashCode.Combine);

    public Location LocationAt(Rational[] point)
    {
        var next = 0;
        return Locations.Of(On, On.IsEmpty ? point : [.. On.Select(site => site.IsEdge ? point[next++] : 0)]);
    }
}

/// <summary>Feasible locations on which the values to minimise are affine.</summary>
internal sealed record ReferenceCell(Chart Chart, Region Region, Form[] Values)
{
    public Rational[] ValuesAt(Rational[] point) => Array.ConvertAll(Values, form => form.At(point));
}

/// <summary>
/// One way in which a piece's coordinates follow from those of a chart, and the part of the chart where they do.
/// </summary>
internal sealed record ChartEmbedding(Chart Chart, Region Region, Form[] Coordinates);

/// <summary>The feasible locations of a problem and their values, straight from the definitions.</summary>
internal abstract class FeasibleSet(Problem problem, IEnumerable<string> demandIds, int distanceSign)
{
    public Problem Problem => problem;

    public ReferenceCriterion[] Criteria { get; } =
        [.. problem.Criteria.Select(criterion => new ReferenceCriterion(criterion, demandIds))];

    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public static FeasibleSet Of(Problem problem) => problem switch
    {
        NetworkProblem network => NetworkFeasibleSet.Of(network),
        SpaceProblem space => SpaceFeasibleSet.Of(space),
        _ => throw new ArgumentNullException(nameof(problem)),
    };

    /// <summary>Disjoint cells that hold every optimal location, and a rival for each location that has one.</summary>
    public IEnumerable<ReferenceCell> Cells() => Regions().SelectMany(whole => Cut(whole.Chart, whole.Region, DistanceForms));

    /// <summary>The values to minimise, or null if the location is not feasible.</summary>
    public Rational[]? Evaluate(Location location)
    {
        if (Locate(location) is not var (chart, point))
            return null;
        return [.. Criteria.Select(criterion => criterion.Value(demand => DistanceOf(criterion, demand)))];

        Rational DistanceOf(ReferenceCriterion criterion, int demand)
        {
            var lengths = DistanceForms(chart, criterion, demand).Select(form => form.At(point));
            return distanceSign > 0 ? lengths.Min() : lengths.Max();
        }
    }

    /// <summary>Turns values to minimise into values as the user defined them, and back.</summary>
    public Rational[] Signed(IEnumerable<Rational> values) =>
        [.. values.Zip(Criteria, (value, criterion) => criterion.Sign * value)];

    /// <summary>Whether the location names known sites, with as many coordinates as the problem needs, in their range.</summary>
    public abstract bool IsWellFormed(Location location);

    /// <summary>Every chart that the hull of well-formed corners may reach into.</summary>
    public abstract IEnumerable<ChartEmbedding> Embeddings(IReadOnlyList<Location> corners);

    /// <summary>The chart and coordinates of a feasible location, or null.</summary>
    protected abstract (Chart Chart, Rational[] Point)? Locate(Location location);

    protected abstract IEnumerable<(Chart Chart, Region Region)> Regions();

    /// <summary>The distance is the least of these on a network, and the greatest in a space.</summary>
    protected abstract Form[] DistanceForms(Chart chart, ReferenceCriterion criterion, int demand);

    protected IEnumerable<ReferenceCell> Cut(
        Chart chart, Region region, Func<Chart, ReferenceCriterion, int, Form[]> distanceForms)
    {
        List<ReferenceCell> cells = [new(chart, region, [])];
        foreach (var criterion in Criteria)
        {
            var forms = criterion.Demands.ToDictionary(
                demand => demand.Index, demand => distanceForms(chart, criterion, demand.Index));
            cells = [.. from whole in cells
                          from cut in criterion.Cut(whole.Region, demand => forms[demand], distanceSign)
                          select new ReferenceCell(chart, cut.Part, [.. whole.Values, cut.Value])];
        }

        return cells;
    }
}
