using ExactLoc.Criteria;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>One facility in a space with polyhedral gauges.</summary>
internal sealed class SpaceDomain : Domain
{
    private static readonly Chart Everywhere = new([]);

    private readonly SpaceProblem _problem;
    private readonly int _dimension;
    private readonly Dictionary<Distance, Form[]> _gauges = [];
    private readonly AreaRule[] _areas;

    private SpaceDomain(SpaceProblem problem)
        : base(problem, problem.Points.Select(point => point.Id), distanceSign: -1)
    {
        (_problem, _dimension) = (problem, problem.Points[0].At.Length);
        _areas = [.. problem.Forbidden.Select(area => new AreaRule(area, isForbidden: true))];
        if (problem.Region is { } region)
            _areas = [new AreaRule(region, isForbidden: false), .. _areas];
    }

    public static SpaceDomain Of(SpaceProblem problem)
    {
        var ids = problem.Points.Select(point => point.Id).ToList();
        _ = CompiledCriterion.Of(problem, "point", ids.Count, k => ids[k], ids.IndexOf);
        return new SpaceDomain(problem);
    }

    public override bool IsWellFormed(Location location) => location.On.IsEmpty && location.At.Length == _dimension;

    public override IEnumerable<Spelling> Spellings(IReadOnlyList<Location> corners)
    {
        var reach = 1 + corners.SelectMany(corner => corner.At).Max(Rational.Abs);
        var identity = Enumerable.Range(0, _dimension).Select(axis => Form.Coordinate(_dimension, axis));
        return [new Spelling(Everywhere, Region.Cube(_dimension, -reach, reach), [.. identity])];
    }

    protected override (Chart Chart, Rational[] Point)? Locate(Location location) =>
        IsWellFormed(location) && _areas.All(area => area.Allows([.. location.At])) ? (Everywhere, [.. location.At]) : null;

    protected override IEnumerable<(Chart Chart, Region Region)> Regions()
    {
        var reach = 1 + (_problem.Region?.Corners.SelectMany(corner => corner).Max(Rational.Abs) ?? Reach());
        IEnumerable<Region> parts = [Region.Cube(_dimension, -reach, reach)];
        return _areas.Aggregate(parts, (rest, area) => rest.SelectMany(area.AllowedParts)).Select(part => (Everywhere, part));
    }

    protected override Form[] DistanceForms(Chart chart, Goal goal, int demand) =>
        Array.ConvertAll(GaugeOf(goal, demand), form => form + -form.At(_problem.Points[demand].At.AsSpan()));

    // Each value is at least growth × |x|∞ - slack, where growth is its least on the unit cube's border with all demand
    // moved to the origin, and slack bounds what that move changes. Further out, one feasible point is better in all.
    private Rational Reach()
    {
        var corners = _problem.Forbidden.SelectMany(area => area.Corners).Select(corner => corner.ToArray());
        var feasible = Location.Point(corners.Max(Geometry.Linear.VectorComparer.Comparer) ?? new Rational[_dimension]);
        var border = Cut(Everywhere, Region.Cube(_dimension, -1, 1), (_, goal, demand) => GaugeOf(goal, demand))
            .SelectMany(patch => patch.Region.Corners.Where(at => at.Max(Rational.Abs) == 1).Select(patch.ValuesAt))
            .ToList();
        return Evaluate(feasible)!.Select((value, q) =>
        {
            var (goal, growth) = (Goals[q], border.Min(values => values[q]));
            if (growth.Sign <= 0)
                throw new InvalidInputException($"Criterion {q + 1} does not grow in every direction. Give a region.");
            var shift = goal.Demands.Max(demand => GaugeOf(goal, demand.Index)
                .Max(form => Rational.Abs(demand.Weight * form.At(_problem.Points[demand.Index].At.AsSpan()))));
            return goal.Factors.Aggregate(value, (sum, factor) => sum + (Rational.Abs(factor) * shift)) / growth;
        }).Max();
    }

    private Form[] GaugeOf(Goal goal, int demand)
    {
        var distance = _problem.Points[demand].Distance ?? goal.Criterion.Distance ?? _problem.Distance!;
        if (!_gauges.TryGetValue(distance, out var forms))
            _gauges[distance] = forms = Gauge(distance);
        return forms;
    }

    private Form[] Gauge(Distance distance)
    {
        var axes = Enumerable.Range(0, _dimension).Select(axis => Form.Coordinate(_dimension, axis));
        return distance.Kind switch
        {
            DistanceKind.L1 => [.. Region.Cube(_dimension, -1, 1).Corners.Select(signs => new Form(signs, 0))],
            DistanceKind.LInfinity => [.. axes, .. axes.Select(axis => -1 * axis)],
            DistanceKind.Ball or DistanceKind.Polygon => Facets([.. distance.WrittenOut().Corners.Select(at => at.ToArray())]),
            _ => throw new NotSupportedException($"The reference knows polyhedral distances only, and {distance.Kind} is none."),
        };
    }

    private Form[] Facets(Rational[][] ball) =>
    [
        .. Region.HullOf(ball)
            .Where(side => ball.Count(corner => side.Form.At(corner).IsZero) >= _dimension)
            .Select(side => (-1 / side.Form.Offset * side.Form) + 1)
            .Distinct(),
    ];
}
