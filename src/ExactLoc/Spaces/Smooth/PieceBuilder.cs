using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Writes optima as pieces, with short decimals and their enclosures for whatever is not proven rational.</summary>
internal sealed class PieceBuilder(Problem problem, MaxOfNormSums[] objectives, Rational tolerance)
{
    // A box of half the tolerance, rounded outward by a step on each side, stays within it.
    private readonly Rational _step = Grid.DecimalStep(tolerance / 4);

    public Rational MostWidth => tolerance / 2;

    public Piece PieceOf(OptimumEnclosure optimum)
    {
        PieceVertex[] vertices = optimum.IsExact ? Array.ConvertAll(optimum.Corners(), VertexAt) : [VertexIn(optimum)];
        var isExact = Array.TrueForAll(vertices, IsExact);
        return new Piece([], [.. isExact ? vertices.Select(vertex => new PieceVertex(vertex.At, vertex.Values)) : vertices], [])
        {
            IsExact = isExact,
            IsAffine = !Array.Exists(objectives, objective => objective.Terms[0].IsQuadric),
        };
    }

    public static bool IsExact(PieceVertex vertex) =>
        vertex.AtEnclosure.All(bounds => bounds.Low == bounds.High) &&
            vertex.ValuesEnclosure.All(bounds => bounds.Low == bounds.High);

    public PieceVertex VertexAt(Rational[] point) => Vertex(point, IntervalBox.At(point));

    /// <summary>A point of the optimum's part, in short decimals where the part has room for them.</summary>
    public Rational[] PointOf(OptimumEnclosure optimum)
    {
        if (optimum.Part is not { } part)
            return optimum.Corners()[0];
        var middle =
            Array.ConvertAll(optimum.Box, bounds => bounds.Width().IsZero ? bounds.Low : Grid.Nearest(bounds.Middle(), _step));
        if (part.Contains(middle))
            return middle;
        return Array.Find(Rounded(optimum.Box).ToPolytope().Vertices, corner => part.Contains(corner)) ?? optimum.Corners()[0];
    }

    private Interval[] Rounded(Interval[] box) => Array.ConvertAll(box, bounds => Grid.Outward(bounds, _step));

    private PieceVertex VertexIn(OptimumEnclosure optimum) => Vertex(PointOf(optimum), Rounded(optimum.Box));

    private PieceVertex Vertex(Rational[] point, Interval[] box)
    {
        var (values, bounds) = (new Rational[objectives.Length], new Interval[objectives.Length]);
        for (var q = 0; q < objectives.Length; q++)
        {
            var (value, (low, high)) = Measure(objectives[q], point, box);
            (values[q], bounds[q]) =
                problem.Criteria[q].IsMaximized ? (-value, new(-high, -low)) : (value, new Interval(low, high));
        }

        return new PieceVertex([.. point], [.. values])
        {
            AtEnclosure = AsEnclosures(box),
            ValuesEnclosure = AsEnclosures(bounds),
        };
    }

    private static ImmutableArray<Enclosure> AsEnclosures(Interval[] box) =>
        [.. Array.ConvertAll(box, bounds => new Enclosure(bounds.Low, bounds.High))];

    // The value at the point, and bounds that hold it and the value anywhere in the box.
    private (Rational Value, Interval Bounds) Measure(MaxOfNormSums objective, Rational[] point, Interval[] box)
    {
        var isPoint = box.Width().IsZero;
        if (isPoint && objective.RationalAt(point) is { } exact)
            return (exact, new Interval(exact, exact));
        var (bits, among) = (ShortInterval.Bits, objective.Read(box, objective.All, ShortInterval.Bits).Contenders);
        Interval value;
        while ((value = objective.Read(IntervalBox.At(point), among, bits).Value).Width() > _step / 16)
            bits *= 2;
        var (low, high) = isPoint ? value : objective.Read(box, among, bits).Value;
        var bounds = new Interval(Grid.Down(low, _step), Grid.Up(high, _step));
        return (bounds.Clamp(Grid.Nearest(value.Middle(), _step)), bounds);
    }
}
