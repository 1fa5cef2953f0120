namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>Shows a window, whose y points up, in a frame of pixels.</summary>
internal sealed record Viewport(RectD Frame, RectD Window)
{
    private const double PixelsForTick = 60;

    public PointD Pixel(PointD dot) => new(
        Frame.From.X + ((dot.X - Window.From.X) / Window.Width * Frame.Width),
        Frame.To.Y - ((dot.Y - Window.From.Y) / Window.Height * Frame.Height));

    public void DrawBorder(Svg svg) => svg.Draw(new SvgPath().Box(Frame), Svg.Stroke(Palette.Street, 1));

    /// <summary>Draws the grid, and below and left of the frame the numbers and the names.</summary>
    public void DrawAxes(Svg svg, Scale across, string acrossName, Scale up, string upName, bool hasGrid = true)
    {
        var (grid, upTicks) = (new SvgPath(), up.Ticks(Window.From.Y, Window.To.Y, (int)(Frame.Height / PixelsForTick) + 1));
        var widest = across.Ticks(Window.From.X, Window.To.X, 8).Max(tick => Svg.WidthOf(tick.Label));
        var gaps = (int)(Frame.Width / Math.Max(PixelsForTick, widest + 20)) + 1;
        foreach (var (place, label) in across.Ticks(Window.From.X, Window.To.X, gaps))
        {
            var foot = Frame.To with { X = Pixel(new PointD(place, 0)).X };
            grid.Line(foot, foot with { Y = hasGrid ? Frame.From.Y : foot.Y - 5 });
            svg.MutedText(foot + new PointD(0, 12), label, "middle");
        }

        foreach (var (place, label) in upTicks)
        {
            var start = Frame.From with { Y = Pixel(new PointD(0, place)).Y };
            grid.Line(start, start with { X = hasGrid ? Frame.To.X : start.X + 5 });
            svg.MutedText(start - new PointD(6, 0), label, "end");
        }

        svg.Draw(grid, Svg.Stroke(hasGrid ? Palette.Grid : Palette.Street, 1));
        svg.Text(new PointD(Frame.Middle.X, Frame.To.Y + 32), Svg.Fit(acrossName, Frame.Width), "middle");
        svg.UprightText(new PointD(Frame.From.X - RoomForAxis(up, Window) + 8, Frame.Middle.Y), Svg.Fit(upName, Frame.Height));
    }

    /// <summary>The pixels that the upright axis needs left of the frame.</summary>
    public static double RoomForAxis(Scale up, RectD window) =>
        26 + up.Ticks(window.From.Y, window.To.Y, 8).Max(tick => Svg.WidthOf(tick.Label));
}
