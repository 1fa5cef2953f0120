using ExactLoc.Formats.Importing.Networks;
using ExactLoc.Formats.Readers;
using ExactLoc.Formats.Readers.Tables;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing;

/// <summary>Makes a network problem of the user's files.</summary>
internal static class NetworkImport
{
    /// <param name="import">The files and choices.</param>
    /// <param name="basis">The problem file, if the network comes from one.</param>
    /// <param name="context">Collects the notes.</param>
    public static NetworkProblem Read(NetworkOptions import, NetworkProblem? basis, ImportContext context)
    {
        var sitesFile = import.Sites is null or "anywhere" or "nodes" ? null : import.Sites;
        var isUntouched = import is { Nodes: null, Demand: [], Specs: [], IsUndirected: false } && sitesFile is null;
        var (problem, ownNodes) = basis is not null && isUntouched
            ? (basis, basis.Network.Nodes.Length)
            : Assemble(import, basis, sitesFile, context);
        problem = Override(problem, import);
        if (!import.KeepsLargestComponent)
            return problem;
        var component = new LargestComponent(problem, ownNodes);
        component.Notes.ForEach(context.Note);
        return component.Problem;
    }

    /// <returns>The problem, and how many of its nodes the network had before any point was snapped.</returns>
    private static (NetworkProblem, int) Assemble(
        NetworkOptions import, NetworkProblem? basis, string? sitesFile, ImportContext context)
    {
        var nodes = import.Nodes is null ? null : SourceFile.ReadTable(import.Nodes, Purpose.Nodes, context);
        var source = basis is not null ? NetworkSource.Of(basis, nodes, import.IsUndirected, context)
            : import.Costs is not null ? CostRows.Read(import.Costs, nodes, context)
            : NetworkSource.Read(import.Network!, nodes, import.IsUndirected, context);
        var places = new NetworkPlaces(source, context.Precision);
        List<WeightSource> demand = [.. import.Demand
            .Select(path => SourceFile.ReadTable(path, Purpose.Demand, context))
            .Select(table => new WeightSource(table, places.OfDemand(table)))];
        var listed = sitesFile is null ? null : places.OfSites(ReadSites(sitesFile, context));
        var (network, own) = (places.Finish(), source.Network.Nodes);
        var everyone = source.CostDemands is { } demands ? WeightResolver.Ones(demands.Values)
            : network.Nodes.Length > own.Length ? WeightResolver.Ones(own.Select(node => node.Id))
            : null;
        var criteria = new WeightResolver(demand, source.Columns, basis?.Criteria ?? [], everyone).Criteria(import.Specs);
        var problem = (basis ?? new NetworkProblem(network)) with
        {
            Network = network,
            Criteria = import.Costs is null ? criteria : WithTrip(criteria, Trip.Out),
            Facilities = source.Facilities,
            Sites = listed?.Invoke() ?? places.Carry(basis?.Sites ?? (import.Costs is null ? Sites.Anywhere : Sites.Nodes)),
        };
        return (problem, own.Length);
    }

    private static SourceTable ReadSites(string path, ImportContext context) => Path.Exists(path) || Path.HasExtension(path)
        ? SourceFile.ReadTable(path, Purpose.Sites, context)
        : throw new InvalidInputException(
            $"ProblemImport.Sites is {Phrases.Quote(path)}. Give anywhere, nodes, or a file that exists.");

    private static NetworkProblem Override(NetworkProblem problem, NetworkOptions import)
    {
        foreach (var id in import.Existing)
        {
            if (problem.Network.FindNode(id) < 0)
            {
                throw new InvalidInputException(
                    $"ProblemImport.Existing is {Phrases.Quote(id)}, which is no node. Correct the id.");
            }
        }

        return problem with
        {
            Criteria = import.Trip is { } trip ? WithTrip(problem.Criteria, trip) : problem.Criteria,
            Facilities = import.Facilities ?? problem.Facilities,
            Existing = import.Existing.IsEmpty ? problem.Existing : import.Existing,
            Sites = import.Sites switch
            {
                "anywhere" when import.Costs is null => Sites.Anywhere,
                "nodes" => Sites.Nodes,
                _ => problem.Sites,
            },
        };
    }

    private static ImmutableArray<Criterion> WithTrip(ImmutableArray<Criterion> criteria, Trip trip) =>
        [.. criteria.Select(criterion => criterion with { Trip = trip })];
}
