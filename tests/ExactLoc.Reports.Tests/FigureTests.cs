using System.Xml.Linq;
using ExactLoc.Formats;
using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Tests;

namespace ExactLoc.Reports.Tests;

public sealed class FigureTests
{
    private static readonly XNamespace Names = "http://www.w3.org/2000/svg";

    [Fact]
    public void The_example_figure_is_current() => Assert.True(
        File.ReadAllText(Checkout.PathOf("docs/examples/town.svg")) == Samples.Text(Report.WriteSvg, Samples.Town),
        "Run: exactloc solve docs/examples/town.json -o docs/examples/town.svg");

    [Theory]
    [MemberData(nameof(Samples.All), MemberType = typeof(Samples))]
    public void Every_kind_of_problem_gives_a_well_formed_figure_of_its_answer(string name)
    {
        var paths = Figure(Samples.Named(name)).Descendants(Names + "path").ToList();
        Assert.All(paths, path => Assert.Matches("^[-0-9. MLZa]+$", path.Attribute("d")!.Value));
        Assert.Contains(paths, path => path.Parent!.Name == Names + "g" && Colours(path).Contains(Palette.Ramp[0]));
    }

    [Fact]
    public void Hostile_names_stay_text()
    {
        var figure = Figure(Samples.Named("hostile"));
        var elements = figure.Descendants().Select(element => element.Name.LocalName).ToHashSet();
        Assert.Equal(["clipPath", "g", "path", "text", "title"], elements.Order());
        var texts = figure.Descendants(Names + "text").Select(text => text.Value).ToHashSet();
        Assert.Subset(texts, Samples.HostileTexts.ToHashSet());
    }

    [Theory]
    [InlineData("town", 5, 5)]
    [InlineData("bent", 0, 0)]
    [InlineData("obnoxious-directed", 1, 0)]
    public void Only_ends_that_no_piece_includes_are_hollow(string name, int onMap, int onPlot)
    {
        var hollow = Figure(Samples.Named(name)).Descendants(Names + "path")
            .Where(path => Colours(path) is [Palette.Paper, { } outline] && Palette.Ramp.Contains(outline))
            .ToLookup(path => path.Parent!.Name == Names + "g", path => path.Attribute("d")!.Value.AsSpan().Count('M'));
        Assert.Equal((onMap, onPlot), (hollow[true].Sum(), hollow[false].Sum()));
    }

    [Fact]
    public void A_piece_without_any_of_its_ends_is_lettered_at_its_middle() => Assert.Contains(
        "edge v5-v6 at 1/2", Figure(Samples.Named("obnoxious-directed")).Descendants(Names + "text").Select(text => text.Value));

    [Fact]
    public void The_ramp_gets_lighter_all_the_way_so_that_it_needs_no_sense_of_colour()
    {
        var lightness = Palette.Ramp.Select(colour => Convert.FromHexString(colour[1..]))
            .Select(rgb => rgb.Zip([0.2126, 0.7152, 0.0722], (level, share) => share * Math.Pow(level / 255.0, 2.2)).Sum());
        Assert.Equal(lightness.Order(), lightness);
    }

    [Fact]
    public void A_layout_keeps_the_nodes_of_a_grid_apart_and_its_edges_short()
    {
        var builder = new NetworkBuilder();
        for (var k = 0; k < 20; k++)
            builder.Edge($"{k / 4},{k % 4}", $"{k / 4},{(k % 4) + 1}", 1).Edge($"{k % 4},{k / 4}", $"{(k % 4) + 1},{k / 4}", 1);
        var network = builder.Build();
        var points = NetworkLayout.Of(network);
        var closest = points.SelectMany((point, k) => points[..k].Select(other => (other - point).Length)).Min();
        var longest = network.Tails.Zip(network.Heads, (tail, head) => (points[tail] - points[head]).Length).Max();
        Assert.InRange(longest / closest, 1, 1.5);
    }

    [Theory]
    [InlineData("plane")]
    [InlineData("ordered-2.1")]
    [InlineData("euclidean")]
    public void A_criterion_is_nearly_constant_along_each_level_curve(string name)
    {
        var problem = (SpaceProblem)Samples.Named(name) with { Forbidden = [], Region = null };
        var scene = new Scene(problem, Solver.Solve(problem));
        Assert.InRange(scene.Curves[0].Lines.Count, 5, 30);
        foreach (var line in scene.Curves[0].Lines)
        {
            var values = line.Where((_, k) => k % ((line.Length / 3) + 1) == 0)
                .Select(dot => Location.Point(scene.Map.Axes[0].NumberAt(dot.X), scene.Map.Axes[1].NumberAt(dot.Y)))
                .Select(place => (double)Solver.Explain(problem, place).Values[0])
                .ToList();
            Assert.InRange(values.Max() / values.Min(), 1, 1.03);
        }
    }

    private static string?[] Colours(XElement path) => [path.Attribute("fill")?.Value, path.Attribute("stroke")?.Value];

    private static XElement Figure(Problem problem) => XElement.Parse(Samples.Text(Report.WriteSvg, problem));
}
