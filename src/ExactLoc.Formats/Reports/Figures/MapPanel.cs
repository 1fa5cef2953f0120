using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>The map of a still figure.</summary>
internal sealed class MapPanel
{
    private const int MostNames = 40;
    private const double ShortestWithArrow = 28, InsetSize = 110;

    private readonly Svg _svg;
    private readonly Scene _scene;
    private readonly Viewport _view;
    private readonly Labels _labels;

    public MapPanel(Svg svg, Scene scene, RectD frame)
    {
        if (scene.Map.Axes is [_, var up])
            frame = frame with { From = frame.From + new PointD(Viewport.RoomForAxis(up, scene.Opening.ShapedLike(frame)), 0) };
        (_svg, _scene) = (svg, scene);
        (_view, _labels) = (new Viewport(frame, scene.Opening.ShapedLike(frame)), new Labels(svg, frame));
    }

    public static string LinkStyle => $"{Svg.Stroke(Palette.Ink, 1)} stroke-dasharray=\"2 4\"";

    private Basemap Map => _scene.Map;

    /// <summary>Adds a demand's sign: a circle in the first layer and a square of the same area in the second.</summary>
    public static SvgPath AddDemand(SvgPath path, int layer, PointD at, double radius) =>
        layer == 0 ? path.Circle(at, radius) : path.Box(new RectD(at, at).Grown(0.886 * radius));

    public static string DemandStyle(int layer, bool isNegative)
    {
        var colour = isNegative ? Palette.NegativeDemand : Palette.Demand;
        return $"{Svg.Fill(colour, colour, 0.8)} fill-opacity=\"{(layer == 0 ? "0.25" : "0.08")}\" stroke-opacity=\"0.6\"";
    }

    public static string CurveStyle(int criterion) =>
        $"{Svg.Stroke(Palette.Street, 1)}{(criterion == 0 ? "" : " stroke-dasharray=\"3 4\"")}";

    public static void DrawExisting(Svg svg, PointD at) =>
        svg.Draw(
            new SvgPath().Ring(at + new PointD(0, -8), at + new PointD(7, 5), at + new PointD(-7, 5)),
            Svg.Fill(Palette.Ink, Palette.Paper, 1));

    public static SvgPath AddArrow(SvgPath path, PointD tip, PointD heading) =>
        path.Line(tip - (heading * 5) + (heading.Normal * 3.5), tip, tip - (heading * 5) - (heading.Normal * 3.5));

    public void Draw(IReadOnlyList<(string Letter, Highlight Corner)> highlights)
    {
        if (Map.Axes is [var across, var up])
            _view.DrawAxes(_svg, across, "x", up, "y", hasGrid: _scene.Curves.Count == 0);
        _svg.Clipped(_view.Frame, () =>
        {
            DrawAreas();
            var radii = DrawDemand();
            DrawLines();
            DrawAnswer();
            foreach (var node in Map.Existing)
                DrawExisting(_svg, _view.Pixel(Map.Points[node]));
            DrawHighlights(highlights);
            DrawNames(radii);
        });
        _view.DrawBorder(_svg);
        if (_scene.Opening != _scene.Whole)
            DrawOverview();
    }

    private SvgPath Rings(IEnumerable<PointD[]> rings) =>
        rings.Aggregate(new SvgPath(), (path, ring) => path.Ring(ring.Select(_view.Pixel)));

    private SvgPath Lines(IEnumerable<PointD[]> lines) => lines
        .Where(line => RectD.Around(line).Meets(_view.Window))
        .Aggregate(new SvgPath(), (path, line) => path.Line(line.Select(_view.Pixel)));

    private void DrawAreas()
    {
        if (Map.Region.Length > 0)
            _svg.Draw(Rings([Map.Region]), $"{Svg.Fill(Palette.Region, Palette.Muted, 1)} fill-opacity=\"0.7\"");
        foreach (var (criterion, curves) in _scene.Curves.Index())
            _svg.Draw(Lines(curves.Lines), CurveStyle(criterion));
        foreach (var area in Map.Forbidden)
            _svg.Draw(Rings([area]), $"{Svg.Fill(Palette.Forbidden, Palette.Muted, 1)} fill-opacity=\"0.8\"");
    }

    private Dictionary<int, double> DrawDemand()
    {
        Dictionary<int, double> radii = [];
        foreach (var (index, layer) in Map.Demand.Index())
        {
            var shown = layer.Points.Zip(layer.Sizes).Where(demand => _view.Window.Holds(Map.Points[demand.First])).ToList();
            var largest = Math.Clamp(0.3 * _view.Frame.Height / Math.Sqrt(shown.Count + 1), 1, 15);
            foreach (var sign in shown.GroupBy(demand => demand.Second < 0))
            {
                var path = new SvgPath();
                foreach (var (point, size) in sign)
                {
                    var radius = Math.Max(largest * Math.Abs(size), Math.Min(largest / 3, 1.5));
                    radii[point] = Math.Max(radius, radii.GetValueOrDefault(point));
                    AddDemand(path, index, _view.Pixel(Map.Points[point]), radius);
                }

                _svg.Draw(path, DemandStyle(index, isNegative: sign.Key) + (largest < 3 ? " opacity=\"0.4\"" : ""));
            }
        }

        return radii;
    }

    private void DrawLines()
    {
        var (path, oneWay) = (new SvgPath(), Map.OneWay.ToHashSet());
        var shown = Map.Lines.Index().Where(line => RectD.Around(line.Item).Meets(_view.Window)).ToList();
        foreach (var (index, line) in shown)
        {
            var pixels = Array.ConvertAll(line, _view.Pixel);
            path.Line(pixels);
            if (shown.Count <= 4 * MostNames)
                _labels.Avoid(pixels);
            if (oneWay.Contains(index) && RectD.Around(pixels).Size >= ShortestWithArrow
                && Polyline.At(pixels, 0.55) - Polyline.At(pixels, 0.54) is { Length: > 0 } heading)
                AddArrow(path, Polyline.At(pixels, 0.55), heading * (1 / heading.Length));
        }

        var width = Map.Project is not null ? 0.8 : shown.Count switch { <= 200 => 1.8, <= 3000 => 1, _ => 0.5 };
        _svg.Draw(path, Svg.Stroke(Palette.Street, width));
    }

    private void DrawAnswer()
    {
        var marks = new Marks(Marks.WidthFor(_scene.Answer.Pieces.Length));
        foreach (var piece in _scene.Parts.Select(part => part.Shape))
        {
            if (Map.Project is { } project)
            {
                marks.AddHull(piece, vertex => new ShadedPoint(_view.Pixel(project(vertex.At)), _scene.Shade(vertex)));
                _labels.Avoid([.. piece.Vertices.Select(vertex => _view.Pixel(project(vertex.At)))]);
            }

            for (var facility = 0; facility < piece.On.Length; facility++)
                marks.AddLine(Track(piece, facility));
        }

        marks.Draw(_svg);
        if (Map.Project is not null && Map.Axes.Length == 0)
            DrawEdges(Map.Project);
    }

    // Without its edges, the projection of a solid looks flat.
    private void DrawEdges(Func<ImmutableArray<Rational>, PointD> project)
    {
        var edges = from piece in _scene.Answer.Pieces
                    where piece.Vertices.Length > 3
                    from edge in PieceFaces.Edges(piece)
                    select Array.ConvertAll(edge, vertex => project(piece.Vertices[vertex].At));
        _svg.Draw(Lines(edges), $"{Svg.Stroke(Palette.Paper, 0.8)} opacity=\"0.6\"");
    }

    // Where one facility of a piece may stand, coloured at each end by the best placement that has it there.
    private List<ShadedPoint> Track(Piece piece, int facility)
    {
        var (least, greatest) = Scale.Bounds(piece.Vertices.Select(vertex => vertex.At[facility]));
        var (low, high) = (End(least), End(greatest));
        var slope = high.Share > low.Share ? (high.Shade - low.Shade) / (high.Share - low.Share) : 0;
        return Polyline.Between(_scene.PathOf(piece.On[facility]), low.Share, high.Share).ConvertAll(spot => new ShadedPoint(
            _view.Pixel(spot.Dot),
            low.Shade + (slope * (spot.Share - low.Share)),
            spot.Share == low.Share ? low.IsOpen : high.IsOpen));

        (double Share, double Shade, bool IsOpen) End(Rational share) => (
            (double)share,
            piece.Vertices.Where(vertex => vertex.At[facility] == share).Min(_scene.Shade),
            PieceFaces.IsOpenAt(piece, facility, share));
    }

    private void DrawHighlights(IReadOnlyList<(string Letter, Highlight Corner)> highlights)
    {
        var placements = highlights
            .Select(entry => _scene.Facilities(entry.Corner.Piece, entry.Corner.Vertex).Select(_view.Pixel).Distinct().ToList())
            .ToList();
        foreach (var spots in placements.Where(spots => spots.Count > 1))
            _svg.Draw(new SvgPath().Line(spots), LinkStyle);
        foreach (var (spots, (letter, _)) in placements.Zip(highlights))
            spots.ForEach(spot => _labels.Badge(spot, letter));
    }

    private void DrawNames(Dictionary<int, double> radii)
    {
        foreach (var (at, text) in Map.Captions)
            _svg.Text(_view.Pixel(at), text, "middle");
        var shown = Enumerable.Range(0, Map.Points.Length).Where(point => _view.Window.Holds(Map.Points[point])).ToList();
        if (shown.Count > MostNames)
            return;
        var specks = shown.Aggregate(new SvgPath(), (path, point) => path.Circle(_view.Pixel(Map.Points[point]), 1.4));
        _svg.Draw(specks, $"fill=\"{Palette.Muted}\"");
        foreach (var point in shown)
        {
            var gap = Math.Max(radii.GetValueOrDefault(point), 4) + 2;
            _labels.Name(_view.Pixel(Map.Points[point]), Svg.Fit(Map.Ids[point], 120), gap);
        }
    }

    // The whole map in small, with the part that is shown.
    private void DrawOverview()
    {
        var corner = _view.Frame.To - new PointD(6, 6);
        var frame = new RectD(corner - new PointD(InsetSize, 0.75 * InsetSize), corner);
        var inset = new Viewport(frame, _scene.Whole.ShapedLike(frame));
        _svg.Draw(new SvgPath().Box(frame), Svg.Fill(Palette.Paper, Palette.Muted, 1));
        var pixels = Map.Points.Select(inset.Pixel).DistinctBy(pixel => (Math.Round(pixel.X), Math.Round(pixel.Y)));
        _svg.Draw(pixels.Aggregate(new SvgPath(), (path, pixel) => path.Line(pixel, pixel)), Svg.Stroke(Palette.Street, 1.2));
        var shown = new RectD(inset.Pixel(_view.Window.From), inset.Pixel(_view.Window.To));
        _svg.Draw(new SvgPath().Box(shown), Svg.Stroke(Palette.Accent, 1.5));
    }
}
