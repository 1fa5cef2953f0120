namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Several facilities anywhere on a network, against C++ that does only a part of the work.</summary>
internal sealed class PlacementSuite : RatioSuite
{
    public override string Name => "placements";

    protected override void Run(Workshop workshop)
    {
        Header("problem", "facilities", "seconds", "MB", "against", "its seconds", "share");
        var pairs = Workshop.ReportedSeconds(Workshop.Median(3, workshop.Peer("node_pairs"), "2500"));
        Compare("districts 2500 0 2", "2", "`node_pairs 2500`", pairs);
        Compare("town 100 1 1", "2", "a yardstick", workshop.Yardstick);
        Compare("districts 25 0 3", "3", "a yardstick", workshop.Yardstick);

        void Compare(string name, string facilities, string peer, double seconds)
        {
            var run = workshop.Solve(3, workshop.Generated(name), "--facilities", facilities);
            Row(
                $"`{name}`",
                facilities,
                $"{run.Seconds:F2}",
                $"{run.Megabytes:F0}",
                peer,
                $"{seconds:F2}",
                Share(run.Seconds / seconds));
        }
    }
}
