using System.CommandLine;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Reports.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Plane;

/// <summary><c>exactloc geometry envelope</c>.</summary>
internal static class EnvelopeCommand
{
    private const int MostOwners = 10;

    public static Command Create() =>
        PlaneCommand.Create("envelope", "The lower envelope of segments.", wantsSegments: true, input =>
        {
            var envelope = input.ToLowerEnvelope();
            return new PlaneResult(
                terminal => Print(terminal, PlanePiece.Of(envelope), input.SegmentCount),
                writer => PlaneOutput.WriteJson(writer, envelope),
                writer => PlaneOutput.WriteSvg(writer, envelope, input.AllSegments()));
        });

    private static void Print(Terminal terminal, List<PlanePiece> pieces, int segments)
    {
        terminal.Print($"{PlaneOutput.Title(pieces, segments)}.");
        PlaneCommand.PrintTable(terminal, ["from", "to", "segments (from 0)"], pieces.Count, i =>
        {
            var (from, to, owners) = pieces[i];
            var more = owners.Length > MostOwners ? $" and {owners.Length - MostOwners} more" : "";
            return [Text(from), Text(to), string.Join(", ", owners.Take(MostOwners)) + more];
        });
    }

    private static string Text(Point2 point) => $"({NumberText.Format(point.X)}, {NumberText.Format(point.Y)})";
}
