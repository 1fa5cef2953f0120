using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>A still figure of plane geometry: what was given in grey, and the result in colour.</summary>
internal sealed class PlaneFigure(string title)
{
    private const double Width = 640, Height = 480, Margin = 16, Top = 40, Bottom = 48;

    public IReadOnlyList<Point2> GivenPoints { get; init; } = [];

    public IReadOnlyList<(Point2 From, Point2 To)> GivenSegments { get; init; } = [];

    /// <summary>The corners of a filled polygon, in turn.</summary>
    public IReadOnlyList<Point2> Polygon { get; init; } = [];

    public IReadOnlyList<(Point2 From, Point2 To)> Segments { get; init; } = [];

    public IReadOnlyList<Point2> Points { get; init; } = [];

    /// <summary>Whether each axis has its own scale.</summary>
    public bool StretchesToFit { get; init; }

    public void Write(TextWriter writer)
    {
        var ends = GivenSegments.Concat(Segments).SelectMany(segment => new[] { segment.From, segment.To });
        Point2[] all = [.. GivenPoints, .. Polygon, .. Points, .. ends];
        Scale[] scales = StretchesToFit ? [Scale.Over(Coordinates(0)), Scale.Over(Coordinates(1))] : Scale.Alike(2, Coordinates);
        var window = RectD.Around(all.Select(Place)).Grown(0.05);
        var frame = new RectD(Margin + Viewport.RoomForAxis(scales[1], window) + 8, Top, Width + Margin, Top + Height);
        var (svg, view) = (new Svg(writer), new Viewport(frame, StretchesToFit ? window : window.ShapedLike(frame)));
        svg.Document(Width + (3 * Margin), Top + Height + Bottom, title, () =>
        {
            svg.BoldText(new PointD(frame.From.X, Top / 2), Svg.Fit(title, frame.Width));
            view.DrawAxes(svg, scales[0], "x", scales[1], "y");
            view.DrawBorder(svg);
            var shading = $"{Svg.Fill(Palette.Accent, Palette.Accent, 2)} fill-opacity=\"0.12\"";
            if (Polygon.Count > 0)
                svg.Draw(new SvgPath().Ring(Polygon.Select(Pixel)), shading);
            DrawSegments(GivenSegments, Palette.Street, 1.2);
            DrawPoints(GivenPoints, Palette.Muted, 2.4);
            DrawSegments(Segments, Palette.Accent, 2.4);
            DrawPoints(Points, Palette.Accent, 3.6);
        });

        IEnumerable<Rational> Coordinates(int axis) => all.Select(point => axis == 0 ? point.X : point.Y);

        PointD Place(Point2 point) => new(scales[0].Place(point.X), scales[1].Place(point.Y));

        PointD Pixel(Point2 point) => view.Pixel(Place(point));

        void DrawSegments(IReadOnlyList<(Point2 From, Point2 To)> segments, string colour, double width) => svg.Draw(
            segments.Aggregate(new SvgPath(), (path, segment) => path.Line(Pixel(segment.From), Pixel(segment.To))),
            Svg.Stroke(colour, segments.Count > 2000 ? width / 2 : width));

        void DrawPoints(IReadOnlyList<Point2> points, string colour, double radius) => svg.Draw(
            points.Aggregate(new SvgPath(), (path, at) => path.Circle(Pixel(at), points.Count > 500 ? radius / 2.4 : radius)),
            $"fill=\"{colour}\"");
    }
}
