using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>A box of a subdivision, with the criteria and the walls narrowed to it.</summary>
internal sealed class SearchBox
{
    private const int FewKinks = 8;

    private readonly GaugeCriteria _landscape;
    private readonly int _depth;

    // Kinks that coincide never part, however small the box. So it counts how often the subdivision has doubled since their
    // number last fell well below this mark.
    private readonly long _mark;
    private int _stalls;

    public SearchBox(GaugeCriteria landscape, Domain domain)
        : this(landscape, landscape.Frame.Whole, landscape.Sums, Wall.Of(domain, landscape.Frame), null)
    {
    }

    private SearchBox(GaugeCriteria landscape, FrameBox box, OrderedSum[] sums, Wall[] walls, SearchBox? parent)
    {
        (_landscape, Box, Sums) = (landscape, box, OrderedSum.Narrow(sums, box));
        Walls = Wall.Touching(walls, box);
        Estimates = new CriterionBounds[sums.Length];
        for (var q = 0; q < sums.Length; q++)
            Estimates[q] = new CriterionBounds(landscape, q, Sums[q], box);
        _depth = parent is null ? 0 : parent._depth + 1;
        (_mark, _stalls) = parent is null || 8 * Kinks <= 7 * parent._mark ? (Kinks, 0) : (parent._mark, parent._stalls);
        IsLeaf = Kinks <= FewKinks || box.Radius[^1] <= UnitCubeFrame.Resolution;
    }

    public FrameBox Box { get; }

    public OrderedSum[] Sums { get; }

    public Wall[] Walls { get; }

    public CriterionBounds[] Estimates { get; }

    /// <summary>Whether cutting it exactly is better than halving it again.</summary>
    public bool IsLeaf { get; private set; }

    private int Dimension => _landscape.Dimension;

    private long Kinks => OrderedSum.KinksOf(Sums) + Walls.Length;

    public Rational[] Middle() => _landscape.Frame.Exact(Box, 0);

    /// <summary>For each criterion, a number above its rounded value in the middle.</summary>
    public double[] HighsInMiddle()
    {
        var (middle, highs) = (FrameBox.Around(Box.Center, 0), new double[Estimates.Length]);
        for (var q = 0; q < highs.Length; q++)
            highs[q] = Estimates[q].High(middle);
        return highs;
    }

    public Polytope Outline() => _landscape.Frame.Outline(Box);

    /// <summary>The halves that may hold a feasible point and that <paramref name="matters"/> accepts.</summary>
    public List<SearchBox> Halve(Domain domain, Predicate<SearchBox> matters, SolveRun run)
    {
        var axis = _depth % Dimension;
        var radius = DoubleVectors.Copy(Box.Radius);
        radius[axis] /= 2;
        List<SearchBox> halves = [];
        for (var side = -1; side <= 1; side += 2)
        {
            var center = DoubleVectors.Copy(Box.Center);
            center[axis] += side * radius[axis];
            var half = new SearchBox(_landscape, new FrameBox(center, radius), Sums, Walls, this);

            // A box without walls is feasible throughout or nowhere.
            if (matters(half) && (half.Walls.Length > 0 || Walls.Length == 0 || domain.Admits(half.Middle())))
                halves.Add(half);
        }

        foreach (var half in halves)
        {
            if (half.IsLeaf || half._mark != _mark)
                continue;
            half._stalls += halves.Count - 1;
            half.IsLeaf = half.CutsCheaply(run);
        }

        return halves;
    }

    /// <summary>True only if one direction improves every criterion all over the box, and leads away from its walls.</summary>
    public bool SlopesAway()
    {
        // If any direction does, it is the opposite of the point nearest to 0 in the hull of the unit gradients.
        var (nearest, direction) = (new NearestPoint(Dimension), new double[Dimension]);
        for (var round = 0; round < 6 * Dimension && direction is not null; round++)
        {
            if (MostUphill(direction) is not { } uphill)
                return true;
            direction = nearest.Add(uphill);
        }

        return false;
    }

    // Kinks that stay together may be the same, or just close. The more boxes they have cost, the more cells they may make.
    // Parallel ones make few cells, however many boxes it would take to part them.
    private bool CutsCheaply(SolveRun run)
    {
        var most = _stalls > Dimension || Kinks <= 4 * FewKinks ? 2 << Math.Clamp(_stalls, Dimension, 24) : 0;
        if (_stalls >= Dimension && BendsAreParallel())
            most = Math.Max(most, (int)Math.Min(2 * Kinks, int.MaxValue));
        return Walls.Length < most && AffineCells.Cut(Outline(), Sums, run, most).Count > 0;
    }

    private bool BendsAreParallel()
    {
        double[]? first = null;
        foreach (var sum in Sums)
        {
            foreach (var group in sum.Groups)
            {
                // Ranks change along lines of any direction.
                if (group.IsRanked && group.Terms.Length > FewKinks)
                    return false;
                foreach (var term in group.Terms)
                {
                    if (term.Facets.Length == 1)
                        continue;
                    var across = term.Normal(term.Facets[0]).ToArray();
                    DoubleVectors.Add(across, -1, term.Normal(term.Facets[1]));
                    across = DoubleVectors.Unit(across);
                    if (term.Facets.Length > 2 || Math.Abs(DoubleVectors.Dot(across, first ??= across)) < 0.999999)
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
        foreach (var estimate in Estimates)
            Consider(estimate.Steepest(direction), estimate.Slack);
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
