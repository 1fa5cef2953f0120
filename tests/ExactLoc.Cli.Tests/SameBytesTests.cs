using System.Diagnostics;
using ExactLoc.Formats;
using ExactLoc.Tests.Networks;

namespace ExactLoc.Cli.Tests;

/// <summary>Vector widths are fixed when a process starts, so these run the command as processes.</summary>
public sealed class SameBytesTests : CommandTest
{
    [Theory]
    [InlineData("two medians")]
    [InlineData("three ranks on one-way streets")]
    [InlineData("lengths of 128 bits")]
    [InlineData("two facilities")]
    [InlineData("four on nodes")]
    [InlineData("the plane")]
    public async Task The_result_depends_on_neither_threads_nor_vector_instructions(string kind)
    {
        using (var writer = File.CreateText(PathOf("problem.json")))
            ProblemFile.Write(writer, MadeUp(kind, new Random(7)));
        string[] command = ["solve", PathOf("problem.json"), "--json", "--threads"];
        var expected = Program.Capture([.. command, "1"]).Output;
        Assert.Contains("\"vertices\"", expected, StringComparison.Ordinal);
        Assert.Equal(expected, Program.Capture([.. command, "4"]).Output);
        Assert.Equal(expected, await Printed([.. command, "2"], "DOTNET_EnableHWIntrinsic"));
        Assert.Equal(expected, await Printed([.. command, "3"], "DOTNET_EnableAVX2"));
    }

    private static Problem MadeUp(string kind, Random random)
    {
        switch (kind)
        {
            case "two medians":
                return Opposed(Towns.Grid(random, 24, 4));
            case "three ranks on one-way streets":
                var streets = Towns.Grid(random, 16, 4, oneWayShare: 0.5, zones: 3);
                return new NetworkProblem(streets, Criterion.Nearest().Maximized(), Criterion.Center(), Criterion.KCentrum(9));
            case "lengths of 128 bits":
                var town = Towns.Grid(random, 14, 4);
                var unit = Rational.Pow(10, -19);
                return Opposed(
                    new Network(town.Nodes, town.Edges.Select(e => e with { Length = e.Length + (random.Next(3) * unit) })));
            case "two facilities":
                return Opposed(Towns.Grid(random, 4, 9)) with { Facilities = 2 };
            case "four on nodes":
                return new NetworkProblem(Towns.Grid(random, 7, 3), Criterion.Median()) { Facilities = 4, Sites = Sites.Nodes };
            default:
                var points = Enumerable.Range(0, 12).Select(k => new DemandPoint($"p{k}", [random.Next(10), random.Next(10)]));
                return new SpaceProblem(points, Distance.L1, Criterion.Median(), Criterion.Nearest().Maximized())
                {
                    Region = new Area([0, 0], [9, 0], [9, 9], [0, 9]),
                };
        }

        NetworkProblem Opposed(Network network) => new(
            network,
            Criterion.Median(Towns.Weights(random, network, network.Nodes.Length, 1, 3)),
            Criterion.Median(Towns.Weights(random, network, network.Nodes.Length, 1, 3)).Maximized());
    }

    private static async Task<string> Printed(string[] arguments, string switchedOff)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            Environment = { [switchedOff] = "0" },
        };
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return output;
    }
}
