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
        return new Location(On, On.IsEmpty ? [.. point] : [.. On.Select(site => site.IsEdge ? point[next++] : 0)]);
    }
}

/// <summary>Feasible locations on which the values to minimise are affine.</summary>
internal sealed record Patch(Chart Chart, Region Region, Form[] Values)
{
    public Rational[] ValuesAt(Rational[] point) => Array.ConvertAll(Values, form => form.At(point));
}

/// <summary>
/// One way in which a piece's coordinates follow from those of a chart, and the part of the chart where they do.
/// </summary>
internal sealed record Spelling(Chart Chart, Region Region, Form[] Coordinates);

/// <summary>The feasible locations of a problem and their values, straight from the definitions.</summary>
internal abstract class Domain(Problem problem, IEnumerable<string> demandIds, int distanceSign)
{
    public Problem Problem => problem;

    public Goal[] Goals { get; } = [.. problem.Criteria.Select(criterion => new Goal(criterion, demandIds))];

    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public static Domain Of(Problem problem) => problem switch
    {
        NetworkProblem network => NetworkDomain.Of(network),
        SpaceProblem space => SpaceDomain.Of(space),
        _ => throw new ArgumentNullException(nameof(problem)),
    };

    /// <summary>Disjoint patches that hold every optimal location, and a rival for each location that has one.</summary>
    public IEnumerable<Patch> Patches() => Regions().SelectMany(whole => Cut(whole.Chart, whole.Region, DistanceForms));

    /// <summary>The values to minimise, or null if the location is not feasible.</summary>
    public Rational[]? Evaluate(Location location)
    {
        if (Locate(location) is not var (chart, point))
            return null;
        return [.. Goals.Select(
            goal => goal.Value(demand => Extreme(DistanceForms(chart, goal, demand).Select(form => form.At(point)))))];

        Rational Extreme(IEnumerable<Rational> numbers) => distanceSign > 0 ? numbers.Min() : numbers.Max();
    }

    /// <summary>Turns values to minimise into values as the user defined them, and back.</summary>
    public Rational[] Signed(IEnumerable<Rational> values) => [.. values.Zip(Goals, (value, goal) => goal.Sign * value)];

    /// <summary>Whether the location names known sites, with as many coordinates as the problem needs, in their range.</summary>
    public abstract bool IsWellFormed(Location location);

    /// <summary>Every chart that the hull of well-formed corners may reach into.</summary>
    public abstract IEnumerable<Spelling> Spellings(IReadOnlyList<Location> corners);

    /// <summary>The chart and coordinates of a feasible location, or null.</summary>
    protected abstract (Chart Chart, Rational[] Point)? Locate(Location location);

    protected abstract IEnumerable<(Chart Chart, Region Region)> Regions();

    /// <summary>The distance is the least of these on a network, and the greatest in a space.</summary>
    protected abstract Form[] DistanceForms(Chart chart, Goal goal, int demand);

    protected IEnumerable<Patch> Cut(Chart chart, Region region, Func<Chart, Goal, int, Form[]> distanceForms)
    {
        List<Patch> patches = [new(chart, region, [])];
        foreach (var goal in Goals)
        {
            var forms = goal.Demands.ToDictionary(demand => demand.Index, demand => distanceForms(chart, goal, demand.Index));
            patches = [.. from whole in patches
                          from cut in goal.Cut(whole.Region, demand => forms[demand], distanceSign)
                          select new Patch(chart, cut.Part, [.. whole.Values, cut.Value])];
        }

        return patches;
    }
}
