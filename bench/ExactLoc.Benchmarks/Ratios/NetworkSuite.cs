using ExactLoc.Formats;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>One facility on a network, against the time that C++ takes for the table of all distances.</summary>
internal sealed class NetworkSuite : RatioSuite
{
    public override string Name => "network";

    protected override void Run(Workshop workshop)
    {
        Header("problem", "seconds", "MB", "distance table, seconds", "share");
        string[] names =
        [
            "town 10000 1 1", "town 40000 1 1", "town 100000 1 1", "districts 40000 0 2", "districts 10000 0 3", "dense 2000 1 1",
        ];
        foreach (var name in names)
            Compare($"`{name}`", workshop.Solve(3, workshop.Generated(name)), workshop.AllPairsSeconds(workshop.Generated(name)));

        string[] birmingham =
        [
            "--network", workshop.Shared("data/tntp/Birmingham-England/Birmingham_Net.tntp"),
            "--largest-component", "--minimize", "median", "--maximize", "nearest",
        ];
        var imported = workshop.Cached("birmingham.json", path =>
            File.WriteAllText(path, Workshop.Run(workshop.ExactLoc, ["import", .. birmingham]).Output));
        Compare(
            "Birmingham-England, median against maximised nearest",
            workshop.Solve(3, birmingham),
            workshop.AllPairsSeconds(imported));

        Console.WriteLine();
        Header("problem", "seconds", "MB", "yardstick, seconds", "yardsticks");
        var town = (NetworkProblem)ProblemFile.Read(workshop.Generated("town 10000 1 1"));
        var extremes = workshop.Saved(
            "town-extremes.json",
            () => town with
            {
                Criteria = [Criterion.Nearest(town.Criteria[0].Weights).Maximized(), Criterion.Center(town.Criteria[1].Weights)],
            });
        Compare("`town 10000 1 1`, maximised nearest against center", workshop.Solve(3, extremes), workshop.Yardstick);
        foreach (var name in new[] { "dense 250 1 1", "dense 50 2 2", "tree 1000000 0 3" })
            Compare($"`{name}`", workshop.Solve(3, workshop.Generated(name)), workshop.Yardstick);
    }

    private static void Compare(string name, Measurement run, double peer) =>
        Row(name, $"{run.Seconds:F2}", $"{run.Megabytes:F0}", $"{peer:F2}", Share(run.Seconds / peer));
}
