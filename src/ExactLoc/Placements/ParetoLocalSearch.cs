using System.Numerics;
using ExactLoc.Cells;

namespace ExactLoc.Placements;

/// <summary>
/// Finds good placements on nodes by local search, so that bounds have something to lose against from the start.
/// </summary>
internal static class ParetoLocalSearch
{
    /// <summary>Each start tries every facility on every node.</summary>
    public const int MostStartsPerFacility = SamplesPerRound * RoundsPerFacility;

    private const int SamplesPerRound = 16;
    private const int RoundsPerFacility = 8;
    private const int NodesPerTask = 128;

    /// <summary>
    /// Moves each facility of the best placements so far to every node, until that finds nothing new or has taken long.
    /// </summary>
    public static void Find<TDistance, TValue>(PlacementWorkers<TDistance, TValue> workers)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var (nodes, facilities) = (workers.Nodes, workers.Problem.Facilities);
        var chunks = nodes.Chunk(NodesPerTask).ToArray();
        var tried = new HashSet<Host>();
        int[][] starts = [[.. Enumerable.Range(0, facilities).Select(k => nodes[(long)k * nodes.Length / facilities])]];
        for (var round = 0; round < RoundsPerFacility * facilities && starts.Length > 0; round++)
        {
            int[][] rests = [.. starts.SelectMany(Rests).Where(rest => tried.Add(new Host(rest)))];
            workers.Round(
                rests.Length * chunks.Length,
                (bounds, task) => bounds.TryLast(rests[task / chunks.Length], chunks[task % chunks.Length]));
            workers.Archive.Update();
            if (workers.Run.ShouldStop())
                return;
            var fresh = Array.FindAll(
                workers.Archive.Items, sample => Rests(sample.Codes).Any(rest => !tried.Contains(new Host(rest))));
            starts = Array.ConvertAll(Sampling.Spread(fresh, SamplesPerRound), sample => sample.Codes);
        }
    }

    private static IEnumerable<int[]> Rests(int[] codes) =>
        codes.Select((_, moved) => (int[])[.. codes[..moved], .. codes[(moved + 1)..]]);
}
