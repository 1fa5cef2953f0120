using System.Text.Json;
using ExactLoc.Formats;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>
/// All optimal sets of OR-Library's p-median files, beside one optimum of the textbook program from <c>cbc</c>. It fails if a
/// value is not the published one.
/// </summary>
internal sealed class PMedianSuite : RatioSuite
{
    private static readonly string[] Compared = ["pmed1", "pmed2", "pmed3", "pmed6", "pmed7"];

    public override string Name => "p-median";

    protected override void Run(Workshop workshop)
    {
        Header("file", "p-median", "optimal sets", "seconds", "cbc", "share", "p-center", "optimal sets", "seconds");
        var (ourTotal, theirTotal) = (0.0, 0.0);
        foreach (var name in (string[])[.. Compared, "pmed11", "pmed16"])
        {
            var median = Solve(workshop, name, "median", "pmedopt.txt");
            var center = Solve(workshop, name, "center", "kcenteropt.txt");
            double? theirs = Compared.Contains(name) ? CbcSeconds(workshop, name, median.Value) : null;
            (ourTotal, theirTotal) = (ourTotal + (theirs is null ? 0 : median.Seconds), theirTotal + (theirs ?? 0));
            Row(
                name,
                median.Value,
                $"{median.Sets}",
                $"{median.Seconds:F2}",
                $"{theirs:F2}",
                theirs is { } seconds ? Share(median.Seconds / seconds) : "",
                center.Value,
                $"{center.Sets}",
                $"{center.Seconds:F2}");
        }

        Row("the first five", "", "", $"{ourTotal:F2}", $"{theirTotal:F2}", Share(ourTotal / theirTotal), "", "", "");
    }

    private static string[] Input(Workshop workshop, string name, string objective) =>
        ["--network", workshop.Shared($"data/orlib-pmed/{name}.txt"), "--sites", "nodes", "--minimize", objective];

    private static (string Value, int Sets, double Seconds) Solve(Workshop workshop, string name, string objective, string optima)
    {
        var run = workshop.Solve(3, Input(workshop, name, objective));
        var result = JsonElement.Parse(File.ReadAllText(workshop.Scratch("result.json")));
        var pieces = result.GetProperty("pieces");
        var value = pieces[0].GetProperty("vertices")[0].GetProperty("values")[0].GetString()!;
        var published = File.ReadLines(workshop.Shared($"data/orlib-pmed/{optima}"))
            .Select(Words)
            .First(words => words[0] == name)[1];
        return value == published && result.GetProperty("complete").GetBoolean()
            ? (value, pieces.GetArrayLength(), run.Seconds)
            : throw new InvalidOperationException($"The {objective} of {name} is incomplete, or {value} and not {published}.");
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static double CbcSeconds(Workshop workshop, string name, string optimum)
    {
        var run = Workshop.Run("cbc", workshop.Cached(name + ".lp", path => WriteProgram(workshop, name, path)), "solve");
        var value = run.Output.Split('\n').Select(Words).Single(words => words is ["Objective", "value:", _])[^1];
        return Rational.Parse(value) == Rational.Parse(optimum)
            ? run.Seconds
            : throw new InvalidOperationException($"cbc gives {value} for {name}, not {optimum}.");
    }

    // x_i_j serves demand i from site j, and y_j opens site j.
    private static void WriteProgram(Workshop workshop, string name, string path)
    {
        var file = workshop.Scratch(name + ".json");
        File.WriteAllText(file, Workshop.Run(workshop.ExactLoc, ["import", .. Input(workshop, name, "median")]).Output);
        var instance = new NetworkInstance((NetworkProblem)ProblemFile.Read(file));
        var distances = new PlainDistances(instance);
        var nodes = Enumerable.Range(0, instance.NodeCount);
        File.WriteAllLines(path, (IEnumerable<string>)
        [
            "Minimize",
            "cost:",
            .. nodes.SelectMany(j => distances.Row(j, Trip.Out).Select((distance, i) => $" + {distance} x_{i}_{j}")),
            "Subject To",
            .. nodes.SelectMany(i => nodes.Select(j => $" + x_{i}_{j}").Append(" = 1")),
            .. nodes.SelectMany(i => nodes.Select(j => $" x_{i}_{j} - y_{j} <= 0")),
            .. nodes.Select(j => $" + y_{j}").Append($" = {instance.Problem.Facilities}"),
            "Binaries",
            .. nodes.Select(j => $" y_{j}"),
            "End",
        ]);
    }
}
