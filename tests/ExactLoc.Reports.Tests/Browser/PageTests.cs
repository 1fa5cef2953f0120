using ExactLoc.Tests;

namespace ExactLoc.Reports.Tests;

public sealed class PageTests(Chromium browser) : IClassFixture<Chromium>
{
    private const int MostExplained = 12;

    [BrowserTheory]
    [InlineData("map", "tradeoff")]
    [InlineData("tradeoff", "map")]
    public async Task Pointing_at_one_view_marks_the_same_place_in_the_other(string pointed, string other)
    {
        await using var report = await browser.Open(Samples.Town);
        await report.Press("map", "End");
        var (spot, expected) = ((await report.Rings(pointed))[0], await report.Rings(other));
        await report.Press("map", "Home");
        Assert.NotEqual(expected, await report.Rings(other));

        await report.Page.Mouse.MoveAsync(spot[0], spot[1]);
        await report.Settle();
        Assert.Equal(expected, await report.Rings(other));
        Assert.Equal("edge east-road at 11/26", (await report.Place()).Where);
        Assert.Equal(["4868750", "4868750", "3483750 (≈252%)", "975", "975", "the best"], await report.Texts("#values td"));

        await report.Page.Mouse.MoveAsync(1, 1);
        await report.Settle();
        Assert.Equal("node market", (await report.Place()).Where);
        await report.Page.Mouse.ClickAsync(spot[0], spot[1]);
        await report.Page.Mouse.MoveAsync(1, 1);
        await report.Settle();
        Assert.Equal("edge east-road at 11/26", (await report.Place()).Where);
    }

    [BrowserTheory]
    [InlineData("town")]
    [InlineData("two facilities")]
    [InlineData("four criteria")]
    [InlineData("bent")]
    [InlineData("obnoxious-directed")]
    [InlineData("plane")]
    [InlineData("space")]
    [InlineData("huge")]
    [InlineData("squared")]
    [InlineData("squared, three criteria")]
    public async Task Every_place_shown_has_the_values_and_the_verdict_that_the_solver_gives(string name)
    {
        var problem = Samples.Named(name);
        await using var report = await browser.Open(problem);
        foreach (var view in new[] { "map", "tradeoff" })
        {
            Assert.InRange(await report.ColouredPixels(view), 50, int.MaxValue);
            var places = await report.Sweep(view);
            Assert.InRange(places.Length, 3, int.MaxValue);

            // At the end of a one-way edge the page shows a limit, and the solver the node.
            var hasJumps = problem is NetworkProblem { Network.HasOneWayEdges: true };
            AssertSolverAgrees(problem, [.. places.Where(place => !(place.IsOpen && hasJumps))]);
        }
    }

    [BrowserFact]
    public async Task A_slider_narrows_both_views_and_the_table_to_the_exact_limit()
    {
        await using var report = await browser.Open(Samples.Town);
        var (map, plot) = (await report.ColouredPixels("map"), await report.ColouredPixels("tradeoff"));
        await report.Limit(1, "801");
        Assert.Equal(["quiet: at least 801"], await report.Texts("label[for=limit1]"));
        Assert.Equal(["edge quarry-road", "edge quarry-road", "edge east-road"], await report.Texts("#pieces button"));
        Assert.InRange(await report.ColouredPixels("map"), 1, map / 2);
        Assert.InRange(await report.ColouredPixels("tradeoff"), 1, plot / 2);
        Assert.All(await report.Sweep("map"), place => Assert.True(place.Value(1) >= 801));
        await report.Press("map", "Home");
        Assert.Equal(["4308050", "801"], (await report.Place()).Values);

        await report.Limit(0, "4300000");
        Assert.Equal("No optimal place is within these limits.", (await report.Place()).Where);
        Assert.Empty(await report.Rings("map"));
        await report.Page.ClickAsync("#clear");
        Assert.Equal(["Pieces within the limits: 10 of 10"], await report.Texts("#count"));
        Assert.Equal(map, await report.ColouredPixels("map"));
    }

    [BrowserFact]
    public async Task A_limit_keeps_a_closed_end_that_lies_on_it_and_not_an_open_one()
    {
        await using var report = await browser.Open(Samples.Town);
        await report.Limit(0, "2150000");
        await report.Limit(1, "300");
        Assert.Equal(["edge hill-street"], await report.Texts("#pieces button"));
        Assert.Equal("edge hill-street at 0.5", (await report.Place()).Where);
    }

    [BrowserFact]
    public async Task Limits_cut_solids()
    {
        var problem = Samples.Named("space");
        await using var report = await browser.Open(problem);
        await report.Limit(0, "6.5");
        await report.Limit(1, "5.5");
        Readout[] places = [.. await report.Sweep("map"), .. await report.Sweep("tradeoff")];
        Assert.Equal(Rational.Parse("6.5"), places.Max(place => place.Value(0)));
        Assert.Equal(Rational.Parse("5.5"), places.Max(place => place.Value(1)));
        AssertSolverAgrees(problem, places);
    }

    [BrowserFact]
    public async Task Several_facilities_are_linked_markers_and_many_criteria_have_an_axis_each()
    {
        await using (var pair = await browser.Open(Samples.Named("two facilities")))
        {
            Assert.Equal(2, (await pair.Rings("map")).Length);
            var linked = await pair.Page.EvaluateExpressionAsync<int>("document.querySelector('#map polyline').points.length");
            Assert.Equal(2, linked);
        }

        await using var four = await browser.Open(Samples.Named("four criteria"));
        Assert.Equal(4, (await four.Rings("tradeoff")).DistinctBy(ring => ring[0]).Count());
    }

    [BrowserFact]
    public async Task The_keyboard_steps_along_the_answer_and_works_the_table_and_the_sliders()
    {
        await using var report = await browser.Open(Samples.Town);
        await report.Press("tradeoff", "Home", "ArrowRight");
        Assert.Equal("edge church-street at 17/18", (await report.Place()).Where);
        await report.Page.FocusAsync("#pieces tr:nth-child(7) button");
        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Equal("edge towpath at 0.25", (await report.Place()).Where);
        await report.Press("limit0", "Home");
        Assert.Equal("node market", (await report.Place()).Where);
        Assert.Equal(["Pieces within the limits: 1 of 10"], await report.Texts("#count"));
    }

    [BrowserFact]
    public async Task Dragging_pans_and_the_wheel_zooms_about_the_pointer()
    {
        await using var report = await browser.Open(Samples.Town);
        var (mouse, start) = (report.Page.Mouse, (await report.Rings("map"))[0]);
        var (x, y) = (decimal.Round(start[0]) + 100, decimal.Round(start[1]) + 60);
        await mouse.MoveAsync(x, y);
        await mouse.DownAsync();
        await mouse.MoveAsync(x + 40, y - 10);
        await mouse.UpAsync();
        await AssertRingAt(start[0] + 40, start[1] - 10);
        await mouse.WheelAsync(0, -200);
        await AssertRingAt(x + 40 - (1.6m * (x - start[0])), y - 10 - (1.6m * (y - start[1])));
        await report.Press("map", "0");
        await AssertRingAt(start[0], start[1]);

        async Task AssertRingAt(decimal across, decimal down)
        {
            await report.Settle();
            var ring = (await report.Rings("map"))[0];
            Assert.InRange(ring[0], across - 1, across + 1);
            Assert.InRange(ring[1], down - 1, down + 1);
        }
    }

    [BrowserFact]
    public async Task Hostile_names_stay_text()
    {
        await using var report = await browser.Open(Samples.Named("hostile"));
        Assert.Empty(await report.Texts("img, b:not(.goals > li > b, label > b)"));
        Assert.Equal(2, (await report.Texts("script")).Length);
        Assert.Equal(Samples.HostileTexts[..2], await report.Texts("#values th"));
        Assert.Equal(Samples.HostileTexts[..^1].Select(id => $"edge {id}"), await report.Texts("#pieces button"));
        Assert.Equal(Samples.HostileTexts.Append(@"bell \u0007 and \u202E"), (await report.Texts(".notes li")).SkipLast(1));
        await report.Press("map", "Home");
        Assert.Equal("node </script><b>", (await report.Place()).Where);
    }

    [BrowserTheory]
    [InlineData("four criteria")]
    [InlineData("hostile")]
    public async Task A_phone_need_not_scroll_sideways(string name)
    {
        await using var report = await browser.Open(Samples.Named(name), width: 340);
        Assert.InRange(await report.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 340);
        Assert.True((await report.Rings("tradeoff"))[0][1] > (await report.Rings("map"))[0][1]);
    }

    [BrowserTheory]
    [InlineData("one criterion")]
    [InlineData("one node")]
    [InlineData("one point")]
    [InlineData("line")]
    [InlineData("four dimensions")]
    public async Task Degenerate_problems_show_their_answer(string name)
    {
        var problem = Samples.Named(name);
        await using var report = await browser.Open(problem);
        Assert.Single(await report.Rings("map"));
        AssertSolverAgrees(problem, await report.Sweep("map"));
    }

    [BrowserFact]
    public async Task A_place_that_is_only_enclosed_is_not_shown_as_exact()
    {
        await using var report = await browser.Open(Samples.Named("euclidean"));
        var place = await report.Place();
        Assert.StartsWith("(≈", place.Where, StringComparison.Ordinal);
        Assert.Equal(["not exact"], place.Values);
    }

    [BrowserFact]
    public async Task An_empty_answer_shows_the_map_and_the_reason()
    {
        await using var report = await browser.Open(Samples.Town, new Answer(["haul", "quiet"], [], ["Why."], isComplete: false));
        Assert.Equal(["Incomplete: nothing was found within the time limit"], await report.Texts("h1"));
        Assert.Equal(["Why."], await report.Texts(".notes li"));
        await report.Press("map", "ArrowRight", "+", "a");
        Assert.Empty(await report.Rings("map"));
    }

    [BrowserFact]
    public async Task The_page_rounds_as_the_kernel_does()
    {
        var random = new Random(8);
        var numbers = Enumerable.Range(0, 500)
            .Select(_ => new Rational(random.Next(-2000, 2000) + (random.Next(2) * 9_999_000), random.Next(1, 12)))
            .Select(number => number * Rational.Pow(10, random.Next(-25, 25)))
            .ToList();
        var source = await File.ReadAllTextAsync(Checkout.PathOf("src/ExactLoc.Formats/Reports/Assets/fraction.js"));
        await using var report = await browser.Open(Samples.Named("one node"));
        var shown = await report.Page.EvaluateFunctionAsync<string[]>(
            $"(texts) => {{ {source.Replace("export ", "")} return texts.map((text) => Fraction.parse(text).toDecimal(4)); }}",
            numbers.ConvertAll(number => number.ToString()));
        foreach (var (number, text) in numbers.Zip(shown))
        {
            var expected = Rational.Parse(Formats.Reports.Words.Numerals.Decimal(number, 4));
            Assert.Equal((expected, expected != number), (Rational.Parse(text.TrimStart('≈')), text.StartsWith('≈')));
        }
    }

    private static void AssertSolverAgrees(Problem problem, Readout[] places)
    {
        foreach (var place in places.Where((_, k) => k % ((places.Length / MostExplained) + 1) == 0))
        {
            var explanation = Solver.Explain(problem, place.Location());
            Assert.Equal(explanation.Values.AsEnumerable(), place.Values.Select(value => Rational.Parse(value)));
            Assert.Equal((place.Where, !place.IsOpen), (place.Where, explanation.IsOptimal));
        }
    }
}
