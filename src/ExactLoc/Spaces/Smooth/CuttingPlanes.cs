using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Encloses the one minimum of a convex goal on a convex part, ever more tightly.</summary>
/// <remarks>
/// An exact polytope always holds the minimum. Each step bounds a subgradient at a point near the polytope's middle, and cuts
/// off the side on which the goal is proven greater. The cut is moved outward by all that was rounded, so a poor point or too
/// few bits can only slow the search down. When cuts stop biting, the precision doubles.
/// </remarks>
internal sealed class CuttingPlanes
{
    private const int CutsBetweenGuesses = 24;
    private const int CutsBetweenPrunings = 4;
    private const int FailuresBeforeMoreBits = 3;

    private readonly MaxOfNormSums _goal;
    private readonly Polytope _part;
    private readonly List<int> _recentTops = [];
    private readonly HashSet<Rational[]> _guessed = new(VectorComparer.Comparer);
    private readonly (Rational[] Point, Evaluation Reading) _first;
    private Polytope _rest;
    private Interval[] _box;
    private int[] _live;
    private int _bits = ShortInterval.Bits;
    private int _normalBits = 12;
    private int _cuts;
    private int _failures;

    public CuttingPlanes(MaxOfNormSums goal, Polytope part)
    {
        (_goal, _part, _rest, _live) = (goal, part, part, goal.All);
        if (goal.Terms is [{ IsQuadric: true } quadric])
            _rest = Polytope.Point(EuclideanProjection.InHull(part.Vertices, quadric.Sites[0]));
        _box = BoxAround(_rest);
        Best = _rest.Vertices[0];
        var first = goal.Read(IntervalBox.At(Best), _live, _bits);
        _first = (Best, first);
        (Low, High) = (LowOn(_rest), first.High);
        _recentTops.Add(first.Top);
    }

    /// <summary>A lower bound on the least value.</summary>
    public Rational Low { get; private set; }

    /// <summary>An upper bound on the value at <see cref="Best"/>, and so on the least.</summary>
    public Rational High { get; private set; }

    /// <summary>The best point of the part that was seen.</summary>
    public Rational[] Best { get; private set; }

    public Rational Width => _box.Width();

    public OptimumEnclosure Result => _rest.Dimension == 0 ? OptimumEnclosure.Exactly(_rest) : new OptimumEnclosure(_rest, _box, _part);

    /// <summary>
    /// A lower bound on any polytope, from the tangent plane at this search's first point. The goal must be convex.
    /// </summary>
    public Rational LowOn(Polytope other) => _first.Reading.TopLow +
        other.Vertices.Min(vertex => _first.Reading.Gradient.LeastDot(Vectors.Difference(vertex, _first.Point)));

    /// <summary>Tries one cut. The width must not be 0.</summary>
    public void Step()
    {
        var point = NextPoint();
        var reading = _goal.Read(IntervalBox.At(point), _live, _bits);
        if (reading.High < High)
            (High, Best) = (reading.High, point);
        _recentTops.Remove(reading.Top);
        _recentTops.Insert(0, reading.Top);
        if (!TryCut(point, reading))
        {
            _bits *= ++_failures % FailuresBeforeMoreBits == 0 ? 2 : 1;
            return;
        }

        (_box, _failures, _cuts) = (BoxAround(_rest), 0, _cuts + 1);
        if (_live.Length > 1 && _cuts % CutsBetweenPrunings == 0)
            _live = _goal.Read(_box, _live, _bits).Contenders;
        if (_cuts % CutsBetweenGuesses == 0)
            Guess();
    }

    /// <summary>Ends the search at a rational point, if one can be proven optimal.</summary>
    public void Guess()
    {
        if (_rest.Dimension == 0)
            return;
        NormSum[] recent = [.. _recentTops.Where(_live.Contains).Take(2 * (_box.Length + 1)).Select(top => _goal.Terms[top])];
        foreach (var guess in recent.Length > 0 ? Guesses.For(_box, _part, recent) : [])
        {
            if (_box.Holds(guess) && _guessed.Add(guess) && TryEndAt(guess))
                return;
        }
    }

    private bool TryEndAt(Rational[] point)
    {
        if (!_part.Contains(point) || !Optimality.IsProven(_goal, _part, point))
            return false;
        (_rest, _box, Best) = (Polytope.Point(point), IntervalBox.At(point), point);
        (Low, High) = _goal.Read(_box, _live, _bits).Value;
        return true;
    }

    // Rounded outward, because short numbers are quick.
    private static Interval[] BoxAround(Polytope polytope) => Array.ConvertAll(
        IntervalBox.Around(polytope.Vertices), bounds => Grid.Outward(bounds, Grid.PowerOfTwo(Grid.Order(bounds.Width()) - 8)));

    // The mean of the vertices, shifted toward the two ends in turn: a sliver centred on the minimum would only get thinner.
    private Rational[] NextPoint()
    {
        var (axis, vertices) = (_box.WidestAxis(), _rest.Vertices);
        var end = vertices[0];
        foreach (var vertex in vertices)
            end = vertex[axis] > end[axis] == ((_cuts + _failures) % 2 == 0) ? vertex : end;
        var share = new Rational(1, 16 + _failures);
        var step = Grid.PowerOfTwo(Grid.Order(Width) - _normalBits - (16 * _failures));
        var point = new Rational[end.Length];
        for (var k = 0; k < point.Length; k++)
        {
            foreach (var vertex in vertices)
                point[k] += Grid.Down(vertex[k], step);
            var shifted = (point[k] * (1 - share) / vertices.Length) + (share * Grid.Down(end[k], step));
            point[k] = _box[k].Clamp(Grid.Down(shifted, step));
        }

        // A cut is only valid through a feasible point.
        if (_part.Contains(point))
            return point;
        point = Vectors.Times(_rest.InnerPoint(), 1 - share);
        Vectors.Add(point, share, end);
        return point;
    }

    // For the top term t with a subgradient g at the point y, the minimum x has g·(x − y) ≤ t(x) − t(y) ≤ least − t(y).
    // That is at most High − TopLow, and at most 0 if t is proven greatest at y.
    private bool TryCut(Rational[] point, Evaluation reading)
    {
        var allowance = Rational.Min(High - reading.TopLow, reading.Contenders.Length == 1 ? 0 : reading.Value.Width());
        var slopes = Array.ConvertAll(reading.Gradient, slope => slope.Middle());
        var order = Grid.Order(Vectors.Size(slopes));
        for (var bits = _normalBits; bits <= _bits + 16; bits += 4 + (bits / 4))
        {
            // In this unit the normal is whole, and it has as few bits as the polytope's shape allows.
            var unit = Grid.PowerOfTwo(order - bits);
            var normal = Array.ConvertAll(slopes, slope => Grid.Down(slope / unit, 1));
            var error = Rational.Zero;
            for (var k = 0; k < normal.Length; k++)
                error += reading.Gradient[k].Reach(normal[k] * unit) * _box[k].Reach(point[k]) / unit;
            var heights = Array.ConvertAll(_rest.Vertices, vertex => Vectors.Dot(normal, vertex));
            var level = Vectors.Dot(normal, point);
            var depth = heights.Max() - level;
            Low = Rational.Max(Low, reading.TopLow + ((Grid.Down(heights.Min(), Fine(error)) - level - error) * unit));
            if (depth.Sign <= 0 || 16 * (error + Rational.Max(allowance / unit, 0)) > depth)
                continue;
            var wall = Grid.Up(level + error + (allowance / unit), Fine(depth));
            _rest = _rest.Clip(Array.ConvertAll(heights, height => wall - height))!;
            _normalBits = bits;
            return true;
        }

        return false;

        static Rational Fine(Rational size) => Grid.PowerOfTwo(Grid.Order(size) - 6);
    }
}
