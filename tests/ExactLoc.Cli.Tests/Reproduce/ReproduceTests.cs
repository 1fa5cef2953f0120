using ExactLoc.Cli.Printing;
using ExactLoc.Cli.Reproduce;
using ExactLoc.Tests;

namespace ExactLoc.Cli.Tests.Reproduce;

public class ReproduceTests
{
    [Fact]
    public void Every_example_is_as_expected_and_the_errata_are_marked()
    {
        var (status, output, error) = Program.Capture("reproduce");
        Assert.True(status == 0, output + error);
        Assert.Contains(
            """
              [erratum] Examples 4.2 and 4.3
                problem   sum-4.2, 1/G/•/d(V,G)/2-Σpar
                paper     v1-v2 on [0, 1/3]; v2-v4 on [0, 1]
                computed  v1-v2 on [0, 1/3); v2-v4 on [0, 1]
            """,
            output);
    }

    [Fact]
    public void Every_case_file_is_reproduced() => Assert.Equal(
        Directory.GetFiles(Checkout.PathOf("tests/cases"), "*.json").Select(Path.GetFileNameWithoutExtension).Order(),
        Examples.All().Select(example => example.Case).OfType<string>().Distinct().Order());

    [Fact]
    public void A_difference_is_shown_and_gives_status_1()
    {
        var (output, first) = (new StringWriter(), Examples.All()[0]);
        Assert.Equal(1, ReproduceCommand.Run(new Terminal(output, TextWriter.Null), [first, first with { Expected = "v3" }]));
        Assert.Contains("[DIFFERS] Example 4.1", output.ToString());
        Assert.Contains("expected  v3\n", output.ToString());
        Assert.Contains("1 of 2 answers", output.ToString());
    }

    [Theory]
    [InlineData("sum-4.2", "1/G/•/d(V,G)/2-Σpar")]
    [InlineData("sum-5.1-tree", "1/T/•/d(V,T)/3-Σpar")]
    [InlineData("obnoxious-directed", "1/GD/w≱0/d(V,G)/2-Σpar")]
    [InlineData("obnoxious-centers", "1/G/F/d(V,G)/(maxobnox,max)par")]
    [InlineData("two-facility", "2/T/•/d(V,T)/2-Σpar")]
    [InlineData("ordered-2.1", "1/P/•/l1/Σord")]
    [InlineData("trap-max-order-segment", "1/P/•/l1/2-ΣMO")]
    [InlineData("trap-third-criterion-breaks-ties", "1/P/•/l∞/3-maxpar")]
    [InlineData("trap-far-from-the-points", "1/P/•/γ/2-Σpar")]
    public void Solve_prints_the_classification(string name, string classification) =>
        Assert.Contains(classification, Program.Capture("solve", Checkout.PathOf($"tests/cases/{name}.json")).Output);

    [Fact]
    public void Restrictions_and_mixed_distances_are_classified()
    {
        var push = Criterion.KCentrum(1, new Dictionary<string, Rational> { ["a"] = -1 });
        var loopAndIsland = new Network([new("a"), new("b")], [new("loop", "a", "a", 1)]);
        var onNodes =
            new NetworkProblem(loopAndIsland, push, push) { Sites = Sites.Nodes, Existing = ["a"], Order = Order.LexAll };
        Assert.Equal("1/G/existing,w≱0/d(V,V)/(2-Σord)lex-all", onNodes.Classify());
        var area = new Area([0, 0, 0]);
        var solid = new SpaceProblem([new("a", [0, 0, 0], Distance.L2), new("b", [1, 1, 1])], Distance.L1, Criterion.Center());
        Assert.Equal("1/R^3/F,R/γi/max", (solid with { Region = area, Forbidden = [area] }).Classify());
        Assert.Equal("1/P/•/•/•", new SpaceProblem([], null).Classify());
    }
}
