using System.Globalization;
using System.Text;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>Writes SVG with plain attributes only, which every editor and converter reads.</summary>
internal sealed class Svg(TextWriter writer)
{
    public const double FontSize = 12;

    private int _clips;

    /// <summary>Text as it may stand in XML or HTML.</summary>
    public static string Escape(string text) =>
        new StringBuilder(Visible.Text(text))
            .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").ToString();

    /// <summary>A pixel coordinate, to a tenth.</summary>
    public static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>A generous guess at the width of text, since no font is at hand.</summary>
    public static double WidthOf(string text) => FontSize * Visible.Text(text).Sum(letter => letter >= '\u2E80' ? 1 : 0.56);

    /// <summary>The text, cut short with an ellipsis if it is wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, double width)
    {
        if (WidthOf(text) <= width)
            return text;
        var length = (int)Math.Clamp(width / FontSize / 0.56, 0, text.Length);
        while (length > 0 && (WidthOf(text[..length]) + FontSize > width || char.IsHighSurrogate(text[length - 1])))
            length--;
        return text[..length] + "…";
    }

    public static string Stroke(string colour, double width) =>
        $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"{Number(width)}\"";

    public static string Fill(string colour, string outline, double width) =>
        $"fill=\"{colour}\" stroke=\"{outline}\" stroke-width=\"{Number(width)}\"";

    /// <summary>Writes a whole file around what <paramref name="draw"/> draws.</summary>
    public void Document(double width, double height, string title, Action draw)
    {
        var (across, down) = (Number(width), Number(height));
        writer.Write($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{across}\" height=\"{down}\" ");
        writer.Write($"viewBox=\"0 0 {across} {down}\" role=\"img\" ");
        writer.Write($"font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{Number(FontSize)}\" fill=\"{Palette.Ink}\" ");
        writer.Write($"stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{Escape(title)}</title>\n");
        Draw(new SvgPath().Box(new RectD(0, 0, width, height)), $"fill=\"{Palette.Paper}\"");
        draw();
        writer.Write("</svg>\n");
    }

    public void Clipped(RectD frame, Action draw)
    {
        var id = $"frame{Number(++_clips)}";
        writer.Write($"<clipPath id=\"{id}\"><path d=\"{new SvgPath().Box(frame)}\"/></clipPath>\n");
        writer.Write($"<g clip-path=\"url(#{id})\">\n");
        draw();
        writer.Write("</g>\n");
    }

    public void Draw(SvgPath path, string style)
    {
        // XML readers refuse attributes of many megabytes.
        foreach (var chunk in path.Chunks)
            writer.Write($"<path {style} d=\"{chunk}\"/>\n");
    }

    /// <summary>Writes text whose middle height is at <paramref name="at"/>.</summary>
    public void Text(PointD at, string text, string anchor = "start", string style = "") => writer.Write(
        $"<text x=\"{Number(at.X)}\" y=\"{Number(at.Y + (0.35 * FontSize))}\" text-anchor=\"{anchor}\"" +
        $"{(style == "" ? "" : " ")}{style}>{Escape(text)}</text>\n");

    public void MutedText(PointD at, string text, string anchor = "start") =>
        Text(at, text, anchor, $"fill=\"{Palette.Muted}\" font-size=\"11\"");

    public void BoldText(PointD at, string text, string anchor = "start") => Text(at, text, anchor, "font-weight=\"bold\"");

    /// <summary>Writes centred text that reads upwards.</summary>
    public void UprightText(PointD at, string text) =>
        Text(at, text, "middle", $"transform=\"rotate(-90 {Number(at.X)} {Number(at.Y)})\"");
}

/// <summary>The outlines of shapes that share one style, in pixels.</summary>
internal sealed class SvgPath
{
    private const int ChunkLength = 100_000;

    private readonly List<StringBuilder> _chunks = [];

    public IEnumerable<string> Chunks => _chunks.Select(chunk => chunk.ToString());

    public SvgPath Line(params IEnumerable<PointD> dots)
    {
        if (_chunks.Count == 0 || _chunks[^1].Length > ChunkLength)
            _chunks.Add(new StringBuilder());
        var command = 'M';
        foreach (var dot in dots)
        {
            _chunks[^1].Append(command).Append(Svg.Number(dot.X)).Append(' ').Append(Svg.Number(dot.Y));
            command = 'L';
        }

        return this;
    }

    public SvgPath Ring(params IEnumerable<PointD> dots) => Line(dots).Then("Z");

    public SvgPath Box(RectD box) => Ring(box.From, new PointD(box.To.X, box.From.Y), box.To, new PointD(box.From.X, box.To.Y));

    public SvgPath Circle(PointD centre, double radius)
    {
        var (size, across) = (Svg.Number(radius), Svg.Number(2 * Math.Round(radius, 1)));
        return Line(centre - new PointD(radius, 0)).Then($"a{size} {size} 0 1 0 {across} 0a{size} {size} 0 1 0 -{across} 0Z");
    }

    public override string ToString() => string.Concat(Chunks);

    private SvgPath Then(string commands)
    {
        _chunks[^1].Append(commands);
        return this;
    }
}
