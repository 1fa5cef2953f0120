using System.Runtime.InteropServices;
using ExactLoc.Cells;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Graph;

/// <summary>The locations on a network, and how edges meet at nodes.</summary>
internal sealed class NetworkLocations(NetworkInstance instance) : ILocationSpace
{
    public Rational[] Evaluate(Location location)
    {
        if (location.On.Length != instance.Problem.Facilities || location.At.Length != location.On.Length)
        {
            throw new InvalidInputException(
                $"The problem places {instance.Problem.Facilities} on a network, and the location has {location.On.Length}. " +
                "Give a node or a place on an edge for each facility.");
        }

        return new PlainDistances(instance).Values([.. location.On.Zip(location.At, FeasiblePlace)]);
    }

    public ImmutableArray<Site> SitesOf(Host host)
    {
        var sites = new Site[host.Codes.Length];
        for (var k = 0; k < sites.Length; k++)
            sites[k] = instance.SiteOf(host.Codes[k]);
        return ImmutableCollectionsMarshal.AsImmutableArray(sites);
    }

    // A facility that stays at an edge's end is on that node, and facilities are listed by ascending code.
    public Cell Normalize(Cell cell)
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
        return instance.IsSite(code)
            ? (code, share)
            : throw new InvalidInputException(
                $"A facility cannot stand on {instance.SiteOf(code)}, which is not a site. Choose another place.");
    }
}
