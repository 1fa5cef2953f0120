using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Cuts one host exactly into cells, where a demand that matters changes its route, its facility or its rank.</summary>
/// <param name="criteria">The criteria.</param>
/// <param name="order">The order.</param>
/// <param name="isBeaten">True only if all is beaten that lies on or above the hull of these scaled values.</param>
/// <param name="run">The run.</param>
internal sealed class HostCutter(ScaledCriterion[] criteria, Order order, Func<Rational[][], bool> isBeaten, SolveRun run)
{
    private readonly bool _isConcave = Array.TrueForAll(criteria, criterion => criterion.IsConcave);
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
    /// <param name="forks">The routes within that box.</param>
    public List<Cell> Cut(int[] codes, Rational[] spans, Rational[][] boxes, Rational[] bounds, RouteChoices forks)
    {
        run.Counters?.Add(Counter.HostsCut);
        var start = Domain(codes.AsSpan(codes.Length - spans.Length), spans);
        for (var j = 0; j < spans.Length; j++)
        {
            start = start.Clip(Array.ConvertAll(start.Vertices, vertex => vertex[j] - bounds[2 * j]))!;
            start = start.Clip(Array.ConvertAll(start.Vertices, vertex => bounds[(2 * j) + 1] - vertex[j]))!;
        }

        List<Cell> cells = [];
        var tallies = Array.ConvertAll(criteria, each => PartialOrderedSum.Of(each, forks));
        var pending = new Stack<OpenRegion>([new OpenRegion(start, boxes, forks.Routes, tallies)]);
        while (pending.TryPop(out var part) && !run.ShouldStop())
        {
            if (Narrow(part) is not { } narrowed || SplitByRoute(narrowed, pending))
                continue;
            if (FormsOrSplit(narrowed, pending) is not { } forms)
                continue;
            var region = narrowed.Region;
            var values = Array.ConvertAll(region.Vertices, vertex => Array.ConvertAll(forms, form => form.AtLeading(vertex)));
            if (isBeaten(values) || (_isConcave && Descends(forms)))
                continue;
            var corners = new Corner[values.Length];
            for (var k = 0; k < corners.Length; k++)
            {
                corners[k] = new Corner(new Rational[codes.Length], values[k]);
                for (var j = 0; j < spans.Length; j++)
                    corners[k].At[codes.Length - spans.Length + j] = region.Vertices[k][j] / spans[j];
                for (var q = 0; q < criteria.Length; q++)
                    values[k][q] /= criteria[q].Scale;
            }

            cells.Add(new Cell(new Host(codes), corners, OpenFaces(forks.Jumps, narrowed)));
        }

        return cells;
    }

    private static OpenRegion? Narrow(OpenRegion part)
    {
        var extent = new RouteComparisons(part.Region);
        var boxes = Array.FindAll(part.Boxes, extent.MayOverlap);
        if (boxes.Length == 0)
            return null;
        var forks = Array.ConvertAll(part.Forks, routes => routes.Length == 1 ? routes : extent.Narrow(routes));
        return new OpenRegion(part.Region, boxes, forks, Array.ConvertAll(part.Tallies, tally => tally.Settle(extent, forks)));
    }

    // Each part is where one route is the shortest of a fork, so no cut runs on where its routes are not in use.
    private static bool SplitByRoute(OpenRegion part, Stack<OpenRegion> pending)
    {
        var isUsed = new bool[part.Forks.Length];
        foreach (var tally in part.Tallies)
            tally.MarkForks(isUsed);
        List<int> open = [];
        for (var fork = 0; fork < isUsed.Length; fork++)
        {
            if (isUsed[fork] && part.Forks[fork].Length > 1)
                open.Add(fork);
        }

        if (open.Count == 0)
            return false;

        // The middle one keeps the tree shallow if the cuts come in order, as they do along a path.
        var chosen = open[open.Count / 2];
        foreach (var route in part.Forks[chosen])
        {
            var region = part.Region;
            foreach (var other in part.Forks[chosen])
            {
                if (other.Way != route.Way && region is not null)
                    region = region.Split(Array.ConvertAll(region.Vertices, vertex => other.At(vertex) - route.At(vertex))).Above;
            }

            if (region is null)
                continue;
            var forks = (Route[][])part.Forks.Clone();
            forks[chosen] = [route];
            pending.Push(part with { Region = region, Forks = forks });
        }

        return true;
    }

    private static AffineForm[]? FormsOrSplit(OpenRegion part, Stack<OpenRegion> pending)
    {
        var forms = new AffineForm[part.Tallies.Length];
        for (var q = 0; q < forms.Length; q++)
        {
            if (part.Tallies[q].Form(part.Region, part.Forks, out var swap) is { } form)
            {
                forms[q] = form;
                continue;
            }

            var (below, above) = part.Region.Split(swap);
            pending.Push(part with { Region = below! });
            pending.Push(part with { Region = above! });
            return null;
        }

        return forms;
    }

    // A concave criterion never exceeds a cell's form, so a descent of the forms beats each point of the cell that
    // is free to take it.
    private bool Descends(AffineForm[] forms)
    {
        Rational[][] slopes = [.. forms[0].Coefficients.Select((_, j) => Array.ConvertAll(forms, form => form.Coefficients[j]))];
        return _descent.Exists(slopes, slopes);
    }

    private static int[][] OpenFaces(List<Jump> jumps, OpenRegion part) =>
        MaximalSets.OfFaces(jumps.ConvertAll(jump => jump.OpenFace(part.Region, part.Forks) ?? []));

    private sealed record OpenRegion(Polytope Region, Rational[][] Boxes, Route[][] Forks, PartialOrderedSum[] Tallies);
}
