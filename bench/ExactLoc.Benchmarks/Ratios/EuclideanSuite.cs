namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Certified optima of the 13,509 points of usa13509, at the default tolerance.</summary>
internal sealed class EuclideanSuite : RatioSuite
{
    public override string Name => "euclidean";

    protected override void Run(Workshop workshop)
    {
        Header("distance", "criterion", "seconds", "yardsticks", "MB");
        foreach (var distance in new[] { "l2-squared", "l2", "lp:3/2", "lp:3" })
        {
            foreach (var objective in new[] { "median", "center" })
            {
                var points = workshop.Shared("data/tsplib/usa13509.tsp");
                var run = workshop.Solve(3, "--points", points, "--distance", distance, "--minimize", objective);
                Row(distance, objective, $"{run.Seconds:F2}", Share(run.Seconds / workshop.Yardstick), $"{run.Megabytes:F0}");
            }
        }
    }
}
