using System.Numerics;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Discrete;

/// <summary>
/// Finds optimal placements on nodes by the walk over tuples of clusters. It takes any criteria, but few facilities.
/// </summary>
internal static class ClusterEnumeration
{
    public static void List<TDistance, TValue>(PlacementWorkers<TDistance, TValue> crew, TieListing listing)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var (run, facilities, order) = (crew.Run, crew.Scaled.Facilities, crew.Scaled.Order);
        var root = ClusterTree.Build(crew.Sites, withMost: !crew.Scaled.AllAttract, run);
        var criteria = Array.ConvertAll(crew.Scaled.Criteria, criterion => new RowCriterion<TDistance, TValue>(criterion));
        var (row, values) = (new TDistance[root.Least.Length], new TValue[criteria.Length]);
        var walk = new ClusterBranchAndBound<TDistance, TValue>(crew, root, facilities);
        Collect(walk);
        if (!listing.IsOverfull || walk.IsDone)
            return;

        // The ties so far may yet be beaten. So the front is finished without them, and then they are counted again.
        listing.Clear();
        crew.Archive.BeatsTies = true;
        while (!walk.IsDone && !run.ShouldStop())
            Advance(walk);
        crew.Archive.Update();
        crew.Archive.BeatsTies = false;
        Collect(new ClusterBranchAndBound<TDistance, TValue>(crew, root, facilities));

        void Collect(ClusterBranchAndBound<TDistance, TValue> tuples)
        {
            while (!tuples.IsDone && !run.ShouldStop())
            {
                foreach (var host in Advance(tuples))
                    Offer(host.Codes);
                if (!listing.IsTwiceOverfull && !tuples.IsDone)
                    continue;
                listing.KeepOptimal(Front(crew), order, run);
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
            CostTable.Nearest(crew.Sites, nodes, row);
            for (var q = 0; q < values.Length; q++)
                values[q] = criteria[q].Value(row);
            if (!crew.Front.Beats(values))
                listing.Add(new Placement(nodes, Array.ConvertAll(values, IntegerScaling.ToRational)));
        }
    }

    /// <summary>The best placements that the crew has tried.</summary>
    public static Placement[] Front<TDistance, TValue>(PlacementWorkers<TDistance, TValue> crew)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        crew.Archive.Update();
        return Array.ConvertAll(
            crew.Archive.Items, sample => new Placement(sample.Codes, Array.ConvertAll(sample.Values, IntegerScaling.ToRational)));
    }
}
