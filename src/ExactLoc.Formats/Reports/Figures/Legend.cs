using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;

namespace ExactLoc.Formats.Reports.Figures;

/// <summary>One entry of the legend, in the still figure and on the page.</summary>
/// <param name="Label">What the sign means.</param>
/// <param name="Width">The sign's width in pixels.</param>
/// <param name="Draw">Draws the sign about a middle.</param>
internal sealed record Legend(string Label, double Width, Action<Svg, PointD> Draw)
{
    private static readonly PointD HalfLine = new(9, 0);

    public static IEnumerable<Legend> Of(Scene scene)
    {
        var (map, shaded) = (scene.Map, scene.Ranges[scene.ShadedBy]);
        if (scene.Parts.Count > 0)
            yield return shaded.Varies ? Ramp($"optimal, from best to worst in {shaded.Name}", 34) : Ramp("optimal", 0);
        if (scene.Answer.Pieces.Any(piece => !piece.Without.IsEmpty))
            yield return Disc("open end: a limit, not itself optimal", 3.9, Marks.OpenEndStyle(Palette.Accent));
        if (scene.Problem is NetworkProblem { Facilities: > 1 })
            yield return Line("facilities that go together", MapPanel.LinkStyle);
        foreach (var (layer, demand) in map.Demand.Index())
            yield return Shape(demand.Label, at => MapPanel.AddDemand(new(), layer, at, 6), MapPanel.DemandStyle(layer, false));
        if (map.Demand.Any(layer => layer.Sizes.Any(size => size < 0)))
            yield return Disc("negative weight", 6, MapPanel.DemandStyle(0, isNegative: true));
        if (map.Existing.Length > 0)
            yield return new Legend("existing facility", 14, MapPanel.DrawExisting);
        if (map.OneWay.Length > 0)
            yield return Shape("one-way", at => MapPanel.AddArrow(Dash(at), at, new(1, 0)), Svg.Stroke(Palette.Street, 1.8), 18);
        if (map.Region.Length > 0)
            yield return Swatch("region", Palette.Region);
        if (map.Forbidden.Length > 0)
            yield return Swatch("forbidden", Palette.Forbidden);
        foreach (var (layer, curves) in scene.Curves.Index())
            yield return Line(curves.Label, MapPanel.CurveStyle(layer));
    }

    private static SvgPath Dash(PointD at) => new SvgPath().Line(at - HalfLine, at + HalfLine);

    private static Legend Shape(string label, Func<PointD, SvgPath> outline, string style, double width = 12) =>
        new(label, width, (svg, at) => svg.Draw(outline(at), style));

    private static Legend Line(string label, string style) => Shape(label, Dash, style, 2 * HalfLine.X);

    private static Legend Disc(string label, double radius, string style) =>
        Shape(label, at => new SvgPath().Circle(at, radius), style);

    private static Legend Swatch(string label, string colour) =>
        Shape(label, at => new SvgPath().Box(new RectD(at, at).Grown(6)), Svg.Fill(colour, Palette.Muted, 1));

    private static Legend Ramp(string label, double reach) => new(label, Math.Max((2 * reach) + 5, 12), (svg, at) =>
    {
        var marks = new Marks(5);
        marks.AddLine([new(at - new PointD(reach, 0), 0), new(at + new PointD(reach, 0), Math.Sign(reach))]);
        marks.Draw(svg);
    });
}
