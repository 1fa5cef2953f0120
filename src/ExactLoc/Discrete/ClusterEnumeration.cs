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
    public static void List<TLength, TValue>(PlacementWorkers<TLength, TValue> crew, int facilities, Order order, TieListing listing)
        where TLength : IBinaryInteger<TLength>
        where TValue : IBinaryInteger<TValue>
    {
        var run = crew.Run;
        if (ClusterTree.Build(crew.Sites, withMost: !crew.Scaled.AllAttract, run) is not { } root)
            return;
        var criteria = Array.ConvertAll(crew.Scaled.Criteria, criterion => new RowCriterion<TLength, TValue>(criterion));
        var (row, values) = (new TLength[root.Least.Length], new TValue[criteria.Length]);
        var walk = new ClusterBranchAndBound<TLength, TValue>(crew, root, facilities);
        Collect(walk);
        if (!listing.IsOverfull || walk.IsDone)
            return;

        // The ties so far may yet be beaten. So the front is finished without them, and then they are counted again.
        listing.Clear();
        crew.Front.BeatsTies = true;
        while (!walk.IsDone && !run.ShouldStop())
            Advance(walk);
        crew.UpdateFront();
        crew.Front.BeatsTies = false;
        Collect(new ClusterBranchAndBound<TLength, TValue>(crew, root, facilities));

        void Collect(ClusterBranchAndBound<TLength, TValue> tuples)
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

        IEnumerable<CandidateHost<TLength>> Advance(ClusterBranchAndBound<TLength, TValue> tuples)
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
    public static Placement[] Front<TLength, TValue>(PlacementWorkers<TLength, TValue> crew)
        where TLength : IBinaryInteger<TLength>
        where TValue : IBinaryInteger<TValue>
    {
        crew.UpdateFront();
        return Array.ConvertAll(
            crew.Front.Samples, sample => new Placement(sample.Codes, Array.ConvertAll(sample.Values, IntegerScaling.ToRational)));
    }
}
