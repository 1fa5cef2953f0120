using ExactLoc.Formats;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>How the network solver's cost changes with size, number width and threads, and what a start costs.</summary>
internal sealed class ScalingSuite : RatioSuite
{
    public override string Name => "scaling";

    protected override void Run(Workshop workshop)
    {
        Header("from", "to", "seconds", "MB", "time ratio", "memory ratio");
        Compare("100 demands on 100,000 nodes", "on 1,000,000", FewDemands(workshop, 100_000), FewDemands(workshop, 1_000_000));

        var town = workshop.Generated("town 10000 1 1");
        var longNumbers = workshop.Saved("town-long-numbers.json", () => WithLongNumbers((NetworkProblem)ProblemFile.Read(town)));
        Compare("`town 10000 1 1`", "six decimals, weights to 10^7", workshop.Solve(5, town), workshop.Solve(5, longNumbers));

        var city = workshop.Generated("town 40000 1 1");
        var (two, one) = Workshop.InTurns(
            15, () => workshop.Solve(1, city, "--threads", "2"), () => workshop.Solve(1, city, "--threads", "1"));
        Compare("`town 40000 1 1` on two threads", "on one", two, one);

        var empty = EmptyProgram(workshop);
        foreach (var name in new[] { "sum-4.2", "obnoxious-centers", "two-facility", "ordered-2.1" })
        {
            var path = Path.Combine(workshop.Root, "tests", "cases", name + ".json");
            var (bare, run) = Workshop.InTurns(
                31, () => Workshop.Run(empty), () => Workshop.Run(workshop.ExactLoc, "solve", path, "--json"));
            Compare("an empty .NET program", $"`{name}`", bare, run);
        }
    }

    private static void Compare(string from, string to, Measurement first, Measurement second) => Row(
        from,
        to,
        $"{first.Seconds:F3} to {second.Seconds:F3}",
        $"{first.Megabytes:F0} to {second.Megabytes:F0}",
        $"{second.Seconds / first.Seconds:F2}",
        $"{second.Megabytes / first.Megabytes:F2}");

    private static Measurement FewDemands(Workshop workshop, int nodes) =>
        workshop.Solve(3, workshop.Saved($"few-demands-{nodes}.json", () => TownWithFewDemands(workshop, nodes)));

    private static NetworkProblem TownWithFewDemands(Workshop workshop, int nodes)
    {
        var town = (NetworkProblem)ProblemFile.Read(workshop.Generated($"town {nodes} 1 1"));
        var random = new Random(1);
        var demands = town.Network.Nodes.Select(node => node.Id).OrderBy(_ => random.Next()).Take(100).ToList();
        return town with { Criteria = [.. town.Criteria.Select(criterion => Reweighted(criterion, demands, weight => weight))] };
    }

    private static NetworkProblem WithLongNumbers(NetworkProblem town)
    {
        var random = new Random(1);
        var edges = town.Network.Edges
            .Select(edge => edge with { Length = edge.Length + new Rational(random.Next(1_000_000), 1_000_000) });
        return new NetworkProblem(
            new Network(town.Network.Nodes, edges),
            town.Criteria.Select(criterion =>
                Reweighted(criterion, criterion.Weights!.Keys, weight => (weight * 100_000) - random.Next(100_000))));
    }

    private static Criterion Reweighted(Criterion median, IEnumerable<string> demands, Func<Rational, Rational> change) =>
        Criterion.Median(demands.ToDictionary(id => id, id => change(median.Weights![id]))) with
        {
            IsMaximized = median.IsMaximized,
        };

    // It is built outside the repository, so that none of the repository's settings apply.
    private static string EmptyProgram(Workshop workshop)
    {
        var folder = Directory.CreateTempSubdirectory("empty").FullName;
        Workshop.Run("dotnet", "new", "console", "-n", "Empty", "-o", folder);
        Workshop.Run("dotnet", "build", folder, "-c", "Release", "-o", workshop.Scratch("empty"));
        Directory.Delete(folder, recursive: true);
        return workshop.Scratch("empty/Empty");
    }
}
