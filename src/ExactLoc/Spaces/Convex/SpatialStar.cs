using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Finds a vertex's <see cref="Star"/> in any dimension.</summary>
/// <remarks>
/// The faces through the vertex are the lower faces of a cone: the directions, each with a height that is at least the slope of
/// the sum of all functions. A face is optimal if a mix of the objectives is level on it and falls along no edge.
/// </remarks>
internal sealed class SpatialStar
{
    private readonly LocalCriteria _vertex;
    private readonly FunctionRange _objectives;
    private readonly CancellationToken _cancellation;
    private readonly List<ConeEdge> _edges = [];
    private readonly List<AffineForm> _mixes = [];

    // The cone's constraints: the region's sides first, then the tangents.
    private readonly List<AffineForm> _walls = [];
    private readonly int _sideCount;

    private SpatialStar(
        LocalCriteria vertex, List<AffineForm> sides, FunctionRange objectives, CancellationToken cancellation)
    {
        (_vertex, _objectives, _cancellation, _sideCount) = (vertex, objectives, cancellation, sides.Count);
        _walls.AddRange(sides.Select(side => new AffineForm(0, [.. side.Coefficients, 0])));
        foreach (var ray in CloseCone())
        {
            var direction = Vectors.Times(ray.AsSpan(..^1), 1 / Vectors.Size(ray.AsSpan(..^1)));
            direction = Vectors.Times(direction, IntegerScaling.Multiplier(1, direction));
            var tangents = vertex.Tangents(direction);
            var counted = tangents[objectives.First..(objectives.First + objectives.Count)];
            var slopes = new AffineForm(0, Array.ConvertAll(counted, tangent => Vectors.Dot(direction, tangent)));
            _edges.Add(new ConeEdge(direction, tangents, ray, slopes, [.. _walls.Select(wall => wall.Along(ray).IsZero)]));
        }

        // A mix's shares are all positive; in the weak order, any but not all may be 0.
        for (var q = 0; q < objectives.Count; q++)
            _mixes.Add(new AffineForm(objectives.IsWeak ? 0 : -1, Vectors.OnAxis(objectives.Count, q, 1)));
        _mixes.Add(new AffineForm(-1, [.. Enumerable.Repeat(Rational.One, objectives.Count)]));
        _mixes.AddRange(_edges.Select(edge => edge.Slopes).Distinct());
    }

    /// <summary>Takes the sides of the region on which the vertex lies.</summary>
    public static Star Of(
        LocalCriteria vertex, List<AffineForm> sides, FunctionRange objectives, CancellationToken cancellation) =>
        new SpatialStar(vertex, sides, objectives, cancellation).Collect();

    // Adds tangents until every generator has its true height, and gives those that are not upright.
    private List<Rational[]> CloseCone()
    {
        var dimension = _vertex.Point.Length;
        Rational[][] axes = [.. Enumerable.Range(0, dimension).Select(axis => Vectors.OnAxis(dimension, axis, 1))];
        HashSet<AffineForm> known = [WallOf(_vertex.Tangents(axes))];
        _walls.AddRange(known);
        while (true)
        {
            var cone = new Constraints(_walls, []).ToGenerators(dimension + 1, _cancellation);
            List<Rational[]> rays = [.. cone.Rays, .. cone.Lines, .. cone.Lines.Select(line => Vectors.Times(line, -1))];
            rays.RemoveAll(ray => Vectors.Size(ray.AsSpan(..^1)).IsZero);
            var count = _walls.Count;
            foreach (var ray in rays)
            {
                if (WallOf(_vertex.Tangents([ray[..^1], .. axes])) is var wall && wall.Along(ray).Sign < 0 && known.Add(wall))
                    _walls.Add(wall);
            }

            if (_walls.Count == count)
                return rays;
        }
    }

    private static AffineForm WallOf(Rational[][] tangents)
    {
        var wall = new Rational[tangents[0].Length];
        foreach (var tangent in tangents)
            Vectors.Add(wall, -1, tangent);
        wall[^1] = 1;
        return new AffineForm(0, wall);
    }

    // Every face of an optimal face is optimal, so they are grown from the optimal edges, one edge at a time.
    private Star Collect()
    {
        int[] spokes = [.. Enumerable.Range(0, _edges.Count).Where(edge => IsOptimal([edge]))];
        var star = new Star([], []);
        Dictionary<string, bool> verdicts = [];
        for (var open = new Queue<int[]>(spokes.Select(edge => new[] { edge })); open.TryDequeue(out var face);)
        {
            var isMaximal = true;
            foreach (var edge in spokes.Except(face))
            {
                if (SmallestFace([.. face, edge]) is not { } larger || larger.Except(spokes).Any())
                    continue;
                var name = string.Join(' ', larger);
                if (!verdicts.TryGetValue(name, out var isOptimal) && (isOptimal = verdicts[name] = IsOptimal(larger)))
                    open.Enqueue(larger);
                isMaximal &= !isOptimal;
            }

            if (face is [var only])
                star.Spokes.Add(new Spoke(_edges[only].Direction, _edges[only].Tangents, isMaximal));
            else if (isMaximal)
                star.Faces.Add(NameOf(face));
        }

        return star;
    }

    // Null if no face of the complex holds all these edges.
    private int[]? SmallestFace(int[] edges)
    {
        int[] shared = [.. Enumerable.Range(0, _walls.Count).Where(wall => edges.All(edge => _edges[edge].IsOn[wall]))];
        return shared is [.., var last] && last >= _sideCount
            ? [.. Enumerable.Range(0, _edges.Count).Where(edge => shared.All(wall => _edges[edge].IsOn[wall]))]
            : null;
    }

    private bool IsOptimal(int[] face)
    {
        var (anyMix, level) = (new AffineForm(0, new Rational[_objectives.Count]), face.Select(edge => _edges[edge].Slopes));
        return LinearProgram.Minimize(anyMix, _mixes, level, _cancellation).Status != LinearProgramStatus.Infeasible;
    }

    // The equations of the flat that holds the graph of the functions' sum over the face. No two faces share it.
    private Rational[] NameOf(int[] face)
    {
        var height = _vertex.Tangents().Aggregate(Rational.Zero, (sum, tangent) => sum + Vectors.ValueAt(tangent, _vertex.Point));
        var flat = new Generators([[.. _vertex.Point, height]], [], [.. face.Select(edge => _edges[edge].Ray)]);
        var equations = flat.ToConstraints(_vertex.Point.Length + 1).Equations;
        return [.. equations.SelectMany(equation => equation.Coefficients.Add(equation.Constant))];
    }

    /// <param name="Direction">Coprime integers.</param>
    /// <param name="Tangents">The form of each function on the edge.</param>
    /// <param name="Ray">A multiple of the direction, with its height.</param>
    /// <param name="Slopes">The slope of a mix of the objectives, by their shares.</param>
    /// <param name="IsOn">Whether the ray lies on each wall.</param>
    private sealed record ConeEdge(Rational[] Direction, Rational[][] Tangents, Rational[] Ray, AffineForm Slopes, bool[] IsOn);
}
