using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>Draws the plane as it is, and a higher space by a parallel projection of its first three coordinates.</summary>
internal static class SpaceMap
{
    private const int MostPlumbLines = 60;

    // The three axes as seen from the front, a little to the right and above.
    private static readonly PointD[] SpatialAxes = [new(0.85, -0.2), new(0.53, 0.32), new(0, 0.93)];

    public static Basemap Of(SpaceProblem problem, Answer answer)
    {
        var dimension = problem.Points[0].At.Length;
        ImmutableArray<Rational>[] all =
        [
            .. problem.Points.Select(point => point.At),
            .. problem.Region?.Corners ?? [],
            .. problem.Forbidden.SelectMany(area => area.Corners),
            .. answer.Pieces.SelectMany(piece => piece.Vertices).Select(vertex => vertex.At),
        ];
        var scales = Scale.Alike(Math.Min(dimension, 3), axis => all.Select(point => point[axis]));
        PointD[] directions = dimension > 2 ? SpatialAxes : [new(1, 0), new(0, 1)];
        var points = problem.Points.Select(point => Project(point.At)).ToArray();
        var ids = problem.Points.Select(point => point.Id).ToArray();
        var indices = ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var (lines, captions) = dimension == 2 ? ([], []) : Frame();
        var whole = RectD.Around([.. all.Select(Project), .. lines.SelectMany(line => line), .. captions.Select(c => c.At)]);
        List<string> notes = dimension > 3 ? [$"The map shows the first 3 of {Numerals.Count(dimension, "coordinate")}."] : [];
        return new Basemap
        {
            Points = points,
            Ids = ids,
            Demand = DemandLayer.Of(problem, ids, id => indices.GetValueOrDefault(id, -1), notes),
            Whole = whole,
            Lines = lines,
            Region = problem.Region is { } region ? Outline(region) : [],
            Forbidden = [.. problem.Forbidden.Select(Outline)],
            Axes = dimension == 2 ? scales : [],
            Captions = captions,
            Notes = notes,
            Project = Project,
        };

        PointD Along(int axis, Rational coordinate) => directions[axis] * scales[axis].Place(coordinate);

        PointD Project(ImmutableArray<Rational> at) =>
            Enumerable.Range(0, scales.Length).Aggregate(default(PointD), (sum, axis) => sum + Along(axis, at[axis]));

        PointD[] Outline(Area area) =>
            [.. dimension == 2 ? area.Corners.Select(Project) : Polyline.Hull(area.Corners.Select(Project))];

        // The box around everything with its axes named, and a line from each point down to its floor.
        (PointD[][] Lines, List<(PointD At, string Text)> Captions) Frame()
        {
            var ranges = scales.Select((_, axis) => Scale.Bounds(all.Select(point => point[axis]))).ToList();
            PointD[] sides = [.. ranges.Select((range, axis) => Along(axis, range.Greatest))];
            PointD Corner(int bits) =>
                sides.Where((_, axis) => ((bits >> axis) & 1) == 1).Aggregate(default(PointD), (sum, side) => sum + side);
            var box = from bits in Enumerable.Range(0, 1 << sides.Length)
                      from axis in Enumerable.Range(0, sides.Length)
                      where ((bits >> axis) & 1) == 0
                      select new[] { Corner(bits), Corner(bits) + sides[axis] };
            var plumbLines = problem.Points.Where(_ => dimension > 2 && points.Length <= MostPlumbLines)
                .Select(point => new[] { Project(point.At), Project(point.At) - Along(2, point.At[2]) });
            PointD[] offsets = [new(-0.05, -0.07), sides[0] + new PointD(0.1, -0.06), new(-0.13, 0)];
            var names = ranges.Select((range, axis) => (
                (sides[axis] * 0.5) + offsets[axis],
                $"{PieceText.AxisName(axis, dimension)}: {Numerals.Short(range.Least)} to {Numerals.Short(range.Greatest)}"));
            return ([.. box, .. plumbLines], [.. names]);
        }
    }
}
