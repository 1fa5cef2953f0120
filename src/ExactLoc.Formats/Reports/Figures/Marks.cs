using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>A corner of the answer in pixels, with its place on the colour ramp.</summary>
internal readonly record struct ShadedPoint(PointD At, double Shade, bool IsOpen = false);

/// <summary>Collects the answer as one view shows it, cut into bands of one colour each.</summary>
/// <param name="width">The width of lines in pixels. Dots follow it.</param>
internal sealed class Marks(double width)
{
    // In pixels. A hollow dot would hide a smaller mark, and make all of it look left out.
    private const double SmallestWithOpenEnds = 3;

    private readonly SvgPath[] _lines = NewBands(), _areas = NewBands();
    private readonly Dictionary<PointD, double> _dots = [], _openEnds = [];
    private readonly HashSet<PointD> _closedEnds = [];
    private readonly SvgPath _openSides = new();

    public static double WidthFor(int parts) => parts switch { <= 200 => 5, <= 2000 => 3.5, _ => 2.5 };

    public static string OpenEndStyle(string colour) => Svg.Fill(Palette.Paper, colour, 1.6);

    /// <summary>Adds a line through the marks. Its ends may be open.</summary>
    public void AddLine(IReadOnlyList<ShadedPoint> marks)
    {
        AddEnds([marks[0], marks[^1]], RectD.Around(marks.Select(mark => mark.At)).Size);
        foreach (var (from, to) in marks.Zip(marks.Skip(1)))
        {
            foreach (var (band, part) in Bands([from, to]))
                _lines[band].Line(part.Distinct());
        }
    }

    /// <summary>Adds the hull of a piece's corners. Where several fall on one spot, the best gives the colour.</summary>
    public void AddHull(Piece piece, Func<PieceVertex, ShadedPoint> markOf)
    {
        var marks = piece.Vertices.Select(markOf).ToList();
        marks = marks.ConvertAll(mark => mark with { IsOpen = PieceFaces.IsLeftOut(piece, k => marks[k].At == mark.At) });
        var bySpot = marks.OrderBy(mark => mark.Shade).DistinctBy(mark => mark.At).ToDictionary(mark => mark.At);
        List<ShadedPoint> ring = [.. bySpot.Count > 2 ? Polyline.Hull(bySpot.Keys).Select(spot => bySpot[spot]) : bySpot.Values];

        // Rounding may give a flat image a hair's width.
        PointD[] outline = [.. ring.Select(mark => mark.At)];
        if (Math.Abs(Polyline.Area(outline)) <= RectD.Around(outline).Size / 10)
        {
            var end = ring.MaxBy(mark => (mark.At - ring[0].At).Length);
            AddLine([ring.MaxBy(mark => (mark.At - end.At).Length), end]);
            return;
        }

        AddEnds(ring, RectD.Around(outline).Size);
        foreach (var (band, part) in Bands(ring))
            _areas[band].Ring(part);
        foreach (var face in piece.Without.Where(face => face.Length == 2 && face.All(index => bySpot[marks[index].At].IsOpen)))
            _openSides.Line(marks[face[0]].At, marks[face[1]].At);
    }

    public void Draw(Svg svg)
    {
        for (var band = Palette.Ramp.Length - 1; band >= 0; band--)
            svg.Draw(_areas[band], Svg.Fill(Palette.Ramp[band], Palette.Ramp[band], width / 2.5));
        svg.Draw(_openSides, $"{Svg.Stroke(Palette.Paper, 3)} stroke-dasharray=\"4 4\" stroke-linecap=\"butt\"");
        for (var band = Palette.Ramp.Length - 1; band >= 0; band--)
            svg.Draw(_lines[band], Svg.Stroke(Palette.Ramp[band], width));
        foreach (var (colour, dots) in Circles(_dots, width * 1.1))
            svg.Draw(dots, $"fill=\"{colour}\"");

        // An end that another piece includes is not open.
        foreach (var (colour, dots) in Circles(_openEnds.Where(end => !_closedEnds.Contains(end.Key)), (width / 2) + 1.4))
            svg.Draw(dots, OpenEndStyle(colour));
    }

    private static SvgPath[] NewBands() => [.. Palette.Ramp.Select(_ => new SvgPath())];

    private static IEnumerable<(string, SvgPath)> Circles(IEnumerable<KeyValuePair<PointD, double>> dots, double radius) => dots
        .GroupBy(dot => Palette.Band(dot.Value))
        .OrderByDescending(band => band.Key)
        .Select(band => (Palette.Ramp[band.Key], band.Aggregate(new SvgPath(), (path, dot) => path.Circle(dot.Key, radius))));

    private static IEnumerable<(int Band, IEnumerable<PointD> Part)> Bands(List<ShadedPoint> ring)
    {
        var (first, last) = (Palette.Band(ring.Min(mark => mark.Shade)), Palette.Band(ring.Max(mark => mark.Shade)));
        for (var band = first; band <= last; band++)
        {
            var part = band == first ? ring : Cut(ring, (double)band / Palette.Ramp.Length, side: 1);
            part = band == last ? part : Cut(part, (band + 1.0) / Palette.Ramp.Length, side: -1);
            if (part.Count > 0)
                yield return (band, part.Select(mark => mark.At));
        }
    }

    private static List<ShadedPoint> Cut(List<ShadedPoint> ring, double shade, int side)
    {
        List<ShadedPoint> kept = [];
        foreach (var (k, mark) in ring.Index())
        {
            var next = ring[(k + 1) % ring.Count];
            var (low, high) = mark.Shade < next.Shade ? (mark, next) : (next, mark);
            if (side * (mark.Shade - shade) >= 0)
                kept.Add(mark);
            if (low.Shade < shade && shade < high.Shade)
                kept.Add(new ShadedPoint(low.At.Toward(high.At, (shade - low.Shade) / (high.Shade - low.Shade)), shade));
        }

        return kept;
    }

    private void AddEnds(List<ShadedPoint> ends, double size)
    {
        foreach (var end in ends)
        {
            if (!end.IsOpen)
                _closedEnds.Add(end.At);
            else if (size >= SmallestWithOpenEnds)
                _openEnds[end.At] = end.Shade;
            if (size == 0)
                _dots[end.At] = Math.Min(end.Shade, _dots.GetValueOrDefault(end.At, 1));
        }
    }
}
