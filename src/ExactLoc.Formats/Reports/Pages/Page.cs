using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Figures;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Pages;

/// <summary>The HTML report. The words are written here; the script in Assets draws the views and fills the tables.</summary>
internal static class Page
{
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    // Each comes after those that it imports.
    private static readonly string[] Modules =
        ["fraction", "scene", "shapes", "place", "view", "marks", "map", "tradeoff", "gestures", "panels", "main"];

    public static void Write(TextWriter writer, Scene scene)
    {
        var title = Svg.Escape(ProblemText.Outcome(scene.Problem, scene.Answer));
        writer.Write($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{{Policy}}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{title}} · ExactLoc</title>
            <link rel="icon" href="data:,">
            <style>
            :root { {{string.Join(" ", Palette.Named.Select(colour => $"--{colour.Name}: {colour.Value};"))}} }
            {{Asset("page.css")}}</style>
            </head>
            <body>
            <header>
            <h1>{{title}}</h1>
            <p class="muted">{{ProblemText.Setting(scene.Problem)}}</p>
            <ul class="goals">{{string.Concat(scene.Ranges.Select(CriterionItem))}}</ul>
            <noscript><p>The map and the tables need JavaScript. The .svg and .csv outputs do not.</p></noscript>
            </header>
            <main>
            <div class="pair">
            {{View("map", "Map", "<button type=\"button\" value=\"a\" title=\"Zoom to the answer (A)\">Answer</button>")}}
            {{(scene.HasTradeOff ? View("tradeoff", "Trade-off", "") : "")}}
            </div>
            <ul class="legend" aria-label="Legend">{{string.Concat(Legend.Of(scene).Select(LegendItem))}}</ul>
            {{Choice(scene)}}
            {{Notes(scene)}}
            {{Pieces(scene)}}
            </main>
            <script type="application/json" id="scene">
            """);
        PageData.Write(writer, scene);
        writer.Write($"</script>\n<script type=\"module\">\n{Script()}</script>\n</body>\n</html>\n");

        string CriterionItem(ValueRange range, int q) =>
            $"<li><b>{Svg.Escape(range.Name)}</b>: {ProblemText.Describe(scene.Problem, scene.Problem.Criteria[q])}</li>";
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    // A page without files beside it cannot import, so the modules share one scope.
    private static string Script() => string.Join('\n', Modules
        .SelectMany(name => Asset($"{name}.js").Split('\n'))
        .Where(line => !line.StartsWith("import ", StringComparison.Ordinal))
        .Select(line => line.StartsWith("export ", StringComparison.Ordinal) ? line["export ".Length..] : line));

    private static string Hidden(Scene scene) => scene.Parts.Count == 0 ? " hidden" : "";

    private static string View(string id, string name, string moreButtons) => $"""
        <section>
        <div class="heading"><h2>{name}</h2>
        <button type="button" value="+" title="Zoom in (+)" aria-label="Zoom in">+</button>
        <button type="button" value="-" title="Zoom out (-)" aria-label="Zoom out">−</button>
        {moreButtons}<button type="button" value="0" title="Show everything (0)">All</button></div>
        <div class="view" id="{id}" tabindex="0" role="application" aria-label="{name}" aria-describedby="hint">
        <canvas></canvas><svg class="marker" aria-hidden="true"></svg></div>
        </section>
        """;

    private static string LegendItem(Legend entry)
    {
        const double Height = 18;
        var (sign, width) = (new StringWriter(), entry.Width + 4);
        entry.Draw(new Svg(sign), new PointD(width / 2, Height / 2));
        return $"\n<li><svg width=\"{Svg.Number(width)}\" height=\"{Svg.Number(Height)}\" stroke-linecap=\"round\" " +
            $"aria-hidden=\"true\">{sign}</svg>{Svg.Escape(entry.Label)}</li>";
    }

    private static string Choice(Scene scene) => $"""
        <div class="pair"{Hidden(scene)}>
        <section id="place" aria-live="polite">
        <div class="heading"><h2><span id="where"></span> <span id="open" hidden>open end: not itself optimal</span></h2></div>
        <div class="scrolling"><table>
        <thead>{HeadRow(["criterion", "value", "exactly", "from its own best"])}</thead><tbody id="values"></tbody>
        </table></div>
        </section>
        <section id="limits">
        <div class="heading"><h2>Limits</h2><button type="button" id="clear">Clear</button></div>
        <div id="sliders"></div>
        <p id="count" class="muted" role="status"></p>
        </section>
        </div>
        <p id="hint" class="muted"{Hidden(scene)}>Point at a view to see a place, and click to keep it. Drag to pan and scroll
        to zoom. In a view, the arrow keys step along the answer, Shift with an arrow pans, and + and − zoom.</p>
        """;

    private static string Notes(Scene scene) => scene.Notes.Count == 0 ? "" : $"""
        <section><h2>Notes</h2>
        <ul class="notes">{string.Concat(scene.Notes.Select(note => $"<li>{Svg.Escape(note)}</li>"))}</ul>
        </section>
        """;

    private static string Pieces(Scene scene) => $"""
        <section{Hidden(scene)}><h2>Pieces</h2>
        <div class="scrolling"><table>
        <thead>{HeadRow(["piece", "where", "at", .. scene.Answer.Criteria])}</thead><tbody id="pieces"></tbody>
        </table></div>
        <button type="button" id="more" hidden>Show more</button>
        </section>
        """;

    private static string HeadRow(string[] titles) =>
        $"<tr>{string.Concat(titles.Select(title => $"<th scope=\"col\">{Svg.Escape(title)}</th>"))}</tr>";
}
