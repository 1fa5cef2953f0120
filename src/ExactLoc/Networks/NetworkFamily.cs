using System.Runtime.InteropServices;
using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Networks.BruteForce;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Multi;
using ExactLoc.Networks.Single;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks;

/// <summary>Problems on a network: chooses how their cells are cut, and says how edges meet at nodes.</summary>
internal class NetworkFamily(NetworkInstance instance) : CellFamily(instance.Problem)
{
    private readonly TreeFolding? _tree = instance.Problem.Facilities == 1 ? TreeFolding.For(instance) : null;

    internal override IReadOnlyList<Cell> Cut(SolveRun run)
    {
        var isSingle = instance.Problem.Facilities == 1;
        if (Folds(run))
            return _tree!.Cut(run);
        var isTiny = isSingle ? PlainCells.IsQuick(instance) : BruteForceCutter.IsQuick(instance);
        if (!run.Tuning.ForcesBruteForce && !(isTiny && run.Tuning.Allows(Shortcuts.TinyNetwork)))
            return isSingle ? new TracingCutter(instance).Cut(run) : PlacementCutter.Cut(instance, run);
        var cells = isSingle ? PlainCells.Cut(instance) : BruteForceCutter.Cut(instance);
        run.Counters?.Add(Counter.BruteForceCells, cells.Count);
        return cells;
    }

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
        Folds(run) && Problem.Order is Order.Pareto or Order.WeakPareto ? cells : base.Keep(cells, run);

    protected override ImmutableArray<Site> SitesOf(Host host)
    {
        var sites = new Site[host.Codes.Length];
        for (var k = 0; k < sites.Length; k++)
            sites[k] = instance.SiteOf(host.Codes[k]);
        return ImmutableCollectionsMarshal.AsImmutableArray(sites);
    }

    // A facility that stays at an edge's end is on that node, and facilities are listed by ascending code.
    protected override Cell Normalize(Cell cell)
    {
        var count = cell.Host.Codes.Length;
        var (codes, order) = (new int[count], new int[count]);
        for (var k = 0; k < count; k++)
        {
            var (share, stays, place) = (cell.Corners[0].At[k], true, k);
            foreach (var corner in cell.Corners)
                stays &= corner.At[k] == share;
            var code = stays ? CodeAt(cell.Host.Codes[k], share) : cell.Host.Codes[k];
            for (; place > 0 && codes[place - 1] > code; place--)
                (codes[place], order[place]) = (codes[place - 1], order[place - 1]);
            (codes[place], order[place]) = (code, k);
        }

        if (cell.Host.Codes.SequenceEqual(codes))
            return cell;
        var corners = new Corner[cell.Corners.Length];
        for (var v = 0; v < corners.Length; v++)
        {
            corners[v] = cell.Corners[v] with { At = new Rational[count] };
            for (var k = 0; k < count; k++)
                corners[v].At[k] = codes[k] < instance.NodeCount ? 0 : cell.Corners[v].At[order[k]];
        }

        return new Cell(new Host(codes), corners, cell.Without);
    }

    private bool Folds(SolveRun run) => _tree is not null && run.Tuning.Allows(Shortcuts.Tree) && !run.Tuning.ForcesBruteForce;

    private int CodeAt(int code, Rational share) => code < instance.NodeCount ? code
        : share == 0 ? instance.Network.Tails[code - instance.NodeCount]
        : share == 1 ? instance.Network.Heads[code - instance.NodeCount]
        : code;

    private (int Code, Rational Share) FeasiblePlace(Site site, Rational share)
    {
        if (share < 0 || share > 1)
            throw new InvalidInputException($"The place {share} on {site} is off the edge. Give a share from 0 to 1.");
        var code = CodeAt(
            site.IsEdge ? instance.EdgeCode(instance.EdgeNamed(site.Id, "a place")) : instance.NodeNamed(site.Id, "a place"),
            share);
        return (code < instance.NodeCount ? instance.IsSiteNode[code] : instance.IsSiteEdge[code - instance.NodeCount])
            ? (code, share)
            : throw new InvalidInputException(
                $"A facility cannot stand on {instance.SiteOf(code)}, which is not a site. Choose another place.");
    }
}
