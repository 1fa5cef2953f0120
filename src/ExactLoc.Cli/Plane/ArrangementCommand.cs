using System.CommandLine;
using ExactLoc.Formats.Reports.Geometry;

namespace ExactLoc.Cli.Plane;

/// <summary><c>exactloc geometry arrangement</c>.</summary>
internal static class ArrangementCommand
{
    public static Command Create() =>
        PlaneCommand.Create("arrangement", "Count the vertices, edges and faces of segments.", wantsSegments: true, input =>
        {
            var arrangement = input.ToArrangement();
            return new PlaneResult(
                terminal => terminal.Print($"{PlaneOutput.Title(arrangement)} (with the unbounded one)."),
                writer => PlaneOutput.WriteJson(writer, arrangement),
                writer => PlaneOutput.WriteSvg(writer, arrangement));
        });
}
