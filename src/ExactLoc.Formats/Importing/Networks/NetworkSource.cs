using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Readers;
using ExactLoc.Formats.Readers.Graphs;
using ExactLoc.Formats.Readers.Tables;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>A network as read, before demand is put on it.</summary>
internal sealed class NetworkSource
{
    private readonly Dictionary<string, string> _mergedEdges = [];

    /// <param name="list">The streets.</param>
    /// <param name="crs">The system of their coordinates.</param>
    public NetworkSource(StreetList list, ImportCrs crs)
    {
        (Network, Crs) = (list.Build(crs.System?.Text), crs);
        foreach (var street in list.Streets)
        {
            if (street is { Id: { } id, MergedInto: not null })
                _mergedEdges[id] = street.Survivor.Id!;
        }
    }

    public Network Network { get; }

    public ImportCrs Crs { get; }

    public int Facilities { get; init; } = 1;

    /// <summary>The tables of the nodes' columns.</summary>
    public List<WeightSource> Columns { get; init; } = [];

    /// <summary>For a cost table, the node of each demand by its own id.</summary>
    public Dictionary<string, string>? CostDemands { get; init; }

    /// <summary>Reads the network in a file of any format.</summary>
    public static NetworkSource Read(string path, SourceTable? nodes, bool isUndirected, ImportContext context)
    {
        var source = new SourceFile(path, context);
        var graph = source.Kind switch
        {
            FileKind.Tntp => Tntp.ReadNetwork(source.Text, context),
            FileKind.Dimacs => Dimacs.ReadNetwork(source.Text, context),
            FileKind.GraphMl => GraphMlReader.Read(source.Text, source.Bytes, context),
            FileKind.Tsplib =>
                throw source.Text.Error("this file holds points, not a network. Give it with ProblemImport.Points."),
            FileKind.Delimited when OrLibrary.TryRead(source.Text, context) is { } medians => medians,
            _ => new GraphFile(source.ReadTable(Purpose.Edges)),
        };
        var isDrawn = !graph.HasEndsFirst && DrawnLines.AreJoinedByShape(graph.Edges);
        List<WeightSource> columns = [];
        var (list, crs) = isDrawn
            ? DrawnLines.Read(graph.Edges, nodes, columns)
            : EdgeRows.Read(graph, nodes, isUndirected, columns);
        if (isUndirected)
            Undirect(list, context);
        return new NetworkSource(list, crs) { Facilities = graph.Facilities, Columns = columns };
    }

    /// <summary>The network of a problem file.</summary>
    public static NetworkSource Of(NetworkProblem problem, SourceTable? nodes, bool isUndirected, ImportContext context)
    {
        var (list, extent) = (StreetList.Of(problem.Network), new MapExtent());
        foreach (var node in list.Nodes.Where(node => node.Position is not null))
            extent.Add(node.Position!.Value);
        var system = extent.IsEmpty || problem.Network.Crs is null ? null : CoordinateSystem.Named(problem.Network.Crs);
        var crs = extent.IsEmpty ? null : new ImportCrs(system) { MayBeLonLat = extent.FitsLonLat };
        List<WeightSource> columns = nodes is null ? [] : [NodeRows.Read(nodes, list, ref crs)];
        if (isUndirected)
            Undirect(list, context);
        return new NetworkSource(list, crs ?? new ImportCrs(null)) { Facilities = problem.Facilities, Columns = columns };
    }

    /// <summary>The id of the node that a demand's id means, or null.</summary>
    public string? DemandNode(string id) => CostDemands is null ? Node(id) : CostDemands.GetValueOrDefault(id);

    public string? Node(string id) => Network.FindNode(id) >= 0 ? id : null;

    /// <summary>The id of the edge, or of the twin that it was merged into, or null.</summary>
    public string? Edge(string id) => Network.FindEdge(id) >= 0 ? id : _mergedEdges.GetValueOrDefault(id);

    private static void Undirect(StreetList list, ImportContext context)
    {
        if (Twins.Undirect(list.Streets) is > 0 and var pairs)
        {
            context.Note(
                $"Every street was made two-way. In {Phrases.Counted(pairs, "pair")} of opposite arcs the shorter counts.");
        }
    }
}
