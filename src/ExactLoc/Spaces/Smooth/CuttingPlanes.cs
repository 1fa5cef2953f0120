using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Encloses the one minimum of a convex objective on a convex part, ever more tightly.</summary>
/// <remarks>
/// This is a central cutting-plane method, with the mean of the vertices in place of the centre of gravity. Each step bounds a
/// subgradient at a point near the middle of an exact polytope, the localization set, and cuts off the side on which the
/// objective is proven greater. Invariant: that polytope holds the minimum, and the least value lies between <see cref="Low"/>
/// and <see cref="High"/>. A cut is moved outward by all that was rounded, so a poor point or too few bits can only slow the
/// search down. When cuts keep failing, the precision doubles.
/// </remarks>
internal sealed class CuttingPlanes
{
    // Guessing a rational minimum and dropping terms cost more than a cut, so they are done only now and then.
    private const int CutsBetweenGuesses = 24;
    private const int CutsBetweenPrunings = 4;
    private const int FailuresBeforeMoreBits = 3;

    // A cut's normal starts with few bits, because short numbers are quick, and may get a few more than the evaluation has.
    private const int FirstNormalBits = 12;
    private const int SpareNormalBits = 16;

    // A cut is made only if the polytope reaches so many times farther beyond the point than the cut is moved outward.
    private const int LeastDepthOverShift = 16;

    // The bits to which the enclosing box and a cut's level are rounded outward, relative to their sizes.
    private const int BoxBits = 8;
    private const int LevelBits = 6;

    // The next point moves one part in so many from the mean toward an end. After each failure, its grid is finer by some bits.
    private const int OffCentreParts = 16;
    private const int PointBitsPerFailure = 16;

    private readonly MaxOfNormSums _objective;
    private readonly Polytope _part;
    private readonly (Rational[] Point, Evaluation Evaluation) _first;

    // The terms that were greatest at the points so far, the latest first. Guesses are made from them, and each is tried once.
    private readonly List<int> _recentTops = [];
    private readonly HashSet<Rational[]> _guessed = new(VectorComparer.Comparer);

    // The localization set, a box around it, and the terms that may be greatest somewhere in it.
    private Polytope _localization;
    private Interval[] _box;
    private int[] _contenders;

    // The precision of evaluations, and that of the last cut's normal.
    private int _bits = ShortInterval.Bits;
    private int _normalBits = FirstNormalBits;
    private int _cuts;

    // Steps without a cut since the last one.
    private int _failures;

    public CuttingPlanes(MaxOfNormSums objective, Polytope part)
    {
        _objective = objective;
        _part = _localization = part;
        _contenders = objective.All;

        // A single squared distance is least at its site's projection, so there is nothing to search.
        if (objective.Terms is [{ IsQuadric: true } quadric])
            _localization = Polytope.Point(EuclideanProjection.InHull(part.Vertices, quadric.Sites[0]));
        _box = BoxAround(_localization);
        Best = _localization.Vertices[0];
        var first = objective.Read(IntervalBox.At(Best), _contenders, _bits);
        _first = (Best, first);
        (Low, High) = (LowOn(_localization), first.High);
        _recentTops.Add(first.Top);
    }

    /// <summary>A lower bound on the least value.</summary>
    public Rational Low { get; private set; }

    /// <summary>An upper bound on the value at <see cref="Best"/>, and so on the least.</summary>
    public Rational High { get; private set; }

    /// <summary>The best point of the part that was seen.</summary>
    public Rational[] Best { get; private set; }

    public Rational Width => _box.Width();

    public OptimumEnclosure Result => _localization.Dimension == 0
        ? OptimumEnclosure.Exactly(_localization)
        : new OptimumEnclosure(_localization, _box, _part);

    /// <summary>
    /// A lower bound on any polytope, from the tangent plane at this search's first point. The objective must be convex.
    /// </summary>
    public Rational LowOn(Polytope other) => _first.Evaluation.TopLow +
        other.Vertices.Min(vertex => _first.Evaluation.Gradient.LeastDot(Vectors.Difference(vertex, _first.Point)));

    /// <summary>Tries one cut. The width must not be 0.</summary>
    public void Step()
    {
        var point = NextPoint();
        var evaluation = _objective.Read(IntervalBox.At(point), _contenders, _bits);
        if (evaluation.High < High)
            (High, Best) = (evaluation.High, point);
        _recentTops.Remove(evaluation.Top);
        _recentTops.Insert(0, evaluation.Top);
        if (!TryCut(point, evaluation))
        {
            if (++_failures % FailuresBeforeMoreBits == 0)
                _bits *= 2;
            return;
        }

        _box = BoxAround(_localization);
        _failures = 0;
        _cuts++;
        if (_contenders.Length > 1 && _cuts % CutsBetweenPrunings == 0)
            _contenders = _objective.Read(_box, _contenders, _bits).Contenders;
        if (_cuts % CutsBetweenGuesses == 0)
            Guess();
    }

    /// <summary>Ends the search at a rational point, if one can be proven optimal.</summary>
    public void Guess()
    {
        if (_localization.Dimension == 0)
            return;

        // In d dimensions, d + 1 terms decide a minimum. Twice as many leave room for some that do not.
        var tops = _recentTops.Where(_contenders.Contains).Take(2 * (_box.Length + 1));
        NormSum[] recent = [.. tops.Select(top => _objective.Terms[top])];
        if (recent.Length == 0)
            return;
        foreach (var guess in Guesses.For(_box, _part, recent))
        {
            if (_box.Holds(guess) && _guessed.Add(guess) && TryEndAt(guess))
                return;
        }
    }

    private bool TryEndAt(Rational[] point)
    {
        if (!_part.Contains(point) || !Optimality.IsProven(_objective, _part, point))
            return false;
        _localization = Polytope.Point(point);
        _box = IntervalBox.At(point);
        Best = point;
        (Low, High) = _objective.Read(_box, _contenders, _bits).Value;
        return true;
    }

    // Rounded outward, because short numbers are quick.
    private static Interval[] BoxAround(Polytope polytope) =>
        Array.ConvertAll(IntervalBox.Around(polytope.Vertices), bounds => Grid.Outward(bounds, GridFor(bounds.Width(), BoxBits)));

    // A power of two that is so many bits below a size.
    private static Rational GridFor(Rational size, int bits) => Grid.PowerOfTwo(Grid.Order(size) - bits);

    // The vertex at the high or the low end of the widest axis, in turn.
    private Rational[] NextEnd()
    {
        var axis = _box.WidestAxis();
        var wantsHighest = (_cuts + _failures) % 2 == 0;
        var end = _localization.Vertices[0];
        foreach (var vertex in _localization.Vertices)
            end = (vertex[axis] > end[axis]) == wantsHighest ? vertex : end;
        return end;
    }

    // The mean of the vertices, shifted toward the two ends in turn: a sliver centred on the minimum would only get thinner.
    private Rational[] NextPoint()
    {
        var (vertices, end) = (_localization.Vertices, NextEnd());
        var share = new Rational(1, OffCentreParts + _failures);
        var step = GridFor(Width, _normalBits + (PointBitsPerFailure * _failures));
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
        point = Vectors.Times(_localization.InnerPoint(), 1 - share);
        Vectors.Add(point, share, end);
        return point;
    }

    // For the top term t with a subgradient g at the point y, the minimum x has g·(x − y) ≤ t(x) − t(y) ≤ least − t(y).
    // That is at most High − TopLow, and at most 0 if t is proven greatest at y.
    private bool TryCut(Rational[] point, Evaluation evaluation)
    {
        var allowance = Rational.Min(High - evaluation.TopLow, evaluation.Contenders.Length == 1 ? 0 : evaluation.Value.Width());
        var slopes = Array.ConvertAll(evaluation.Gradient, slope => slope.Middle());
        var order = Grid.Order(Vectors.Size(slopes));

        // The normal gets as few bits as the polytope's shape allows: a quarter more, and at least 4, after each miss.
        for (var bits = _normalBits; bits <= _bits + SpareNormalBits; bits += 4 + (bits / 4))
        {
            if (!TryCutAlong(slopes, Grid.PowerOfTwo(order - bits), point, evaluation, allowance))
                continue;
            _normalBits = bits;
            return true;
        }

        return false;
    }

    // Rounds the slopes to whole multiples of the unit, in which all heights are then measured. The tangent plane may raise Low
    // even if its cut is too shallow to be made.
    private bool TryCutAlong(Rational[] slopes, Rational unit, Rational[] point, Evaluation evaluation, Rational allowance)
    {
        var normal = Array.ConvertAll(slopes, slope => Grid.Down(slope / unit, 1));

        // The most by which the normal's product with a step from the point within the box differs from a subgradient's.
        var error = Rational.Zero;
        for (var k = 0; k < normal.Length; k++)
            error += evaluation.Gradient[k].Reach(normal[k] * unit) * _box[k].Reach(point[k]) / unit;

        var heights = Array.ConvertAll(_localization.Vertices, vertex => Vectors.Dot(normal, vertex));
        var level = Vectors.Dot(normal, point);
        var lowest = Grid.Down(heights.Min(), GridFor(error, LevelBits));
        Low = Rational.Max(Low, evaluation.TopLow + ((lowest - level - error) * unit));

        var depth = heights.Max() - level;
        if (depth.Sign <= 0 || LeastDepthOverShift * (error + Rational.Max(allowance / unit, 0)) > depth)
            return false;
        var cutLevel = Grid.Up(level + error + (allowance / unit), GridFor(depth, LevelBits));
        _localization = _localization.Clip(Array.ConvertAll(heights, height => cutLevel - height))!;
        return true;
    }
}
