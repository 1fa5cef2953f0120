using ExactLoc.Formats;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>The largest towns in which several facilities are placed within a minute. It runs for many minutes.</summary>
/// <remarks>The sizes double. One is not tried if the growth so far says that it would take well over a minute.</remarks>
internal sealed class PlacementSizesSuite : RatioSuite
{
    private const double Limit = 60;
    private const double LeastGrowth = 2;

    private static readonly int[] Sizes = [16, 25, 49, 100, 196, 400, 784, 1600, 3136, 6400];
    private static readonly int[] Facilities = [2, 3, 4, 6];

    public override string Name => "placement-sizes";

    protected override void Run(Workshop workshop)
    {
        (string Title, Func<int, string> Problem)[] columns =
        [
            ("1 median", nodes => workshop.Generated($"districts {nodes} 0 1")),
            ("2 medians", nodes => workshop.Generated($"districts {nodes} 0 2")),
            ("median and center", nodes => WithCenter(workshop, nodes)),
            ("median and anti-median", nodes => workshop.Generated($"town {nodes} 1 1")),
            ("3 medians", nodes => workshop.Generated($"districts {nodes} 0 3")),
        ];
        Header(["facilities", .. columns.Select(column => column.Title)]);
        foreach (var facilities in Facilities)
            Row([$"{facilities}", .. columns.Select(column => Largest(workshop, column.Problem, facilities))]);
    }

    private static string Largest(Workshop workshop, Func<int, string> problem, int facilities)
    {
        var (largest, before) = ($"under {Sizes[0]}", Limit);
        foreach (var nodes in Sizes)
        {
            var seconds = workshop.Solve(1, problem(nodes), "--facilities", $"{facilities}", "--time-limit", $"{Limit}").Seconds;
            if (seconds >= Limit)
                break;
            largest = $"{nodes} ({seconds:F0} s)";
            if (seconds * Math.Max(seconds / before, LeastGrowth) > 1.5 * Limit)
                break;
            before = seconds;
        }

        return largest;
    }

    private static string WithCenter(Workshop workshop, int nodes) => workshop.Saved($"median-center-{nodes}.json", () =>
    {
        var town = (NetworkProblem)ProblemFile.Read(workshop.Generated($"districts {nodes} 0 2"));
        return town with { Criteria = [town.Criteria[0], Criterion.Center(town.Criteria[1].Weights)] };
    });
}
