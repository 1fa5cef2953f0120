using ExactLoc.Formats.Graphs;
using ExactLoc.Formats.Tables;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing;

/// <summary>Makes a network problem of the user's files.</summary>
internal static class NetworkImport
{
    /// <param name="import">The files and choices.</param>
    /// <param name="basis">The problem file, if the network comes from one.</param>
    /// <param name="reading">Collects the notes.</param>
    public static NetworkProblem Read(ProblemImport import, NetworkProblem? basis, Reading reading)
    {
        var sitesFile = import.Sites is null or "anywhere" or "nodes" ? null : import.Sites;
        var isUntouched = import is { Nodes: null, Demand: [], Goals: [], IsUndirected: false } && sitesFile is null;
        var (problem, ownNodes) = basis is not null && isUntouched
            ? (basis, basis.Network.Nodes.Length)
            : Assemble(import, basis, sitesFile, reading);
        problem = Override(problem, import);
        if (!import.KeepsLargestComponent)
            return problem;
        var component = new LargestComponent(problem, ownNodes);
        component.Notes.ForEach(reading.Note);
        return component.Problem;
    }

    /// <returns>The problem, and how many of its nodes the network had before any point was snapped.</returns>
    private static (NetworkProblem, int) Assemble(ProblemImport import, NetworkProblem? basis, string? sitesFile, Reading reading)
    {
        var nodes = import.Nodes is null ? null : SourceFile.ReadTable(import.Nodes, Purpose.Nodes, reading);
        var source = basis is not null ? NetworkSource.Of(basis, nodes, import.IsUndirected, reading)
            : import.Costs is not null ? CostTable.Read(import.Costs, nodes, reading)
            : NetworkSource.Read(import.Network!, nodes, import.IsUndirected, reading);
        var places = new NetworkPlaces(source, reading.Precision);
        List<WeightSource> demand = [.. import.Demand
            .Select(path => SourceFile.ReadTable(path, Purpose.Demand, reading))
            .Select(table => new WeightSource(table, places.OfDemand(table)))];
        var listed = sitesFile is null ? null : places.OfSites(ReadSites(sitesFile, reading));
        var (network, own) = (places.Finish(), source.Network.Nodes);
        var everyone = source.CostDemands is { } demands ? Weighing.Ones(demands.Values)
            : network.Nodes.Length > own.Length ? Weighing.Ones(own.Select(node => node.Id))
            : null;
        var criteria = new Weighing(demand, source.Columns, basis?.Criteria ?? [], everyone).Criteria(import.Goals);
        var problem = (basis ?? new NetworkProblem(network)) with
        {
            Network = network,
            Criteria = import.Costs is null ? criteria : WithTrip(criteria, Trip.Out),
            Facilities = source.Facilities,
            Sites = listed?.Invoke() ?? places.Carry(basis?.Sites ?? (import.Costs is null ? Sites.Anywhere : Sites.Nodes)),
        };
        return (problem, own.Length);
    }

    private static Table ReadSites(string path, Reading reading) => Path.Exists(path) || Path.HasExtension(path)
        ? SourceFile.ReadTable(path, Purpose.Sites, reading)
        : throw new InvalidInputException($"--sites is {Phrases.Quote(path)}. Give anywhere, nodes, or a file that exists.");

    private static NetworkProblem Override(NetworkProblem problem, ProblemImport import)
    {
        foreach (var id in import.Existing)
        {
            if (problem.Network.FindNode(id) < 0)
                throw new InvalidInputException($"--existing is {Phrases.Quote(id)}, which is no node. Correct the id.");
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
