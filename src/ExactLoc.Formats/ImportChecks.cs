using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>Refuses options that do not go together, so that none is ignored.</summary>
internal static class ImportChecks
{
    /// <summary>What can be told before any file is read.</summary>
    public static void RequireConsistent(ProblemImport import)
    {
        string?[] sources = [import.ProblemFile, import.Network, import.Costs, import.Points];
        var given = Array.FindAll(sources, source => source is not null).Length;
        Require(given > 0, "There is no input. Name a problem file, or give --network, --costs or --points.");
        Require(given == 1, "Give only one of a problem file, --network, --costs and --points.");
        Require(import.Facilities is null or > 0, "--facilities must be a whole number from 1 up.");
        if (import.Precision is < 0 or > Limits.Precision)
            throw new InvalidInputException($"--precision must be a number of decimals from 0 to {Limits.Precision}.");
        Require(
            !import.Specs.IsEmpty || import.ProblemFile is not null,
            "There is no criterion. Add one, such as --minimize median.");
        Require(
            !import.Specs.IsEmpty || import.Demand.IsEmpty,
            "The criteria of a problem file keep their own weights. To use --demand, add --minimize or --maximize.");
        Require(
            import.Points is null || import.Distance is not null,
            "--points needs a --distance: l1, linf, polygon:N, l2-squared, l2 or lp:P.");
        Require(
            import.Costs is null || import is { Trip: null or Trip.Out, IsUndirected: false, KeepsLargestComponent: false },
            "A cost table gives the trip out from each site. Leave out --trip, --undirected and --largest-component.");
    }

    public static void RequireFitForNetwork(ProblemImport import)
    {
        var stray = import switch
        {
            { Distance: not null } => "--distance",
            { Region: not null } => "--region",
            { Forbidden.IsEmpty: false } => "--forbidden",
            _ => null,
        };
        if (stray is not null)
        {
            throw new InvalidInputException(
                $"{stray} applies to points in a space, not to a network. Remove it; see also --sites.");
        }
    }

    public static void RequireFitForSpace(ProblemImport import)
    {
        var stray = import switch
        {
            { Nodes: not null } => "--nodes",
            { Facilities: > 1 } => "--facilities",
            { Sites: not (null or "anywhere") } => "--sites",
            { Existing.IsEmpty: false } => "--existing",
            { Trip: not null } => "--trip",
            { IsUndirected: true } => "--undirected",
            { KeepsLargestComponent: true } => "--largest-component",
            _ => null,
        };
        if (stray is not null)
        {
            throw new InvalidInputException(
                $"{stray} applies to networks only; a space has one facility and a --region. Remove it.");
        }
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
            throw new InvalidInputException(message);
    }
}
