namespace ExactLoc.Testing.Exhaustive;

/// <summary>One facility in a space with polyhedral gauges.</summary>
internal sealed class SpaceFeasibleSet : FeasibleSet
{
    private static readonly Chart Everywhere = new([]);

    private readonly SpaceProblem _problem;
    private readonly int _dimension;
    private readonly Dictionary<Distance, Form[]> _gauges = [];
    private readonly AreaRule[] _areas;

    private SpaceFeasibleSet(SpaceProblem problem)
        : base(problem, problem.Points.Select(point => point.Id), distanceSign: -1)
    {
        (_problem, _dimension) = (problem, problem.Points[0].At.Length);
        _areas = [.. problem.Forbidden.Select(area => new AreaRule(area, isForbidden: true))];
        if (problem.Region is { } region)
            _areas = [new AreaRule(region, isForbidden: false), .. _areas];
    }

    public static SpaceFeasibleSet Of(SpaceProblem problem)
    {
        Solver.Validate(WithoutGeometry(problem));
        return new SpaceFeasibleSet(problem);
    }

    public override bool IsWellFormed(Location location) => location.On.IsEmpty && location.At.Length == _dimension;

    public override IEnumerable<ChartEmbedding> Embeddings(IReadOnlyList<Location> corners)
    {
        var reach = 1 + corners.SelectMany(corner => corner.At).Max(Rational.Abs);
        var identity = Enumerable.Range(0, _dimension).Select(axis => Form.Coordinate(_dimension, axis));
        return [new ChartEmbedding(Everywhere, Region.Cube(_dimension, -reach, reach), [.. identity])];
    }

    protected override (Chart Chart, Rational[] Point)? Locate(Location location) =>
        IsWellFormed(location) && _areas.All(area => area.Allows([.. location.At])) ? (Everywhere, [.. location.At]) : null;

    protected override IEnumerable<(Chart Chart, Region Region)> Regions()
    {
        var reach = 1 + (_problem.Region?.Corners.SelectMany(corner => corner).Max(Rational.Abs) ?? Reach());
        IEnumerable<Region> parts = [Region.Cube(_dimension, -reach, reach)];
        return _areas.Aggregate(parts, (rest, area) => rest.SelectMany(area.AllowedParts)).Select(part => (Everywhere, part));
    }

    protected override Form[] DistanceForms(Chart chart, ReferenceCriterion criterion, int demand) =>
        Array.ConvertAll(GaugeOf(criterion, demand), form => form + -form.At(_problem.Points[demand].At.AsSpan()));

    // Only the criteria and the order are checked. The solvers' limits on dimensions, areas and distances do not hold here,
    // and points need no ids of their own.
    private static SpaceProblem WithoutGeometry(SpaceProblem problem)
    {
        HashSet<string> seen = [];
        var ids = problem.Points.Select(point => point.Id is { } id && seen.Add(id) ? id : Guid.NewGuid().ToString());
        var criteria = problem.Criteria.IsDefault ? [] : problem.Criteria;
        return new SpaceProblem(
            ids.Select(id => new DemandPoint(id, [0])),
            Distance.L1,
            criteria.Select(criterion => criterion with { Distance = null }))
        {
            Order = problem.Order,
        };
    }

    // Each value is at least growth × |x|∞ - slack, where growth is its least on the unit cube's border with all demand
    // moved to the origin, and slack bounds what that move changes. Further out, one feasible point is better in all.
    private Rational Reach()
    {
        var corners = _problem.Forbidden.SelectMany(area => area.Corners).Select(corner => corner.ToArray());
        var feasible = Location.Point(corners.Max(CoordinateComparer.Instance) ?? new Rational[_dimension]);
        var border = Cut(Everywhere, Region.Cube(_dimension, -1, 1), (_, criterion, demand) => GaugeOf(criterion, demand))
            .SelectMany(cell => cell.Region.Corners.Where(at => at.Max(Rational.Abs) == 1).Select(cell.ValuesAt))
            .ToList();
        return Evaluate(feasible)!.Select((value, q) =>
        {
            var (criterion, growth) = (Criteria[q], border.Min(values => values[q]));
            if (growth.Sign <= 0)
                throw new InvalidInputException($"Criterion {q + 1} does not grow in every direction. Give a region.");
            var shift = criterion.Demands.Max(demand => GaugeOf(criterion, demand.Index)
                .Max(form => Rational.Abs(demand.Weight * form.At(_problem.Points[demand.Index].At.AsSpan()))));
            return criterion.Factors.Aggregate(value, (sum, factor) => sum + (Rational.Abs(factor) * shift)) / growth;
        }).Max();
    }

    private Form[] GaugeOf(ReferenceCriterion criterion, int demand)
    {
        var distance = _problem.Points[demand].Distance ?? criterion.Definition.Distance ?? _problem.Distance!;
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
            DistanceKind.Ball => Facets(distance.Corners),
            DistanceKind.Polygon => Facets(Distance.PolygonCorners(distance.CornerCount)),
            _ => throw new NotSupportedException($"The reference knows polyhedral distances only, and {distance.Kind} is none."),
        };
    }

    private Form[] Facets(ImmutableArray<ImmutableArray<Rational>> ball) =>
    [
        .. Region.HullOf([.. ball.Select(corner => corner.ToArray())])
            .Where(side => ball.Count(corner => side.Form.At(corner.AsSpan()).IsZero) >= _dimension)
            .Select(side => (-1 / side.Form.Offset * side.Form) + 1)
            .Distinct(),
    ];
}
