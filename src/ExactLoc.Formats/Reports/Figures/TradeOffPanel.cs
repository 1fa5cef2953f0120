using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>The values in a still figure: a plot for two criteria, and parallel coordinates for more.</summary>
internal sealed class TradeOffPanel(Svg svg, Scene scene, RectD frame)
{
    private const double Padding = 0.08;

    public void Draw(IReadOnlyList<(string Letter, Highlight Corner)> highlights)
    {
        if (scene.Ranges is [var across, var up])
            DrawPlot(across, up, highlights);
        else
            DrawParallel(highlights);
    }

    /// <summary>The window on two criteria's shortfalls in which both values grow rightwards and upwards.</summary>
    public static RectD Window(ValueRange across, ValueRange up)
    {
        var ((left, right), (bottom, top)) = (Range(across), Range(up));
        return new RectD(left, bottom, right, top);

        static (double, double) Range(ValueRange range)
        {
            var (best, worst) = range.Varies ? (-Padding, 1 + Padding) : (-0.5, 0.5);
            return range.IsMaximized ? (worst, best) : (best, worst);
        }
    }

    private void DrawPlot(ValueRange across, ValueRange up, IReadOnlyList<(string Letter, Highlight Corner)> highlights)
    {
        var window = Window(across, up);
        var axisRoom = new PointD(Viewport.RoomForAxis(up.Shortfall, window), 0);
        var view = new Viewport(frame with { From = frame.From + axisRoom }, window);
        view.DrawAxes(svg, across.Shortfall, across.Label, up.Shortfall, up.Label);
        view.DrawBorder(svg);
        var (marks, labels) = (new Marks(Marks.WidthFor(scene.Answer.Pieces.Length)), new Labels(svg, view.Frame));
        foreach (var part in scene.Parts)
        {
            marks.AddHull(part.Shape, vertex => new ShadedPoint(Pixel(vertex), scene.Shade(vertex)));
            labels.Avoid([.. part.Shape.Vertices.Select(Pixel)]);
        }

        marks.Draw(svg);
        foreach (var (letter, corner) in highlights)
            labels.Badge(Pixel(corner.Vertex), letter);

        PointD Pixel(PieceVertex vertex) => view.Pixel(new PointD(scene.Shortfall(vertex, 0), scene.Shortfall(vertex, 1)));
    }

    private void DrawParallel(IReadOnlyList<(string Letter, Highlight Corner)> highlights)
    {
        var count = scene.Ranges.Length;
        var inner = new RectD(frame.From + new PointD(24, 34), frame.To - new PointD(0, 8));
        var view = new Viewport(inner, new RectD(-0.35, 1, count - 0.65, 0));
        var lines = Palette.Ramp.Select(_ => (Closed: new SvgPath(), Open: new SvgPath())).ToList();
        var seen = new HashSet<string>();
        foreach (var piece in scene.Parts.Select(part => part.Shape))
        {
            var fresh = piece.Vertices.Where(vertex => seen.Add(new SvgPath().Line(Pixels(vertex)).ToString()));
            foreach (var vertex in fresh)
            {
                var (closed, open) = lines[Palette.Band(scene.Shade(vertex))];
                var isOpen = PieceFaces.IsLeftOut(piece, other => piece.Vertices[other].Values.SequenceEqual(vertex.Values));
                (isOpen ? open : closed).Line(Pixels(vertex));
            }

            // What lies between the corners of a large piece is shown as a veil.
            var corners = piece.Vertices.Select(vertex => Pixels(vertex).ToArray()).ToList();
            var (upper, lower) = (Side(Enumerable.Min), Side(Enumerable.Max));
            if (upper.Zip(lower).Max(pair => pair.Second.Y - pair.First.Y) > 6)
            {
                var colour = Palette.Ramp[Palette.Band(piece.Vertices.Average(scene.Shade))];
                var style = $"fill=\"{colour}\" fill-opacity=\"{(scene.Parts.Count > 40 ? "0.03" : "0.1")}\"";
                svg.Draw(new SvgPath().Ring([.. upper, .. Enumerable.Reverse(lower)]), style);
            }

            List<PointD> Side(Func<IEnumerable<double>, double> pick) =>
            [
                .. from step in Enumerable.Range(0, (6 * (count - 1)) + 1)
                   let gap = Math.Min(step / 6, count - 2)
                   let dots = corners.ConvertAll(line => line[gap].Toward(line[gap + 1], (step - (6 * gap)) / 6.0))
                   select dots[0] with { Y = pick(dots.Select(dot => dot.Y)) },
            ];
        }

        var (width, opacity) = seen.Count switch { <= 40 => (2, "0.9"), <= 400 => (1.2, "0.7"), _ => (0.7, "0.45") };
        foreach (var (colour, (closed, open)) in Palette.Ramp.Zip(lines).Reverse())
        {
            svg.Draw(closed, $"{Svg.Stroke(colour, width)} opacity=\"{opacity}\"");
            svg.Draw(open, $"{Svg.Stroke(colour, width)} opacity=\"{opacity}\" stroke-dasharray=\"3 5\"");
        }

        var beside = Labels.BadgeRadius;
        var labels = new Labels(svg, new RectD(frame.From.X, inner.From.Y - beside, frame.To.X, inner.To.Y + beside));
        foreach (var (letter, corner) in highlights)
        {
            svg.Draw(new SvgPath().Line(Pixels(corner.Vertex)), Svg.Stroke(Palette.Ink, 1));
            labels.Avoid([.. Pixels(corner.Vertex)]);
        }

        DrawParallelAxes(view);
        foreach (var (letter, corner) in highlights)
            labels.Badge(Pixels(corner.Vertex).First(), letter);

        IEnumerable<PointD> Pixels(PieceVertex vertex) =>
            Enumerable.Range(0, count).Select(q => view.Pixel(new PointD(q, scene.Shortfall(vertex, q))));
    }

    private void DrawParallelAxes(Viewport view)
    {
        var room = view.Frame.Width / view.Window.Width;
        var namesFit = Array.TrueForAll(scene.Ranges, range => Svg.WidthOf(range.Name) <= room);
        foreach (var (q, range) in scene.Ranges.Index())
        {
            var (top, bottom) = (view.Pixel(new PointD(q, 0)), view.Pixel(new PointD(q, 1)));
            svg.Draw(new SvgPath().Line(top, bottom), Svg.Stroke(Palette.Muted, 1));
            if (namesFit)
                svg.BoldText(top - new PointD(0, 28), range.Name, "middle");
            else
                DrawUprightName(
                    top.Toward(bottom, 0.5) + new PointD(q == 0 ? 10 : -10, 0), Svg.Fit(range.Name, view.Frame.Height));
            svg.MutedText(top - new PointD(0, 13), End("best", range.Show(range.Best)), "middle");
            svg.MutedText(bottom + new PointD(0, 14), End("worst", range.Show(range.Worst)), "middle");
        }

        string End(string word, string number) => Svg.WidthOf($"{word} {number}") <= room ? $"{word} {number}" : word;
    }

    private void DrawUprightName(PointD middle, string name)
    {
        var half = new PointD(0.6 * Svg.FontSize, Svg.WidthOf(name) / 2);
        svg.Draw(new SvgPath().Box(new RectD(middle - half, middle + half)), $"fill=\"{Palette.Paper}\" opacity=\"0.8\"");
        svg.UprightText(middle, name);
    }
}
