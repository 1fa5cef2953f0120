using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Finds a vertex's <see cref="Star"/> in the plane, by going once around it.</summary>
internal sealed class PlanarStar(FunctionRange objectives)
{
    // A direction and its left turn.
    private readonly Rational[][] _axes = [new Rational[2], new Rational[2]];

    /// <summary>Takes the sides of the region on which the vertex lies.</summary>
    public Star Of(LocalCriteria vertex, List<AffineForm> sides)
    {
        var sectors = Sectors(vertex, sides);
        bool[] feasible = new bool[sectors.Count], improves = new bool[sectors.Count], optimal = new bool[sectors.Count];
        var star = new Star([], []);
        for (var k = 0; k < sectors.Count; k++)
        {
            var (edge, tangents, gradient) = sectors[k];
            feasible[k] = IsFeasible(sectors[k], sides);
            improves[k] = feasible[k] && Improves(tangents, edge, 1);
            optimal[k] = feasible[k] && !improves[k] && !Improves(tangents, edge, -1);
            if (optimal[k])
                star.Faces.Add([gradient.X, gradient.Y]);
        }

        for (int k = 0, before = sectors.Count - 1; k < sectors.Count; before = k++)
        {
            var (edge, tangents, _) = sectors[k];
            if (!improves[k] && (feasible[before] ? !Improves(sectors[before].Tangents, edge, -1) : feasible[k]))
                star.Spokes.Add(new Spoke([edge.X, edge.Y], tangents, !optimal[k] && !optimal[before]));
        }

        return star;
    }

    // The edges of the complex are the normals of the polygon of subgradients, which is wrapped from its tangents.
    private List<Sector> Sectors(LocalCriteria vertex, List<AffineForm> sides)
    {
        List<Sector> sectors = [];
        Sector east = Look(vertex, new Vec2(1, 0)), west = Look(vertex, new Vec2(-1, 0));
        if (east.Gradient != west.Gradient)
        {
            Wrap(vertex, east.Gradient, west.Gradient, sectors);
            Wrap(vertex, west.Gradient, east.Gradient, sectors);
        }

        foreach (var side in sides)
        {
            var along = new Vec2(side.Coefficients[0], side.Coefficients[1]).Perpendicular.Primitive;
            sectors.RemoveAll(sector => sector.Start == along || sector.Start == -along);
            sectors.Add(Look(vertex, along));
            sectors.Add(Look(vertex, -along));
            sectors.Sort(static (left, right) => Vec2.CompareByAngle(left.Start, right.Start));
        }

        return sectors;
    }

    private void Wrap(LocalCriteria vertex, Vec2 from, Vec2 to, List<Sector> sectors)
    {
        var sector = Look(vertex, (from - to).Perpendicular.Primitive);
        if (sector.Gradient == to)
        {
            sectors.Add(sector);
            return;
        }

        Wrap(vertex, from, sector.Gradient, sectors);
        Wrap(vertex, sector.Gradient, to, sectors);
    }

    private Sector Look(LocalCriteria vertex, Vec2 direction)
    {
        (_axes[0][0], _axes[0][1], _axes[1][0], _axes[1][1]) = (direction.X, direction.Y, -direction.Y, direction.X);
        var tangents = vertex.Tangents(_axes);
        Rational x = 0, y = 0;
        foreach (var tangent in tangents)
            (x, y) = (x + tangent[0], y + tangent[1]);
        return new Sector(direction, tangents, new Vec2(x, y));
    }

    private static bool IsFeasible(Sector sector, List<AffineForm> sides)
    {
        foreach (var side in sides)
        {
            var inward = new Vec2(side.Coefficients[0], side.Coefficients[1]);
            var sign = inward.Dot(sector.Start).Sign;
            if ((sign == 0 ? Vec2.Orientation(sector.Start, inward) : sign) < 0)
                return false;
        }

        return true;
    }

    // Whether the forms improve in some direction of the closed half-plane left (side 1) or right (−1) of a line.
    // A step across the line and t along it improves a form for t beyond a limit; the limits leave an interval of t.
    private bool Improves(Rational[][] tangents, Vec2 line, int side)
    {
        Rational low = 0, high = 0;
        bool falls = false, rises = false, flatFalls = false, flatBlocks = false, spread = false;
        for (var q = objectives.First; q < objectives.First + objectives.Count; q++)
        {
            var gradient = new Vec2(tangents[q][0], tangents[q][1]);
            Rational along = line.Dot(gradient), across = side * line.Cross(gradient);
            if (along.IsZero)
            {
                flatFalls |= across.Sign < 0;
                flatBlocks |= across.Sign >= (objectives.IsWeak ? 0 : 1);
                continue;
            }

            var limit = -across / along;
            if (along.Sign < 0)
                (spread, low, falls) = (spread || (falls && limit != low), falls ? Rational.Max(low, limit) : limit, true);
            else
                (spread, high, rises) = (spread || (rises && limit != high), rises ? Rational.Min(high, limit) : limit, true);
        }

        if (falls != rises)
            return !objectives.IsWeak || !flatBlocks;
        if (flatBlocks)
            return false;
        if (!falls)
            return flatFalls;
        return low < high || (low == high && !objectives.IsWeak && (spread || flatFalls));
    }

    /// <summary>The cell just left of a direction: each function's form there, and the gradient of their sum.</summary>
    private sealed record Sector(Vec2 Start, Rational[][] Tangents, Vec2 Gradient);
}
