using ExactLoc.Cells;
using ExactLoc.Networks.Tracing;
using ExactLoc.Placements;
using ExactLoc.Solving;

namespace ExactLoc.Networks;

/// <summary>Problems on a network: chooses how their cells are cut, and says how edges meet at nodes.</summary>
internal class NetworkFamily(NetworkInstance instance) : CellFamily(instance.Problem)
{
    private readonly TreeFolding? _tree = instance.Problem.Facilities == 1 ? TreeFolding.For(instance) : null;

    internal override IReadOnlyList<Cell> Cut(SolveRun run) =>
        _tree is not null ? _tree.Cut(run.Cancellation)
        : instance.Problem.Facilities == 1 ? new TracedCells(instance).Cut(run)
        : PlacementCells.Cut(instance, run);

    internal override Rational[] Evaluate(Location location)
    {
        if (location.On.Length != instance.Problem.Facilities || location.At.Length != location.On.Length)
        {
            throw new InvalidInputException(
                $"The problem places {instance.Problem.Facilities} on a network, and the location has {location.On.Length}. " +
                "Give a node or a place on an edge for each facility.");
        }

        return new PlainDistances(instance).Values([.. location.On.Zip(location.At, FeasiblePlace)]);
    }

    protected override IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, SolveRun run) =>
        _tree is not null && Problem.Order is Order.Pareto or Order.WeakPareto ? cells : base.Keep(cells, run);

    protected override ImmutableArray<Site> SitesOf(Host host) => [.. host.Codes.ToArray().Select(instance.SiteOf)];

    // A facility that stays at an edge's end is on that node, and facilities are listed by ascending code.
    protected override Cell Normalize(Cell cell)
    {
        var codes = cell.Host.Codes.ToArray();
        for (var k = 0; k < codes.Length; k++)
        {
            var share = cell.Corners[0].At[k];
            if (Array.TrueForAll(cell.Corners, corner => corner.At[k] == share))
                codes[k] = CodeAt(codes[k], share);
        }

        int[] order = codes.Length == 1 ? [0] : [.. Enumerable.Range(0, codes.Length).OrderBy(k => codes[k])];
        var host = new Host(Array.ConvertAll(order, k => codes[k]));
        return host.Equals(cell.Host) ? cell : new Cell(host, Array.ConvertAll(cell.Corners, Respell), cell.Without);

        Corner Respell(Corner corner) => corner with { At = Array.ConvertAll(order, k => codes[k] < instance.NodeCount ? 0 : corner.At[k]) };
    }

    private int CodeAt(int code, Rational share) => code < instance.NodeCount ? code
        : share == 0 ? instance.Network.Tails[code - instance.NodeCount]
        : share == 1 ? instance.Network.Heads[code - instance.NodeCount]
        : code;

    private (int Code, Rational Share) FeasiblePlace(Site site, Rational share)
    {
        if (share < 0 || share > 1)
            throw new InvalidInputException($"The place {share} on {site} is off the edge. Give a share from 0 to 1.");
        var code = CodeAt(site.IsEdge ? instance.EdgeCode(instance.EdgeNamed(site.Id, "a place")) : instance.NodeNamed(site.Id, "a place"), share);
        return (code < instance.NodeCount ? instance.IsSiteNode[code] : instance.IsSiteEdge[code - instance.NodeCount])
            ? (code, share)
            : throw new InvalidInputException($"A facility cannot stand on {instance.SiteOf(code)}, which is not a site. Choose another place.");
    }
}
