using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.BruteForce;

/// <summary>
/// Every cell of every tuple of sites, with no bound and no scaling. The tuned cutters are tested against it, and a very small
/// problem is done this way before they would be compiled.
/// </summary>
internal sealed class BruteForceCutter(NetworkInstance instance) : ICutter
{
    /// <summary>Whether this way takes only some milliseconds.</summary>
    public static bool IsQuick(NetworkInstance instance) => instance.Problem.Facilities switch
    {
        1 => instance.NodeCount + instance.EdgeCount <= 24 && instance.Criteria.Length <= 4,
        2 => instance.NodeCount + instance.EdgeCount <= 10 && instance.Criteria.Length <= 2
            && !instance.Network.HasOneWayEdges && Array.TrueForAll(instance.Criteria, criterion => criterion.IsSum),
        _ => false,
    };

    public CutResult Cut(SolveRun run)
    {
        var (distances, codes) = (new PlainDistances(instance), new int[instance.Problem.Facilities]);
        List<Cell> cells = [];
        Place(0, 0);
        run.Counters?.Add(Counter.BruteForceCells, cells.Count);
        return new CutResult(cells);

        void Place(int facility, int lowest)
        {
            if (facility == codes.Length)
            {
                new PlainHost(instance, distances, (int[])codes.Clone()).Cut(cells);
                return;
            }

            for (var code = lowest; code < instance.NodeCount + instance.EdgeCount; code++)
            {
                codes[facility] = code;
                if (instance.IsSite(code))
                    Place(facility + 1, code);
            }
        }
    }
}
