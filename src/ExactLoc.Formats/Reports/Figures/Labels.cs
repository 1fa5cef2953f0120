using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>Puts each label beside its spot, on the side where it hides least.</summary>
internal sealed class Labels(Svg svg, RectD frame)
{
    public const double BadgeRadius = 8;

    private const double Sampling = 5;
    private const int CostOfOverlap = 100;

    private static readonly PointD[] Sides =
        [new(0.7, -0.7), new(-0.7, -0.7), new(0.7, 0.7), new(-0.7, 0.7), new(0, -1), new(1, 0), new(0, 1), new(-1, 0)];

    private readonly HashSet<PointD> _inked = [];
    private readonly List<RectD> _taken = [];

    public static void DrawBadge(Svg svg, PointD centre, string letter)
    {
        svg.Draw(new SvgPath().Circle(centre, BadgeRadius), $"fill=\"{Palette.Ink}\"");
        svg.Text(
            centre - new PointD(0, 0.4), letter, "middle", $"fill=\"{Palette.Paper}\" font-weight=\"bold\" font-size=\"11\"");
    }

    /// <summary>Keeps labels off the line where they can.</summary>
    public void Avoid(IReadOnlyList<PointD> line)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1).Append(line[^1])))
        {
            var steps = (int)Math.Min((to - from).Length / Sampling, frame.Size) + 1;
            var samples = Enumerable.Range(0, steps).Select(step => from.Toward(to, (double)step / steps));
            foreach (var dot in samples.Where(frame.Holds))
                _inked.Add(new PointD(Math.Round(dot.X / Sampling), Math.Round(dot.Y / Sampling)) * Sampling);
        }
    }

    /// <summary>Rings the spot, and ties a letter to it.</summary>
    public void Badge(PointD spot, string letter)
    {
        var centre = Place(spot, new PointD(BadgeRadius, BadgeRadius), gap: 11);
        var rim = spot.Toward(centre, 6.5 / (centre - spot).Length);
        svg.Draw(new SvgPath().Line(rim, centre).Circle(spot, 6.5), Svg.Stroke(Palette.Ink, 1.2));
        DrawBadge(svg, centre, letter);
    }

    /// <summary>Writes a name, over a white outline of itself that lifts it off lines and dark areas.</summary>
    public void Name(PointD spot, string text, double gap)
    {
        var at = Place(spot, new PointD(0.46 * Svg.WidthOf(text), 6), gap);
        svg.Text(at, text, "middle", $"{Svg.Stroke(Palette.Paper, 3)} font-size=\"11\"");
        svg.MutedText(at, text, "middle");
    }

    private PointD Place(PointD spot, PointD half, double gap)
    {
        var box = ((double[])[gap, gap + 12])
            .SelectMany(reach => Sides.Select(side => side * reach))
            .Select(way => spot + way + new PointD(Math.Sign(way.X) * half.X, Math.Sign(way.Y) * half.Y))
            .Select(centre => new RectD(centre - half, centre + half))
            .Select((candidate, rank) => (Box: candidate, Extra: rank < Sides.Length ? 0 : CostOfOverlap / 2))
            .MinBy(candidate => Cost(candidate.Box) + candidate.Extra).Box;
        _taken.Add(box);
        return box.Middle;
    }

    private int Cost(RectD box) => _inked.Count(box.Grown(2).Holds)
        + (CostOfOverlap * _taken.Count(box.Grown(1).Meets))
        + (frame.Holds(box.From) && frame.Holds(box.To) ? 0 : 3 * CostOfOverlap);
}
