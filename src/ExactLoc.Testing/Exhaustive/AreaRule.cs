namespace ExactLoc.Testing.Exhaustive;

/// <summary>A region that the facility must stand in, or an area whose interior is barred.</summary>
internal sealed class AreaRule(Area area, bool isForbidden)
{
    private readonly Rational[][] _corners = [.. area.Corners.Select(corner => corner.ToArray())];

    private bool IsPolygon => _corners[0].Length == 2;

    private HalfSpace[] Hull => field ??= [.. Region.HullOf(_corners).Select(side => side with { IsStrict = isForbidden })];

    private (Rational[] From, Rational[] To, Form Line, HalfSpace[] Sides)[] Edges => field ??=
    [
        .. _corners.Zip([.. _corners[1..], _corners[0]]).Where(ends => !ends.First.SequenceEqual(ends.Second))
            .Select(ends =>
                (ends.First, ends.Second, LineThrough(ends.First, ends.Second), Region.HullOf([ends.First, ends.Second]))),
    ];

    public bool Allows(Rational[] point)
    {
        if (!IsPolygon)
            return Hull.All(side => side.Holds(point)) != isForbidden;
        if (Edges.Any(edge => edge.Sides.All(side => side.Holds(point))))
            return true;
        var crossings = Edges.Count(edge =>
            (edge.From[1] > point[1]) != (edge.To[1] > point[1]) && edge.Line.At(point).Sign == (edge.To[1] - edge.From[1]).Sign);
        return crossings % 2 == 1 != isForbidden;
    }

    public IEnumerable<Region> AllowedParts(Region whole)
    {
        if (!IsPolygon)
            return isForbidden ? whole.Outside(Hull) : new[] { whole.Within(Hull) }.OfType<Region>();

        // A part that no edge enters, or that runs along edges, is allowed as a whole or not at all.
        List<Region> parts = [whole];
        foreach (var (_, _, line, sides) in Edges)
        {
            HalfSpace[] on = [new(line), new(-1 * line)];
            parts = [.. parts.SelectMany(
                part => part.Within(sides) is null ? [part] : part.Outside(on).Append(part.Within(on)!))];
        }

        return parts.Where(part => Allows(part.Middle));
    }

    // Positive to the left of the direction.
    private static Form LineThrough(Rational[] from, Rational[] to) =>
        new([from[1] - to[1], to[0] - from[0]], (from[0] * to[1]) - (from[1] * to[0]));
}
