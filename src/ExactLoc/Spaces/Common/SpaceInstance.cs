using System.Globalization;
using ExactLoc.Criteria;
using ExactLoc.Dominance;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Plane.Polygons;

namespace ExactLoc.Spaces.Common;

/// <summary>A checked problem in a space.</summary>
internal sealed class SpaceInstance
{
    /// <summary>Beyond this, the polytopes of a search have too many vertices.</summary>
    public const int MostDimensions = 6;

    public const string RemedyForManyDimensions =
        "Leave out coordinates. Only medians under l2-squared are served in more dimensions.";

    private readonly Dictionary<Distance, Gauge> _gauges = [];

    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public SpaceInstance(SpaceProblem problem)
    {
        Problem = problem;
        if (problem.Points.IsDefaultOrEmpty)
            throw new InvalidInputException("The space has no points. Give at least one.");
        var indexOf = CheckPoints(problem.Points);
        Dimension = problem.Points[0].At.Length;
        Criteria = CompiledCriterion.Of(
            problem, "point", indexOf.Count, k => problem.Points[k].Id, id => indexOf.GetValueOrDefault(id, -1));
        Order = OrderRule.Of(problem.Order, Criteria.Length);
        Distances = Array.ConvertAll(Criteria, DistancesOf);
        Domain = new Domain(problem, Dimension);
    }

    public SpaceProblem Problem { get; }

    public int Dimension { get; }

    public CompiledCriterion[] Criteria { get; }

    public OrderRule Order { get; }

    /// <summary>
    /// For each criterion the distance of each demand, in the order of its <see cref="CompiledCriterion.Indices"/>.
    /// </summary>
    public Distance[][] Distances { get; }

    public Domain Domain { get; }

    /// <summary>Whether no demand has a distance of the kinds l2-squared, l2 or lp.</summary>
    public bool IsPolyhedral { get; private set; } = true;

    /// <summary>The gauge of a polyhedral distance among <see cref="Distances"/>.</summary>
    public Gauge GaugeOf(Distance distance) => _gauges[distance];

    /// <summary>A short factor that makes whole numbers of the distances' forms, or of as much of them as it can.</summary>
    /// <remarks>Sums of whole numbers need no greatest common divisors.</remarks>
    public Rational WholeScale()
    {
        const int Longest = 1 << 24;
        Rational normals = 1, coordinates = 1;
        foreach (var gauge in _gauges.Values)
        {
            for (var k = 0; k < gauge.Normals.Length && normals <= Longest; k++)
                normals = IntegerScaling.Multiplier(normals, gauge.Normals[k]);
        }

        for (var k = 0; k < Problem.Points.Length && coordinates <= Longest; k++)
            coordinates = IntegerScaling.Multiplier(coordinates, Problem.Points[k].At.AsSpan());
        return normals > Longest ? 1 : normals * coordinates > Longest ? normals : normals * coordinates;
    }

    /// <summary>Each polyhedral criterion, times <paramref name="scale"/>, as a sum of rankings.</summary>
    public Ranking[][] Rankings(Rational scale)
    {
        var scaled = _gauges.ToDictionary(entry => entry.Key, entry => entry.Value.Times(scale));
        var criteria = new Ranking[Criteria.Length][];
        for (var q = 0; q < criteria.Length; q++)
        {
            var (distances, gauges) = (Distances[q], new Gauge[Criteria[q].Count]);
            for (var k = 0; k < gauges.Length; k++)
                gauges[k] = k > 0 && ReferenceEquals(distances[k], distances[k - 1]) ? gauges[k - 1] : scaled[distances[k]];
            criteria[q] = Ranking.Of(Criteria[q], Problem.Points, gauges);
        }

        return criteria;
    }

    /// <summary>The sentences that tell how far each <c>polygon</c> distance is from the Euclidean one.</summary>
    public List<string> Notes()
    {
        List<string> notes = [];
        foreach (var distance in _gauges.Keys)
        {
            if (distance.Kind == DistanceKind.Polygon)
                notes.Add(PolygonNote(distance.CornerCount));
        }

        notes.Sort(StringComparer.Ordinal);
        return notes;
    }

    /// <summary>The coordinates of a location.</summary>
    /// <exception cref="InvalidInputException">It is no feasible point of this space.</exception>
    public Rational[] Feasible(Location location)
    {
        if (!location.On.IsEmpty)
            throw new InvalidInputException($"The place {location} is on a network, not in a space. Give coordinates.");
        if (location.At.Length != Dimension)
            throw Mismatch($"The place {location}", location.At.Length, Dimension);
        Rational[] point = [.. location.At];
        return Domain.Obstacle(point) is { } obstacle
            ? throw new InvalidInputException($"The place {location} lies {obstacle}. Give a feasible place.")
            : point;
    }

    public static InvalidInputException Mismatch(string subject, int count, int dimension) =>
        new($"{subject} has {count} coordinate{(count == 1 ? "" : "s")}, and the space has {dimension} " +
            $"dimension{(dimension == 1 ? "" : "s")}, as its first point does. Do not mix dimensions.");

    private static string PolygonNote(int corners) => string.Create(
        CultureInfo.InvariantCulture,
        $"The distance polygon:{corners} is never shorter than the Euclidean one, and at most " +
        $"{(decimal)((CirclePolygon.Stretch(corners) - 1) * 100):0.######}% longer. The answer is exact for the polygon.");

    private static Dictionary<string, int> CheckPoints(ImmutableArray<DemandPoint> points)
    {
        var indexOf = new Dictionary<string, int>(points.Length, StringComparer.Ordinal);
        for (var k = 0; k < points.Length; k++)
        {
            var point = points[k];
            if (point.Id is null)
                throw new InvalidInputException($"Point number {k + 1} has no id. Give it one.");
            if (!indexOf.TryAdd(point.Id, k))
                throw new InvalidInputException($"Two points have the id '{point.Id}'. Rename one.");
            if (point.At.IsDefaultOrEmpty)
                throw new InvalidInputException($"Point '{point.Id}' has no coordinates. Give at least one.");
            if (point.At.Length != points[0].At.Length)
                throw Mismatch($"Point '{point.Id}'", point.At.Length, points[0].At.Length);
        }

        return indexOf;
    }

    private Distance[] DistancesOf(CompiledCriterion demands)
    {
        var distances = new Distance[demands.Count];
        for (var k = 0; k < distances.Length; k++)
        {
            var point = Problem.Points[demands.Indices[k]];
            var distance = distances[k] = point.Distance ?? demands.Criterion.Distance ?? Problem.Distance
                ?? throw new InvalidInputException(
                    $"Point '{point.Id}' has no distance in criterion '{demands.Name}'. " +
                    "Give the space, the criterion or the point one.");
            if (k > 0 && ReferenceEquals(distance, distances[k - 1]))
                continue;
            var owner = point.Distance is not null ? $"point '{point.Id}'"
                : demands.Criterion.Distance is not null ? $"criterion '{demands.Name}'"
                : "the space";
            if (distance.Kind == DistanceKind.Lp && distance.P <= 1)
                throw new InvalidInputException($"The lp distance of {owner} has p = {distance.P}. Choose p above 1, or use l1.");
            if (distance.Kind is DistanceKind.L2Squared or DistanceKind.L2 or DistanceKind.Lp)
                IsPolyhedral = false;
            else if (!_gauges.ContainsKey(distance))
                _gauges.Add(distance, Gauge.Of(distance, Dimension, owner));
        }

        return distances;
    }
}
