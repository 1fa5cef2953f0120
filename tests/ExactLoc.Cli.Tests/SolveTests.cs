using System.Text.Json.Nodes;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;

namespace ExactLoc.Cli.Tests;

public sealed class SolveTests : CommandTest
{
    [Fact]
    public void The_table_has_each_piece_with_its_open_ends() => Assert.Equal(
        [
            "The Pareto set has 2 pieces:",
            "",
            "where        at         f1           f2",
            "----------   --------   ----------   ------",
            "edge v2-v4   [0, 1]     7 to 6       8 to 9",
            "edge v1-v2   [0, 1/3)   10 to 29/3   7 to 8",
        ],
        Lines("solve", Case("sum-4.2"))[4..]);

    [Fact]
    public void A_long_answer_is_shown_by_its_extremes_and_some_places_between()
    {
        var lines = Lines("solve", Town, "--facilities", "2");
        Assert.Matches(@"^node church \+ node market +972500 +0 +best haul$", lines[8]);
        Assert.EndsWith("best quiet", lines[^3], StringComparison.Ordinal);
        Assert.InRange(lines.Length, 12, 20);
    }

    [Fact]
    public void Many_sites_come_after_their_values() => Assert.Matches(
        @"^\d+ +0 +nodes (\w+, ){3}\w+$", Lines("solve", Town, "--facilities", "4", "--sites", "nodes", "--order", "lex")[^1]);

    [Fact]
    public void A_long_list_of_sites_is_wrapped_and_kept_whole()
    {
        var (table, output) = (new TextTable("value", "where", "at"), new StringWriter());
        var list = string.Join(", ", Enumerable.Range(100, 40));
        table.Add("7", list, "");
        table.Print(new Terminal(output, TextWriter.Null));
        var rows = output.ToString().Split('\n')[2..^1];
        Assert.Equal((3, list), (rows.Length, string.Join(' ', rows.Select(row => row["value   ".Length..]))));
    }

    [Fact]
    public void Pieces_in_the_plane_are_shown_by_their_corners() =>
        Assert.Matches(@"^segment +\(0, 2\) to \(2, 0\) ", Lines("solve", Case("trap-max-order-segment"))[^1]);

    [Fact]
    public void Only_numbers_that_are_not_exact_are_marked()
    {
        var points = Write("points.csv", "x,y,w\n0,0,5\n1,1,1\n");
        var lines = Lines("solve", "--points", points, "--distance", "l2", "--minimize", "median:w");
        Assert.Contains("point   (0, 0)   ≈1.41421", lines);
    }

    [Fact]
    public void Names_cannot_steer_the_terminal()
    {
        var problem = Write("odd.json", """
            {"format": "exactloc-problem/1", "criteria": [{"name": "[red]\u001b[2J"}],
             "network": {"nodes": [{"id": "東京\r"}], "edges": []}}
            """);
        Assert.Equal(
            [@"where             [red]\u001B[2J", @"---------------   --------------", @"node 東京\u000D   0"],
            Lines("solve", problem)[^3..]);
    }

    [Fact]
    public void Json_is_all_that_is_printed_whatever_the_threads()
    {
        var expected = new StringWriter();
        ResultFile.Write(expected, Solver.Solve(ProblemFile.Read(Town)));
        Assert.Equal((0, expected.ToString(), ""), Program.Capture("solve", Town, "--json", "--threads", "1"));
        Assert.Equal((0, expected.ToString(), ""), Program.Capture("solve", Town, "--json", "--threads", "5"));
    }

    [Fact]
    public void The_example_town_is_the_same_in_its_tables()
    {
        var folder = Path.GetDirectoryName(Town);
        var fromTables = Program.Capture(
            "solve", "--network", Path.Join(folder, "streets.csv"), "--nodes", Path.Join(folder, "junctions.csv"),
            "--demand", Path.Join(folder, "homes.csv"), "--minimize", "median:people", "--maximize", "nearest", "--json");
        var pieces = JsonNode.Parse(Program.Capture("solve", Town, "--json").Output)!["pieces"]!;
        Assert.Equal(pieces.ToJsonString(), JsonNode.Parse(fromTables.Output)!["pieces"]!.ToJsonString());
    }

    [Fact]
    public void A_time_limit_gives_status_3_and_files_that_say_so()
    {
        var (status, output, error) = Program.Capture(
            "solve", Town, "--facilities", "3", "--time-limit", "0", "-o", PathOf("a.json"), "-o", PathOf("a.svg"));
        Assert.Equal((3, ""), (status, error));
        Assert.Contains("Incomplete", output, StringComparison.Ordinal);
        Assert.Contains("note: The time limit", output, StringComparison.Ordinal);
        Assert.False(ResultFile.Read(PathOf("a.json")).IsComplete);
        Assert.Contains("Incomplete", File.ReadAllText(PathOf("a.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.25, 10, null, "about 30 s left")]
    [InlineData(0.01, 20, null, "about 33 min left")]
    [InlineData(0.01, 10, 60, "stops in 50 s")]
    [InlineData(0, 10, null, "10 s so far")]
    public void The_estimate_goes_by_the_pace_and_the_limit(double share, int seconds, int? limit, string text) => Assert.Equal(
        text,
        ProgressBar.TimeLeft(share, TimeSpan.FromSeconds(seconds), limit is { } given ? TimeSpan.FromSeconds(given) : null));
}
