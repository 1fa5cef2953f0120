using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>Refuses options that do not go together, so that none is ignored.</summary>
internal static class ImportChecks
{
    private const string Sources = "ProblemImport.Network, ProblemImport.Costs";

    /// <summary>What can be told before any file is read.</summary>
    public static void RequireConsistent(ProblemImport import)
    {
        string?[] sources = [import.ProblemFile, import.Network, import.Costs, import.Points];
        var given = Array.FindAll(sources, source => source is not null).Length;
        Require(given > 0, $"There is no input. Name a problem file, or give {Sources} or ProblemImport.Points.");
        Require(given == 1, $"Give only one of a problem file, {Sources} and ProblemImport.Points.");
        Require(import.Facilities is null or > 0, "ProblemImport.Facilities must be a whole number from 1 up.");
        if (import.Precision is < 0 or > Limits.Precision)
        {
            throw new InvalidInputException(
                $"ProblemImport.Precision must be a number of decimals from 0 to {Limits.Precision}.");
        }

        Require(
            !import.Specs.IsEmpty || import.ProblemFile is not null,
            "There is no criterion. Add one, such as ProblemImport.Minimize(\"median\").");
        Require(
            !import.Specs.IsEmpty || import.Demand.IsEmpty,
            "The criteria of a problem file keep their own weights. " +
            "To use ProblemImport.Demand, add ProblemImport.Minimize or ProblemImport.Maximize.");
        Require(
            import.Points is null || import.Distance is not null,
            "ProblemImport.Points needs a ProblemImport.Distance: Distance.L1, Distance.LInfinity, Distance.Polygon(N), " +
            "Distance.L2Squared, Distance.L2 or Distance.Lp(P).");
        Require(
            import.Costs is null || import is { Trip: null or Trip.Out, IsUndirected: false, KeepsLargestComponent: false },
            "A cost table gives the trip out from each site. " +
            "Leave out ProblemImport.Trip, ProblemImport.IsUndirected and ProblemImport.KeepsLargestComponent.");
    }

    public static void RequireFitForNetwork(ProblemImport import)
    {
        var stray = import switch
        {
            { Distance: not null } => "ProblemImport.Distance",
            { Region: not null } => "ProblemImport.Region",
            { Forbidden.IsEmpty: false } => "ProblemImport.Forbidden",
            _ => null,
        };
        if (stray is not null)
        {
            throw new InvalidInputException(
                $"{stray} applies to points in a space, not to a network. Remove it; see also ProblemImport.Sites.");
        }
    }

    public static void RequireFitForSpace(ProblemImport import)
    {
        var stray = import switch
        {
            { Nodes: not null } => "ProblemImport.Nodes",
            { Facilities: > 1 } => "ProblemImport.Facilities",
            { Sites: not (null or "anywhere") } => "ProblemImport.Sites",
            { Existing.IsEmpty: false } => "ProblemImport.Existing",
            { Trip: not null } => "ProblemImport.Trip",
            { IsUndirected: true } => "ProblemImport.IsUndirected",
            { KeepsLargestComponent: true } => "ProblemImport.KeepsLargestComponent",
            _ => null,
        };
        if (stray is not null)
        {
            throw new InvalidInputException(
                $"{stray} applies to networks only; a space has one facility and a ProblemImport.Region. Remove it.");
        }
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
            throw new InvalidInputException(message);
    }
}
