using System.CommandLine;
using ExactLoc.Cli.Plane;

namespace ExactLoc.Cli;

/// <summary><c>exactloc geometry</c>.</summary>
internal static class GeometryCommand
{
    public static Command Create() => new("geometry", "Exact hulls, arrangements, envelopes and polyhedra.")
    {
        HullCommand.Create(),
        ArrangementCommand.Create(),
        EnvelopeCommand.Create(),
        ConvertCommand.Create(),
    };
}
