namespace ExactLoc.Gauges;

/// <summary>A box of a subdivision, with the criteria and the walls narrowed to it.</summary>
internal sealed class Patch
{
    private readonly Landscape _landscape;
    private readonly int _depth;

    // Kinks that coincide never part, however small the box. So it counts how often the subdivision has doubled since their
    // number last fell well below this mark.
    private readonly long _mark;
    private int _stalls;

    public Patch(Landscape landscape, Domain domain)
        : this(landscape, landscape.Frame.Whole, landscape.Sums, Wall.Of(domain, landscape.Frame), null)
    {
    }

    private Patch(Landscape landscape, Box box, OrderedSum[] sums, Wall[] walls, Patch? parent)
    {
        (_landscape, Box, Sums) = (landscape, box, OrderedSum.Narrow(sums, box));
        Walls = Wall.Touching(walls, box);
        Estimates = new Estimate[sums.Length];
        for (var q = 0; q < sums.Length; q++)
            Estimates[q] = new Estimate(landscape, q, Sums[q]);
        Lows = Array.ConvertAll(Estimates, estimate => estimate.Low(box));
        _depth = parent is null ? 0 : parent._depth + 1;
        (_mark, _stalls) = parent is null || 8 * Kinks <= 7 * parent._mark ? (Kinks, 0) : (parent._mark, parent._stalls);
    }

    public Box Box { get; }

    public OrderedSum[] Sums { get; }

    public Wall[] Walls { get; }

    public Estimate[] Estimates { get; }

    /// <summary>For each criterion, a number below all its rounded values here.</summary>
    public double[] Lows { get; }

    /// <summary>Whether cutting it exactly is better than halving it again.</summary>
    public bool IsLeaf => Kinks <= 4 * Dimension || _stalls > Dimension || Box.Radius[^1] <= Frame.Resolution;

    private int Dimension => _landscape.Dimension;

    private long Kinks => OrderedSum.KinksOf(Sums) + Walls.Length;

    public Rational[] Middle() => _landscape.Frame.Exact(Box, 0);

    public Polytope Outline() => _landscape.Frame.Outline(Box);

    /// <summary>The halves that may hold a feasible point and that <paramref name="matters"/> accepts.</summary>
    public List<Patch> Halve(Domain domain, Predicate<Patch> matters)
    {
        var axis = _depth % Dimension;
        double[] radius = [.. Box.Radius];
        radius[axis] /= 2;
        List<Patch> halves = [];
        for (var side = -1; side <= 1; side += 2)
        {
            double[] center = [.. Box.Center];
            center[axis] += side * radius[axis];
            var half = new Patch(_landscape, new Box(center, radius), Sums, Walls, this);

            // A box without walls is feasible throughout or nowhere.
            if (matters(half) && (half.Walls.Length > 0 || Walls.Length == 0 || domain.Admits(half.Middle())))
                halves.Add(half);
        }

        foreach (var half in halves)
            half._stalls += halves.Count == 2 && half._mark == _mark ? 1 : 0;
        return halves;
    }

    /// <summary>True only if one direction improves every criterion everywhere in the box, and leads away from its walls.</summary>
    public bool SlopesAway()
    {
        // Gilbert's method looks for the point nearest to 0 in the hull of the unit gradients; its opposite is such a direction.
        var direction = new double[Dimension];
        for (var round = 0; round < 6 * Dimension; round++)
        {
            if (MostUphill(direction) is not { } uphill)
                return true;
            double[] toward = [.. direction.Zip(uphill, (own, other) => -other - own)];
            var share = round == 0 ? 1 : Math.Min(-Estimate.Dot(direction, toward) / Estimate.Dot(toward, toward), 1);
            for (var axis = 0; axis < direction.Length; axis++)
                direction[axis] += share * toward[axis];

            // This also ends on the NaN of a gradient that is 0.
            if (!(share > 0 && Estimate.Dot(direction, direction) > 1e-10))
                return false;
        }

        return false;
    }

    // Of the gradients and normals that do not surely fall in the direction, the one that rises most, at length 1.
    private double[]? MostUphill(double[] direction)
    {
        var (most, rise) = ((double[]?)null, double.NegativeInfinity);
        foreach (var estimate in Estimates)
            Consider(estimate.Steepest(direction), estimate.Slack);
        foreach (var wall in Walls)
            Consider(wall.Normal, Frame.Slack);
        return most;

        void Consider(double[] gradient, double slack)
        {
            var (slope, length) = (Estimate.Dot(gradient, direction), Math.Sqrt(Estimate.Dot(gradient, gradient)));
            if (slope >= -slack && (most is null || slope / length > rise))
                (most, rise) = (Array.ConvertAll(gradient, coordinate => coordinate / length), slope / length);
        }
    }
}
