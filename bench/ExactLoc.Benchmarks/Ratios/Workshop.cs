using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ExactLoc.Formats;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>One process: its wall time, its peak resident memory and what it printed.</summary>
internal sealed record Measurement(double Seconds, double Megabytes, string Output);

/// <summary>Builds the programs and inputs that suites need, and times processes. It needs Linux, g++ and GNU time.</summary>
internal sealed class Workshop
{
    private readonly Dictionary<string, double> _allPairs = [];
    private string? _exactLoc;

    public Workshop()
    {
        while (!File.Exists(Path.Combine(Root, "ExactLoc.sln")))
            Root = Path.GetDirectoryName(Root)
                ?? throw new DirectoryNotFoundException("Run the benchmarks inside the repository.");
        Directory.CreateDirectory(Scratch(""));
    }

    public string Root { get; } = AppContext.BaseDirectory;

    /// <summary>The Release build of the command.</summary>
    public string ExactLoc => _exactLoc ??= Build();

    /// <summary>The time of the distance table of <c>town 10000 1 1</c>.</summary>
    public double Yardstick => AllPairsSeconds(Generated("town 10000 1 1"));

    /// <summary>The median run by time.</summary>
    public static Measurement Median(int runs, string program, params string[] arguments) =>
        Median([.. Enumerable.Range(0, runs).Select(_ => Run(program, arguments))]);

    /// <summary>The median runs of two programs that take turns, so that a change in the machine's speed hits both.</summary>
    public static (Measurement First, Measurement Second) InTurns(int runs, Func<Measurement> first, Func<Measurement> second)
    {
        var pairs = Enumerable.Range(0, runs).Select(_ => (First: first(), Second: second())).ToList();
        return (Median([.. pairs.Select(pair => pair.First)]), Median([.. pairs.Select(pair => pair.Second)]));
    }

    /// <summary>Runs a program to its end. Exit status 3, a time limit, is no failure.</summary>
    public static Measurement Run(string program, params string[] arguments)
    {
        var report = Path.GetTempFileName();
        var start = new ProcessStartInfo("/usr/bin/time", ["-q", "-f", "%M", "-o", report, program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        var kilobytes = double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture);
        File.Delete(report);
        return process.ExitCode is 0 or 3
            ? new Measurement(seconds, kilobytes * 1024 / 1_000_000, output)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with status {process.ExitCode}.\n{output}{errors.Result}");
    }

    /// <summary>The <c>seconds</c> that a peer prints.</summary>
    public static double ReportedSeconds(Measurement run) => JsonElement.Parse(run.Output).GetProperty("seconds").GetDouble();

    public string Scratch(string name) => Path.Combine(Root, "artifacts", "ratios", name);

    /// <summary>A file in the folder of public data and the conformance checker, beside the repository.</summary>
    public string Shared(string relative) => Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));

    /// <summary>A scratch file, made by <paramref name="write"/> unless it is there from an earlier run.</summary>
    public string Cached(string name, Action<string> write)
    {
        var path = Scratch(name);
        if (!File.Exists(path))
        {
            write(path + ".part");
            File.Move(path + ".part", path);
        }

        return path;
    }

    /// <summary>A scratch problem file.</summary>
    public string Saved(string name, Func<Problem> make) => Cached(name, path =>
    {
        using var writer = File.CreateText(path);
        ProblemFile.Write(writer, make());
    });

    /// <summary>The problem file that the checker makes for a name such as <c>town 10000 1 1</c>.</summary>
    public string Generated(string name) => Cached(
        name.Replace(' ', '-') + ".json",
        path => File.WriteAllText(path, Run(Shared("conformance/check"), ["make", .. name.Split(' ')]).Output));

    /// <summary>A compiled program of bench/peers.</summary>
    public string Peer(string name, params string[] libraries) =>
        Cached(name, path =>
            Run("g++", ["-O2", "-std=c++17", Path.Combine(Root, "bench", "peers", name + ".cpp"), "-o", path, .. libraries]));

    /// <summary>The median run of <c>solve</c>, with the result written to <c>result.json</c> in the scratch folder.</summary>
    public Measurement Solve(int runs, params string[] arguments) =>
        Median(runs, ExactLoc, ["solve", .. arguments, "--quiet", "-o", Scratch("result.json")]);

    /// <summary>What all_pairs reports for the network of a problem file: the median of three runs.</summary>
    public double AllPairsSeconds(string problemPath)
    {
        if (_allPairs.TryGetValue(problemPath, out var seconds))
            return seconds;
        var network = ((NetworkProblem)ProblemFile.Read(problemPath)).Network;
        var unit = IntegerScaling.Multiplier(1, [.. network.Edges.Select(edge => edge.Length)]);
        List<string> arcs = [];
        foreach (var (e, edge) in network.Edges.Index())
        {
            arcs.Add($"{network.Tails[e]} {network.Heads[e]} {edge.Length * unit}");
            if (!edge.IsOneWay)
                arcs.Add($"{network.Heads[e]} {network.Tails[e]} {edge.Length * unit}");
        }

        File.WriteAllLines(Scratch("arcs.txt"), [$"{network.Nodes.Length} {arcs.Count}", .. arcs]);
        var reports = Enumerable
            .Range(0, 3)
            .Select(_ => ReportedSeconds(Run("sh", "-c", "\"$0\" < \"$1\"", Peer("all_pairs"), Scratch("arcs.txt"))));
        return _allPairs[problemPath] = reports.Order().ElementAt(1);
    }

    private static Measurement Median(Measurement[] runs) => runs.OrderBy(run => run.Seconds).ElementAt(runs.Length / 2);

    private string Build()
    {
        Run("dotnet", "build", Path.Combine(Root, "src", "ExactLoc.Cli"), "-c", "Release", "--disable-build-servers");
        return Path.Combine(Root, "artifacts", "bin", "ExactLoc.Cli", "release", "ExactLoc.Cli");
    }
}
