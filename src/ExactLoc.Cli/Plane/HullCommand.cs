using System.CommandLine;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Reports.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Plane;

/// <summary><c>exactloc geometry hull</c>.</summary>
internal static class HullCommand
{
    public static Command Create() => PlaneCommand.Create("hull", "The convex hull of points.", wantsSegments: false, input =>
    {
        var hull = input.ToHull();
        return new PlaneResult(
            terminal => Print(terminal, hull, input.PointCount),
            writer => PlaneOutput.WriteJson(writer, hull),
            writer => PlaneOutput.WriteSvg(writer, hull, input.AllPoints()));
    });

    private static void Print(Terminal terminal, ConvexPolygon hull, int points)
    {
        terminal.Print($"{PlaneOutput.Title(hull, points)}{(hull.Dimension == 2 ? ", counter-clockwise" : "")}.");
        PlaneCommand.PrintTable(
            terminal,
            ["x", "y"],
            hull.Vertices.Length,
            i => [NumberText.Format(hull.Vertices[i].X), NumberText.Format(hull.Vertices[i].Y)]);
    }
}
