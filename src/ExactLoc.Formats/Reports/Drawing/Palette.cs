using System.Globalization;

namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>The colours of all pictures.</summary>
internal static class Palette
{
    public const string Ink = "#1f2633";
    public const string Muted = "#5c6678";
    public const string Street = "#b4bcc9";
    public const string Grid = "#e7eaf0";
    public const string Paper = "#ffffff";
    public const string Demand = "#5b8ba6";
    public const string NegativeDemand = "#a8884a";
    public const string Region = "#f1f5f9";
    public const string Forbidden = "#d3d8e0";
    public const string Accent = "#7b2d9e";

    private const int Steps = 48;

    // Lightness rises all the way, so the order survives grey print and every kind of colour blindness.
    private static readonly int[] Stops = [0x1B2A8A, 0x762A9E, 0xC4427C, 0xEE7A42, 0xF3B61F];

    /// <summary>The colours by the names that the page's style sheet and script use.</summary>
    public static (string Name, string Value)[] Named { get; } =
    [
        ("ink", Ink), ("muted", Muted), ("street", Street), ("grid", Grid), ("paper", Paper), ("demand", Demand),
        ("negative", NegativeDemand), ("region", Region), ("forbidden", Forbidden), ("accent", Accent),
    ];

    /// <summary>The colours along the trade-off, from the best value to the worst.</summary>
    public static ImmutableArray<string> Ramp { get; } = [.. Enumerable.Range(0, Steps).Select(Blend)];

    /// <summary>The index into <see cref="Ramp"/> of a shade from 0 to 1.</summary>
    public static int Band(double shade) => (int)Math.Clamp(shade * Steps, 0, Steps - 1);

    private static string Blend(int step)
    {
        var (stop, rest) = Math.DivRem(step * (Stops.Length - 1), Steps - 1);
        var (from, to, colour) = (Stops[stop], Stops[Math.Min(stop + 1, Stops.Length - 1)], 0);
        for (var shift = 0; shift < 24; shift += 8)
            colour |= ((((from >> shift) & 255) * (Steps - 1 - rest)) + (((to >> shift) & 255) * rest)) / (Steps - 1) << shift;
        return string.Create(CultureInfo.InvariantCulture, $"#{colour:x6}");
    }
}
