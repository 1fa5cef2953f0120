using ExactLoc.Formats.Text;
using ExactLoc.Tests;

namespace ExactLoc.Formats.Tests.Inputs;

public sealed class ProblemFileTests : Folder
{
    internal const string OnRoads = """
        {
          "format": "exactloc-problem/1",
          "network": {
            "crs": "EPSG:4326",
            "nodes": [
              {"id": "a\"\n", "x": -0.05, "y": "1/3"},
              {"id": "ü", "through": false}
            ],
            "edges": [
              {"id": "e", "from": "a\"\n", "to": "ü", "length": "0.12345678901234567890123", "oneway": true, "path": [[1, 2]]}
            ]
          },
          "facilities": 2,
          "sites": {
            "nodes": ["a\"\n"],
            "edges": []
          },
          "existing": ["ü"],
          "criteria": [
            {"name": "n", "objective": "cent-dian", "alpha": 0.5, "sense": "max", "trip": "in", "weights": {"ü": -2}},
            {"objective": "ordered", "lambda": [1, "29/3"]}
          ],
          "order": "lex-all"
        }

        """;

    internal const string InSpace = """
        {
          "format": "exactloc-problem/1",
          "space": {
            "distance": {"polygon": 8},
            "points": [
              {"id": "a", "at": [0, 0], "distance": {"ball": [[1, 0], [-1, 1], [-1, -1]]}},
              {"id": "b", "at": [1, 2], "distance": "linf"}
            ],
            "region": [[0, 0], [9, 0], [0, 9]],
            "forbidden": [
              [[1, 1], [2, 1], [1, 2]]
            ]
          },
          "criteria": [
            {"objective": "k-centrum", "k": 2, "distance": {"lp": 1.5}}
          ],
          "order": "pareto"
        }

        """;

    [Theory]
    [InlineData(OnRoads)]
    [InlineData(InSpace)]
    public void Every_key_survives_reading_and_writing(string text) => Assert.Equal(text, Written(ProblemFile.Parse(text)));

    [Fact]
    public void The_worked_examples_are_written_as_they_were_read()
    {
        var paths = Directory.GetFiles(Checkout.PathOf("tests/cases"), "*.json");
        Assert.NotEmpty(paths);
        foreach (var text in paths.Select(ProblemFile.Read).Select(Written))
            Assert.Equal(text, Written(ProblemFile.Parse(text)));
    }

    [Fact]
    public void Edges_may_come_before_their_nodes_and_ids_may_be_bare_or_escaped()
    {
        const string Edge = """ "edges": [{"id": 1, "from": 10, "to": "\u00fc]", "length": 1}] """;
        const string Nodes = """ "nodes": [{"id": "ü]"}, {"id": "10"}] """;
        foreach (var parts in (string[])[$"{Edge}, {Nodes}", $"{Nodes}, {Edge}"])
        {
            var problem = ProblemFile.Parse($$"""{"format": "exactloc-problem/1", "network": { {{parts}} } }""");
            Assert.Equal("10-ü] 1", Edges(Assert.IsType<NetworkProblem>(problem).Network));
        }
    }

    [Fact]
    public void A_formatted_number_reads_back_as_itself()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            var denominator = Rational.Pow(2, random.Next(22)) * Rational.Pow(5, random.Next(22)) * (round % 7 == 0 ? 3 : 1);
            var value = (random.NextInt64(-long.MaxValue, long.MaxValue) >> random.Next(63)) / denominator;
            Assert.Equal(value, Rational.Parse(NumberText.Format(value)));
        }
    }

    [Theory]
    [InlineData("\"through\"", "\"thru\"", "line 7", "Did you mean 'through'?")]
    [InlineData("\"to\": \"ü\"", "\"to\": \"u\"", "Edge 'e'", "no node")]
    [InlineData("{\"id\": \"ü\"", "{\"id\": \"a\\\"\\n\"", "Two nodes", "its own")]
    [InlineData("-0.05", "1e999999999", "line 6", "exponent")]
    [InlineData("-0.05", "\"NaN\"", "line 6", "not a number")]
    [InlineData("\"facilities\": 2,", "\"facilities\": 2", "line 14", "not valid JSON")]
    public void A_slip_is_named_with_its_place(string right, string wrong, string place, string cause) =>
        Refused(() => ProblemFile.Parse(OnRoads.Replace(right, wrong, StringComparison.Ordinal)), place, cause);

    [Fact]
    public void Each_limit_holds_at_its_border()
    {
        Border("-0.05", Limits.NumberLength, size => new string('7', size), "characters");
        Border("-0.05", Limits.Exponent, size => $"1e-{size}", "exponent");
        Border(
            "\"facilities\": 2",
            Limits.Nesting - 1,
            size => $"\"note\": {new string('[', size)}{new string(']', size)}",
            "depth");
        Border(
            "{\"objective\": \"ordered\"",
            Limits.Criteria - 2,
            size => Repeat("{}, ", size) + "{\"objective\": \"ordered\"",
            "criteria");
        Border("[0, 0], \"distance\"", Limits.Dimensions - 1, size => $"[{Repeat("0, ", size)}0], \"distance\"", "coordinates");

        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

        static void Border(string part, int most, Func<int, string> replacement, string cause)
        {
            var text = OnRoads.Contains(part, StringComparison.Ordinal) ? OnRoads : InSpace;
            Assert.NotNull(ProblemFile.Parse(text.Replace(part, replacement(most), StringComparison.Ordinal)));
            Refused(() => ProblemFile.Parse(text.Replace(part, replacement(most + 1), StringComparison.Ordinal)), cause);
        }
    }

    [Fact]
    public void Unlike_fractions_are_refused_before_their_denominator_grows_huge()
    {
        var rows = string.Concat(Enumerable.Range(0, 2000).Select(k => $"\na,b,1/{1_000_000_000_000 + k}"));
        Refused(new ProblemImport { Network = Save("e.csv", "from,to,length" + rows) }, "e.csv", "common denominator");
    }

    private static string Written(Problem problem)
    {
        var writer = new StringWriter();
        ProblemFile.Write(writer, problem);
        return writer.ToString();
    }
}
