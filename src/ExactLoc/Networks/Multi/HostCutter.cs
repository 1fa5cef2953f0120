using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Cuts one host exactly into cells, where a demand that matters changes its route, its facility or its rank.</summary>
/// <remarks>
/// <para>
/// This is the subdivision into linearity regions, built as a binary space partition and not as a whole arrangement. A region is
/// split first where a shortest route changes (bottleneck and equilibrium hyperplanes), and then where two weighted distances
/// trade ranks that have different factors. Whatever is decided in a region is never looked at again in its parts.
/// </para>
/// <para>
/// Invariant: the pending regions and the cells have disjoint interiors, and cover all optima inside the host. Throughout a
/// region, each choice still holds a shortest route, and each <see cref="PartialOrderedSum"/> equals its criterion.
/// </para>
/// </remarks>
/// <param name="criteria">The criteria.</param>
/// <param name="order">The order.</param>
/// <param name="isBeaten">True only if all is beaten on or above the hull of these values, on the integer scales.</param>
/// <param name="run">The run.</param>
internal sealed class HostCutter(
    IntegerCriterion[] criteria, OrderRule order, Func<Rational[][], bool> isBeaten, SolveRun run)
{
    private readonly bool _isConcave = Array.TrueForAll(criteria, criterion => criterion.Source.IsConcave);
    private readonly DescentTest _descent = new(criteria.Length, order);

    /// <summary>All positions, from 0 to each span, with facilities that share an edge in ascending order.</summary>
    public static Polytope Domain(ReadOnlySpan<int> edges, Rational[] spans)
    {
        List<Rational[]> corners = [new Rational[edges.Length]];
        var isBox = true;
        for (var j = 0; j < edges.Length; j++)
            isBox &= j == 0 || edges[j] != edges[j - 1];
        if (isBox)
            return Polytope.Box(corners[0], spans);

        // A facility can be at the head of its edge only if the next one on that edge is.
        for (var j = edges.Length - 1; j >= 0; j--)
        {
            var isFollowed = j + 1 < edges.Length && edges[j + 1] == edges[j];
            foreach (var corner in corners.FindAll(corner => !isFollowed || !corner[j + 1].IsZero))
                corners.Add([.. corner[..j], spans[j], .. corner[(j + 1)..]]);
        }

        return Polytope.Hull(corners);
    }

    /// <summary>The cells that may hold an optimum with all the host's edge facilities strictly inside their edges.</summary>
    /// <param name="codes">The host.</param>
    /// <param name="spans">The span of each of its edges.</param>
    /// <param name="boxes">Boxes outside which all is beaten.</param>
    /// <param name="bounds">The box around them all.</param>
    /// <param name="choices">The routes within that box.</param>
    public List<Cell> Cut(int[] codes, Rational[] spans, Rational[][] boxes, Rational[] bounds, RouteChoices choices)
    {
        run.Counters?.Add(Counter.HostsCut);
        var start = ClipToBox(Domain(codes.AsSpan(codes.Length - spans.Length), spans), bounds);
        var sums = Array.ConvertAll(criteria, each => PartialOrderedSum.Of(each, choices));
        var pending = new Stack<OpenRegion>([new OpenRegion(start, boxes, choices.Routes, sums)]);
        List<Cell> cells = [];
        while (pending.TryPop(out var next) && !run.ShouldStop())
        {
            if (Narrow(next) is not { } part || SplitByRoute(part, pending))
                continue;
            if (FormsOrSplitByRank(part, pending) is not { } forms)
                continue;
            var vertices = part.Region.Vertices;
            var values = Array.ConvertAll(vertices, vertex => Array.ConvertAll(forms, form => form.AtLeading(vertex)));
            if (isBeaten(values) || (_isConcave && Descends(forms)))
                continue;
            cells.Add(new Cell(new Host(codes), Corners(codes.Length, spans, vertices, values), OpenFaces(choices.Jumps, part)));
        }

        return cells;
    }

    // The box must meet the region.
    private static Polytope ClipToBox(Polytope region, Rational[] box)
    {
        for (var j = 0; j < box.Length / 2; j++)
        {
            region = region.Clip(Array.ConvertAll(region.Vertices, vertex => vertex[j] - box[2 * j]))!;
            region = region.Clip(Array.ConvertAll(region.Vertices, vertex => box[(2 * j) + 1] - vertex[j]))!;
        }

        return region;
    }

    // Drops the boxes, the routes and the doubts about rank that a region no longer has. Null if it meets no box.
    private static OpenRegion? Narrow(OpenRegion part)
    {
        var comparisons = new RouteComparisons(part.Region);
        var boxes = Array.FindAll(part.Boxes, comparisons.MayOverlap);
        if (boxes.Length == 0)
            return null;
        var choices = Array.ConvertAll(part.Choices, routes => routes.Length == 1 ? routes : comparisons.Narrow(routes));
        var sums = Array.ConvertAll(part.Sums, sum => sum.Settle(comparisons, choices));
        return new OpenRegion(part.Region, boxes, choices, sums);
    }

    // Pushes a part for each route of one choice, where that route is the shortest. So no cut runs on where its two routes are
    // not in use. False if every choice that matters has one route left.
    private static bool SplitByRoute(OpenRegion part, Stack<OpenRegion> pending)
    {
        var undecided = UndecidedChoices(part);
        if (undecided.Count == 0)
            return false;

        // The middle one keeps the tree shallow if the cuts come in order, as they do along a path.
        var chosen = undecided[undecided.Count / 2];
        foreach (var route in part.Choices[chosen])
        {
            if (WhereShortest(part.Region, route, part.Choices[chosen]) is not { } region)
                continue;
            var choices = (Route[][])part.Choices.Clone();
            choices[chosen] = [route];
            pending.Push(part with { Region = region, Choices = choices });
        }

        return true;
    }

    // The choices with several routes on which some criterion may depend.
    private static List<int> UndecidedChoices(OpenRegion part)
    {
        var isUsed = new bool[part.Choices.Length];
        foreach (var sum in part.Sums)
            sum.MarkChoices(isUsed);
        List<int> undecided = [];
        for (var choice = 0; choice < isUsed.Length; choice++)
        {
            if (isUsed[choice] && part.Choices[choice].Length > 1)
                undecided.Add(choice);
        }

        return undecided;
    }

    private static Polytope? WhereShortest(Polytope whole, Route route, Route[] routes)
    {
        var region = whole;
        foreach (var other in routes)
        {
            if (other.Way != route.Way && region is not null)
                region = region.Split(Array.ConvertAll(region.Vertices, vertex => other.At(vertex) - route.At(vertex))).Above;
        }

        return region;
    }

    // Each criterion's affine form. If one has none, null, and the two sides of a change of rank are pushed.
    private static AffineForm[]? FormsOrSplitByRank(OpenRegion part, Stack<OpenRegion> pending)
    {
        var forms = new AffineForm[part.Sums.Length];
        for (var q = 0; q < forms.Length; q++)
        {
            if (part.Sums[q].Form(part.Region, part.Choices, out var heights) is { } form)
            {
                forms[q] = form;
                continue;
            }

            var (below, above) = part.Region.Split(heights);
            pending.Push(part with { Region = below! });
            pending.Push(part with { Region = above! });
            return null;
        }

        return forms;
    }

    // A concave criterion never exceeds a cell's form anywhere on the host. So if some direction improves the forms, it beats
    // each point of the cell that is strictly inside the edges.
    private bool Descends(AffineForm[] forms)
    {
        Rational[][] slopes = [.. forms[0].Coefficients.Select((_, j) => Array.ConvertAll(forms, form => form.Coefficients[j]))];
        return _descent.Exists(slopes, slopes);
    }

    // Turns positions into shares of edges, and the values, in place, from the integer scales into the problem's own.
    private Corner[] Corners(int facilities, Rational[] spans, Rational[][] vertices, Rational[][] values)
    {
        var corners = new Corner[vertices.Length];
        for (var k = 0; k < corners.Length; k++)
        {
            var shares = new Rational[facilities];
            for (var j = 0; j < spans.Length; j++)
                shares[facilities - spans.Length + j] = vertices[k][j] / spans[j];
            for (var q = 0; q < criteria.Length; q++)
                values[k][q] /= criteria[q].Scale;
            corners[k] = new Corner(shares, values[k]);
        }

        return corners;
    }

    private static int[][] OpenFaces(List<Jump> jumps, OpenRegion part) =>
        MaximalSets.OfFaces(jumps.ConvertAll(jump => jump.OpenFace(part.Region, part.Choices) ?? []));

    /// <summary>A region that is still to be cut.</summary>
    /// <param name="Region">The positions of the facilities on edges.</param>
    /// <param name="Boxes">The host's boxes that may meet it.</param>
    /// <param name="Choices">For each choice, the routes that may be shortest in it.</param>
    /// <param name="Sums">The criteria there.</param>
    private sealed record OpenRegion(Polytope Region, Rational[][] Boxes, Route[][] Choices, PartialOrderedSum[] Sums);
}
