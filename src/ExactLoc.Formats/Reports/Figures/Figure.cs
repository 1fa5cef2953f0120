using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>The still figure: the map beside the trade-off, a legend, a key to the lettered places, and the notes.</summary>
internal sealed class Figure
{
    private const double Margin = 20, Top = 58, PanelHeight = 400, Line = 20;
    private const int PlacesLettered = 4, MostLettered = 12;

    private readonly Scene _scene;
    private readonly double _width;
    private readonly List<(string Letter, Highlight Corner)> _highlights;

    private Figure(Scene scene)
    {
        (_scene, _width) = (scene, scene.HasTradeOff ? 1000 : 680);
        var corners = Highlights.Of(scene.Answer, scene.Ranges, PlacesLettered).Take(MostLettered);
        _highlights = [.. corners.Select((corner, k) => (((char)('A' + k)).ToString(), corner))];
    }

    public static void Write(TextWriter writer, Scene scene)
    {
        // The height stands first in the file, so the text below the panels is laid out once to measure it.
        var (figure, svg) = (new Figure(scene), new Svg(writer));
        var title = ProblemText.Outcome(scene.Problem, scene.Answer);
        svg.Document(figure._width, figure.DrawFooter(new Svg(TextWriter.Null)), title, () =>
        {
            svg.Text(new PointD(Margin, 22), title, style: "font-weight=\"bold\" font-size=\"15\"");
            svg.MutedText(new PointD(Margin, 41), ProblemText.Setting(scene.Problem));
            figure.DrawPanels(svg);
            figure.DrawFooter(svg);
        });
    }

    private static IEnumerable<string> Wrap(string text, double width)
    {
        var line = "";
        foreach (var word in text.Split(' '))
        {
            if (line != "" && Svg.WidthOf($"{line} {word}") > width)
            {
                yield return line;
                line = "";
            }

            line = line == "" ? Svg.Fit(word, width) : $"{line} {word}";
        }

        yield return line;
    }

    private void DrawPanels(Svg svg)
    {
        var split = _scene.HasTradeOff ? 0.54 * _width : _width - Margin;
        new MapPanel(svg, _scene, new RectD(Margin, Top, split, Top + PanelHeight)).Draw(_highlights);
        if (_scene.HasTradeOff)
            new TradeOffPanel(svg, _scene, new RectD(split + Margin, Top, _width - Margin, Top + PanelHeight)).Draw(_highlights);
    }

    // Gives the height of the whole figure.
    private double DrawFooter(Svg svg)
    {
        var y = DrawKey(svg, DrawLegend(svg, Top + PanelHeight + 60) + Line + 8);
        foreach (var line in _scene.Notes.SelectMany(note => Wrap(note, 1.12 * (_width - (2 * Margin)))))
            svg.MutedText(new PointD(Margin, (y += 16) - 10), line);
        return y + 8;
    }

    private double DrawLegend(Svg svg, double y)
    {
        var x = Margin;
        foreach (var (label, signWidth, drawSign) in Legend.Of(_scene))
        {
            var text = Svg.Fit(label, _width / 2);
            var width = signWidth + 8 + (0.9 * Svg.WidthOf(text));
            if (x + width > _width - Margin)
                (x, y) = (Margin, y + Line);
            drawSign(svg, new PointD(x + (signWidth / 2), y));
            svg.MutedText(new PointD(x + signWidth + 8, y), text);
            x += width + 18;
        }

        return y;
    }

    // A column for the place, each criterion and the merit, as far as the width allows.
    private double DrawKey(Svg svg, double top)
    {
        if (_highlights.Count == 0)
            return top - Line;
        var corners = _highlights.ConvertAll(entry => entry.Corner);
        string[][] columns =
        [
            ["place", .. corners.Select(corner => corner.Place(_scene.Problem))],
            .. _scene.Ranges.Select((range, q) => (string[])[range.Name, .. corners.Select(corner => corner.Show(range, q))]),
            ["", .. corners.Select(corner => corner.Merit(_scene.Ranges))],
        ];
        var x = Margin + 26;
        var roomForName = (0.7 * _width / _scene.Ranges.Length) - 24;
        foreach (var column in columns)
        {
            var cells = column.Skip(1).Max(Svg.WidthOf);
            var width = Math.Min(Math.Max(cells, Math.Min(Svg.WidthOf(column[0]), roomForName)), 0.45 * _width);
            if (x + width > _width - Margin)
                break;
            svg.BoldText(new PointD(x, top), Svg.Fit(column[0], width));
            for (var row = 1; row < column.Length; row++)
                svg.Text(new PointD(x, top + (row * Line)), Svg.Fit(column[row], width));
            x += width + 24;
        }

        foreach (var (row, (letter, _)) in _highlights.Index())
            Labels.DrawBadge(svg, new PointD(Margin + Labels.BadgeRadius, top + ((row + 1) * Line)), letter);
        return top + ((corners.Count + 0.8) * Line);
    }
}
