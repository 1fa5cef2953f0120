using System.CommandLine;
using ExactLoc.Formats;
using ExactLoc.Formats.Geometry;

namespace ExactLoc.Cli;

/// <summary><c>exactloc geometry arrangement</c>.</summary>
internal static class ArrangementCommand
{
    public static Command Create() =>
        PlaneCommand.Create("arrangement", "Count the vertices, edges and faces that segments make.", wantsSegments: true, input =>
        {
            var arrangement = Arrangement.Of(input.Points, PlaneInput.MaxEdges, CancellationToken.None);
            return new PlaneResult(
                terminal => terminal.Print($"{PlaneFile.Title(arrangement)} (with the unbounded one)."),
                writer => PlaneFile.WriteJson(writer, arrangement),
                writer => PlaneFile.WriteSvg(writer, arrangement));
        });
}
