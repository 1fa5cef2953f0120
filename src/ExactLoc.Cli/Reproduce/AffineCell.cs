namespace ExactLoc.Cli.Reproduce;

/// <summary>One cell of facilities' shares with its criteria, as the p-facility paper prints them.</summary>
/// <param name="corners">The cell's corners, in the unit cube.</param>
/// <param name="criteria">The criteria, all minimised.</param>
internal sealed class AffineCell(ImmutableArray<Rational>[] corners, params AffineForm[] criteria)
{
    private int Dimension => corners[0].Length;

    private Polyhedron Shares => Polyhedron.Hull(Dimension, corners);

    public static AffineCell UnitSquare(params AffineForm[] criteria) => new([[0, 0], [0, 1], [1, 0], [1, 1]], criteria);

    public string Image() => Cases.Points(Shares.Image(criteria).Vertices);

    public string Preimage(params ImmutableArray<Rational>[] values) =>
        Cases.Points(Polyhedron.Hull(criteria.Length, values).Preimage(criteria).Intersect(Shares).Vertices);

    /// <summary>The solver's answer, with the cell as the region and each criterion as a median that equals it there.</summary>
    /// <remarks>
    /// On the unit cube, let d be the l1 distance from the origin. That from the unit point on axis k is d + 1 − 2 x[k], and that
    /// from the point at −1 on an axis is d + 1. So these points, with weights of both signs, give every affine form.
    /// </remarks>
    public string ParetoSet()
    {
        DemandPoint[] points =
        [
            new("origin", OnAxis(0, 0)),
            new("behind", OnAxis(0, -1)),
            .. Enumerable.Range(0, Dimension).Select(axis => new DemandPoint(UnitPoint(axis), OnAxis(axis, 1))),
        ];
        return Cases.SetWithValues(new SpaceProblem(points, Distance.L1, criteria.Select(AsMedian)) { Region = new(corners) });
    }

    private static string UnitPoint(int axis) => $"unit {axis}";

    private static Criterion AsMedian(AffineForm form)
    {
        var weights = new Dictionary<string, Rational> { ["origin"] = -form.Constant, ["behind"] = form.Constant };
        foreach (var (axis, slope) in form.Coefficients.Index())
        {
            weights[UnitPoint(axis)] = -slope / 2;
            weights["behind"] += slope / 2;
        }

        return Criterion.Median(weights);
    }

    private ImmutableArray<Rational> OnAxis(int axis, Rational place) =>
        [.. Enumerable.Range(0, Dimension).Select(k => k == axis ? place : 0)];
}
