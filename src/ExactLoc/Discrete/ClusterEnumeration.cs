using System.Numerics;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Discrete;

/// <summary>
/// Finds optimal placements on nodes by branch and bound over tuples of clusters. It takes any criteria, but few facilities.
/// </summary>
internal static class ClusterEnumeration
{
    public static void List<TDistance, TValue>(PlacementWorkers<TDistance, TValue> workers, TieListing listing)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var (run, problem) = (workers.Run, workers.Problem);
        var root = ClusterTree.Build(workers.Sites, withMost: !problem.AllAttract, run);
        var criteria = Array.ConvertAll(problem.Criteria, criterion => new RowCriterion<TDistance, TValue>(criterion));
        var (row, values) = (new TDistance[root.Least.Length], new TValue[criteria.Length]);
        var search = new ClusterBranchAndBound<TDistance, TValue>(workers, root, problem.Facilities);
        Collect(search);
        if (!listing.IsOverfull || search.IsDone)
            return;

        // The ties so far may yet be beaten. So the front is finished without them, and then they are counted again.
        listing.Clear();
        workers.Archive.BeatsTies = true;
        while (!search.IsDone && !run.ShouldStop())
            Advance(search);
        workers.Archive.Update();
        workers.Archive.BeatsTies = false;
        Collect(new ClusterBranchAndBound<TDistance, TValue>(workers, root, problem.Facilities));

        void Collect(ClusterBranchAndBound<TDistance, TValue> tuples)
        {
            while (!tuples.IsDone && !run.ShouldStop())
            {
                foreach (var host in Advance(tuples))
                    Offer(host.Codes);
                if (!listing.IsTwiceOverfull && !tuples.IsDone)
                    continue;
                listing.KeepOptimal(Front(workers), problem.Order, run);
                if (listing.IsOverfull)
                    return;
            }
        }

        IEnumerable<CandidateHost<TDistance>> Advance(ClusterBranchAndBound<TDistance, TValue> tuples)
        {
            var hosts = tuples.Advance();
            run.Report(Math.Max(run.ShareDone, 0.95 * tuples.ShareDone));
            return hosts;
        }

        void Offer(int[] nodes)
        {
            if (run.ShouldStop())
                return;
            CostTable.Nearest(workers.Sites, nodes, row);
            for (var q = 0; q < values.Length; q++)
                values[q] = criteria[q].Value(row);
            if (!workers.Front.Beats(values))
                listing.Add(new Placement(nodes, Array.ConvertAll(values, IntegerScaling.ToRational)));
        }
    }

    /// <summary>The best placements that the workers have tried.</summary>
    public static Placement[] Front<TDistance, TValue>(PlacementWorkers<TDistance, TValue> workers)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        workers.Archive.Update();
        return Array.ConvertAll(
            workers.Archive.Items,
            sample => new Placement(sample.Codes, Array.ConvertAll(sample.Values, IntegerScaling.ToRational)));
    }
}
