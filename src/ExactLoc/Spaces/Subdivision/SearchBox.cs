using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>A node of a <see cref="BoxBranchAndBound"/>: a box, with the criteria and the walls narrowed to it.</summary>
/// <remarks>
/// <para>
/// Invariant: on the box, <see cref="Sums"/> equal the criteria exactly, and <see cref="Walls"/> include every side of the region
/// or of a forbidden area that touches it. Both are narrowed from the parent's, so small boxes are cheap.
/// </para>
/// <para>
/// Boxes are halved along the axes in turn, as in a k-d tree, until few bends are left. Bends that coincide never part, however
/// small the box, so a box also becomes a leaf if a trial shows that it has few cells. Those choices affect only the speed.
/// </para>
/// </remarks>
internal sealed class SearchBox
{
    // A box with no more bends is a leaf at once. One with a few times as many gets a trial as soon as halving stalls.
    private const int FewBends = 8;
    private const int MostBendsForEarlyTrial = 4 * FewBends;

    // A trial's limit on cells doubles with each fruitless split, at most so often, which keeps it within an int.
    private const int MostDoublings = 24;

    // Unit normals with a product of this size count as parallel.
    private const double ParallelCosine = 0.999999;

    // How deep a box's parts are tried against the front. With two criteria a test is cheap, so more of them pay.
    private const int TestHalvings = 4;
    private const int TestHalvingsForTwoCriteria = 8;

    // The search for a descent direction may give up at any time, because the box is then just kept.
    private const int DescentRoundsPerAxis = 6;

    private readonly GaugeCriteria _criteria;
    private readonly int _depth;

    // The number of bends when it last fell by an eighth on the way from the root, and how often both halves were kept since.
    private readonly long _bendsAtLastDrop;
    private int _fruitlessSplits;

    public SearchBox(GaugeCriteria criteria, Domain domain)
        : this(criteria, criteria.Frame.Whole, criteria.Sums, Wall.Of(domain, criteria.Frame), null)
    {
    }

    private SearchBox(GaugeCriteria criteria, FrameBox box, OrderedSum[] sums, Wall[] walls, SearchBox? parent)
    {
        (_criteria, Box) = (criteria, box);
        Sums = OrderedSum.Narrow(sums, box);
        Walls = Wall.Touching(walls, box);
        Bounds = new CriterionBounds[sums.Length];
        for (var q = 0; q < sums.Length; q++)
            Bounds[q] = new CriterionBounds(criteria, q, Sums[q], box);
        _depth = parent is null ? 0 : parent._depth + 1;
        if (parent is null || 8 * Bends <= 7 * parent._bendsAtLastDrop)
            _bendsAtLastDrop = Bends;
        else
            (_bendsAtLastDrop, _fruitlessSplits) = (parent._bendsAtLastDrop, parent._fruitlessSplits);
        IsLeaf = Bends <= FewBends || box.Radius[^1] <= UnitCubeFrame.Resolution;
    }

    public FrameBox Box { get; }

    public OrderedSum[] Sums { get; }

    public Wall[] Walls { get; }

    public CriterionBounds[] Bounds { get; }

    /// <summary>Whether cutting it exactly is better than halving it again.</summary>
    public bool IsLeaf { get; private set; }

    private int Dimension => _criteria.Dimension;

    // A wall splits cells as a bend does.
    private long Bends => OrderedSum.BendsOf(Sums) + Walls.Length;

    public Rational[] Middle() => _criteria.Frame.Exact(Box, 0);

    /// <summary>For each criterion, a number above its rounded value in the middle.</summary>
    public double[] HighsInMiddle()
    {
        var (middle, highs) = (FrameBox.Around(Box.Center, 0), new double[Bounds.Length]);
        for (var q = 0; q < highs.Length; q++)
            highs[q] = Bounds[q].High(middle);
        return highs;
    }

    public Polytope Outline() => _criteria.Frame.Outline(Box);

    /// <summary>The halves that may hold a feasible point and that <paramref name="matters"/> accepts.</summary>
    public List<SearchBox> Halve(Domain domain, Predicate<SearchBox> matters, SolveRun run)
    {
        List<SearchBox> halves = [];
        var axis = _depth % Dimension;
        var radius = DoubleVectors.Copy(Box.Radius);
        radius[axis] /= 2;
        for (var side = -1; side <= 1; side += 2)
        {
            var center = DoubleVectors.Copy(Box.Center);
            center[axis] += side * radius[axis];
            var half = new SearchBox(_criteria, new FrameBox(center, radius), Sums, Walls, this);
            if (matters(half) && MayBeFeasible(half, domain))
                halves.Add(half);
        }

        foreach (var half in halves)
        {
            var hasStalled = !half.IsLeaf && half._bendsAtLastDrop == _bendsAtLastDrop;
            if (!hasStalled)
                continue;
            half._fruitlessSplits += halves.Count - 1;
            half.IsLeaf = half.CutsCheaply(run);
        }

        return halves;
    }

    /// <summary>True only if the front beats every location of the box.</summary>
    /// <remarks>
    /// Where criteria conflict, the box's values lie along a diagonal that no single point beats. So its parts are tried too.
    /// </remarks>
    public bool IsBeatenBy(Front<double> front)
    {
        var (center, radius) = (DoubleVectors.Copy(Box.Center), DoubleVectors.Copy(Box.Radius));
        double[] lows = new double[Bounds.Length], noRadius = new double[center.Length];
        return BeatsPart(lows.Length == 2 ? TestHalvingsForTwoCriteria : TestHalvings);

        // The part is that of center and radius, which are restored afterwards.
        bool BeatsPart(int halvings)
        {
            if (BeatsAround(radius))
                return true;

            // If not even the middle is beaten, halving cannot help.
            if (halvings == 0 || !BeatsAround(noRadius))
                return false;
            var (axis, isBeaten) = (halvings % center.Length, true);
            var middle = center[axis];
            radius[axis] /= 2;
            for (var side = -1; side <= 1 && isBeaten; side += 2)
            {
                center[axis] = middle + (side * radius[axis]);
                isBeaten = BeatsPart(halvings - 1);
            }

            (center[axis], radius[axis]) = (middle, 2 * radius[axis]);
            return isBeaten;
        }

        bool BeatsAround(double[] reach)
        {
            for (var q = 0; q < lows.Length; q++)
                lows[q] = Bounds[q].Low(center, reach);
            return front.Beats(lows);
        }
    }

    /// <summary>True only if one direction improves every criterion all over the box, and leads away from its walls.</summary>
    public bool HasCommonDescent()
    {
        // If any direction does, it is the opposite of the point nearest to 0 in the hull of the unit gradients.
        var (nearest, direction) = (new NearestPoint(Dimension), new double[Dimension]);
        for (var round = 0; round < DescentRoundsPerAxis * Dimension && direction is not null; round++)
        {
            if (MostUphill(direction) is not { } uphill)
                return true;
            direction = nearest.Add(uphill);
        }

        return false;
    }

    // The unit normal of the hyperplane on which a term's two facets agree.
    private static double[] NormalOfBend(ActiveFacets term)
    {
        var difference = term.Normal(term.Facets[0]).ToArray();
        DoubleVectors.Add(difference, -1, term.Normal(term.Facets[1]));
        return DoubleVectors.Unit(difference);
    }

    // A box without walls is feasible throughout or nowhere, so one point decides, when the last wall is left behind.
    private bool MayBeFeasible(SearchBox half, Domain domain) =>
        half.Walls.Length > 0 || Walls.Length == 0 || domain.Admits(half.Middle());

    // A trial: cuts the box exactly, and gives up at a limit on the cells.
    private bool CutsCheaply(SolveRun run)
    {
        var most = MostCellsOfTrial();
        return Walls.Length < most && AffineCells.Cut(Outline(), Sums, run, most).Count > 0;
    }

    // Bends that stay together may be the same, or just close. The more boxes they have cost, the more cells they may make.
    // Parallel ones make few cells, however many boxes it would take to part them.
    private int MostCellsOfTrial()
    {
        var isWorthTrying = _fruitlessSplits > Dimension || Bends <= MostBendsForEarlyTrial;
        var most = isWorthTrying ? 2 << Math.Clamp(_fruitlessSplits, Dimension, MostDoublings) : 0;
        if (_fruitlessSplits >= Dimension && BendsAreParallel())
            most = Math.Max(most, (int)Math.Min(2 * Bends, int.MaxValue));
        return most;
    }

    private bool BendsAreParallel()
    {
        double[]? first = null;
        foreach (var sum in Sums)
        {
            foreach (var group in sum.Groups)
            {
                // Ranks change along lines of any direction.
                if (group.IsRanked && group.Terms.Length > FewBends)
                    return false;
                foreach (var term in group.Terms)
                {
                    if (term.Facets.Length == 1)
                        continue;
                    if (term.Facets.Length > 2)
                        return false;
                    var normal = NormalOfBend(term);
                    first ??= normal;
                    if (Math.Abs(DoubleVectors.Dot(normal, first)) < ParallelCosine)
                        return false;
                }
            }
        }

        return first is not null;
    }

    // Of the gradients and normals that do not surely fall in the direction, the one that rises most, at length 1.
    private double[]? MostUphill(double[] direction)
    {
        double[]? most = null;
        foreach (var bounds in Bounds)
            Consider(bounds.Steepest(direction), bounds.Slack);
        foreach (var wall in Walls)
            Consider(wall.Normal, UnitCubeFrame.Slack);
        return most;

        void Consider(double[] gradient, double slack)
        {
            if (DoubleVectors.Dot(gradient, direction) < -slack)
                return;
            var unit = DoubleVectors.Unit(gradient);
            if (most is null || !(DoubleVectors.Dot(unit, direction) <= DoubleVectors.Dot(most, direction)))
                most = unit;
        }
    }
}
