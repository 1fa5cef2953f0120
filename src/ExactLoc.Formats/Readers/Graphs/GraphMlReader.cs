using System.Text;
using System.Xml;
using ExactLoc.Formats.Readers.Features;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Graphs;

/// <summary>Reads GraphML as OSMnx, NetworkX and igraph write it, in one pass. A DTD is never read.</summary>
internal sealed class GraphMlReader
{
    private readonly TextFile _file;
    private readonly XmlReader _xml;
    private readonly SourceTable _nodes, _edges;
    private readonly Dictionary<string, DataKey> _keys = [];
    private readonly List<DataKey> _defaults = [];
    private readonly List<bool> _isArc = [];
    private bool? _isDirected;

    private GraphMlReader(TextFile file, XmlReader xml, ImportContext context)
    {
        (_file, _xml) = (file, xml);
        _nodes = new SourceTable(file.Path, context, "line", "node") { IsGis = true };
        _edges = new SourceTable(file.Path, context, "line", "source", "target", "edge") { IsGis = true };
    }

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    /// <param name="file">The text.</param>
    /// <param name="bytes">The file before it was decoded, for an encoding that it declares.</param>
    /// <param name="context">The import.</param>
    public static GraphFile Read(TextFile file, ArraySegment<byte> bytes, ImportContext context)
    {
        try
        {
            using var xml = Open(file, bytes, context);
            return new GraphMlReader(file, xml, context).ReadGraph();
        }
        catch (XmlException fault)
        {
            var cause = fault.Message.Split(" Line ")[0];
            throw file.Error(Math.Max(fault.LineNumber, 1), $"this is not valid XML without a DTD. {cause} Export it again.");
        }
    }

    /// <summary>
    /// Editors change the encoding and leave the declaration, so that counts only for bytes that are not Unicode.
    /// </summary>
    private static XmlReader Open(TextFile file, ArraySegment<byte> bytes, ImportContext context)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CloseInput = true };
        var start = file.EncodingNote is null ? "" : Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Count, 80)]);
        if (start.Contains("encoding", StringComparison.Ordinal) && !start.Contains("utf-", StringComparison.OrdinalIgnoreCase))
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            return XmlReader.Create(bytes.AsStream(), settings);
        }

        context.Note(file.EncodingNote);
        return XmlReader.Create(file.Open(), settings);
    }

    private GraphFile ReadGraph()
    {
        if (_xml.MoveToContent() != XmlNodeType.Element || _xml.LocalName != "graphml")
        {
            throw _file.Error(
                $"this XML is {Phrases.Quote(_xml.LocalName)}, not GraphML. Export the streets as GraphML or GeoJSON.");
        }

        while (Advance())
        {
            switch (_xml.NodeType == XmlNodeType.Element ? _xml.LocalName : "")
            {
                case "key": ReadKey(); break;
                case "graph" when _isDirected is null: _isDirected = _xml.GetAttribute("edgedefault") != "undirected"; break;
                case "graph" or "hyperedge": throw Unsupported();
                case "node": _nodes.Rows.Add(ReadRow(_nodes, "node", [Attribute("id")])); break;
                case "edge": ReadEdge(); break;
                case "data": ReadGraphData(); break;
            }
        }

        if (_nodes.Rows.Count == 0)
            throw _file.Error("the graph has no nodes. Check the export.");
        WktTables.ReadColumn(_edges);
        var graph = new GraphFile(_edges) { Nodes = _nodes, HasEndsFirst = true, IsArc = k => _isArc[k] };
        foreach (var id in _nodes.UniqueIds(0))
            graph.List.NodeFor(id);
        foreach (var row in _edges.Rows)
        {
            if (Array.Find([row[0], row[1]], end => graph.List.FindNode(end) < 0) is { } unknown)
            {
                throw _edges.Error(
                    row, $"this edge ends at {Phrases.Quote(unknown)}, which is no node. Add it, or correct the id.");
            }
        }

        return graph;
    }

    private void ReadKey()
    {
        var id = Attribute("id");
        var key = _keys[id] = new DataKey(_xml.GetAttribute("attr.name") ?? id, _xml.GetAttribute("for") ?? "all", ReadText());
        if (key.Default.Length > 0)
            _defaults.Add(key);
        if (_defaults.Count > Limits.DefaultAttributes)
        {
            throw _file.Error(
                Line, $"more than {Limits.DefaultAttributes} keys have defaults. Remove those that are not needed.");
        }
    }

    private void ReadGraphData()
    {
        if (KeyOfData().Name is var name && ReadText() is { Length: > 0 } text && name == "crs")
            _nodes.Crs = _edges.Crs = CoordinateSystem.Named(text);
    }

    private void ReadEdge()
    {
        var isArc = _xml.GetAttribute("directed") is { } own ? own is "true" or "1" : _isDirected ?? true;
        var row = ReadRow(_edges, "edge", [Attribute("source"), Attribute("target"), _xml.GetAttribute("id") ?? ""]);

        // OSMnx keeps the direction of an undirected edge in the attributes 'from' and 'to'.
        if (!isArc && row[_edges.Headings.IndexOf("from")] == row[1] && row[_edges.Headings.IndexOf("to")] == row[0])
            (row.Cells[0], row.Cells[1]) = (row.Cells[1], row.Cells[0]);
        _edges.Rows.Add(row);
        _isArc.Add(isArc);
    }

    private Row ReadRow(SourceTable table, string kind, List<string> cells)
    {
        var (line, depth, columns) = (Line, _xml.Depth, Enumerable.Range(0, cells.Count).ToList());
        for (var isOpen = !_xml.IsEmptyElement; isOpen && Advance() && _xml.Depth > depth;)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.LocalName == "graph")
                throw Unsupported();
            if (_xml.NodeType == XmlNodeType.Element && _xml.LocalName == "data")
                Add(KeyOfData().Name, ReadText());
        }

        // A row gives the first of its values for a column, so its own go before the defaults.
        foreach (var key in _defaults.Where(key => key.For == kind || key.For == "all"))
            Add(key.Name, key.Default);
        return new Row(line, [.. cells], [.. columns]);

        void Add(string name, string value)
        {
            columns.Add(table.ColumnFor(name));
            cells.Add(value);
        }
    }

    /// <summary>The text within the element, less descriptions. It ends on the element's last token.</summary>
    private string ReadText()
    {
        var (depth, text, isDescription) = (_xml.Depth, new StringBuilder(), false);
        for (var isOpen = !_xml.IsEmptyElement; isOpen && Advance() && _xml.Depth > depth;)
        {
            if (_xml.NodeType == XmlNodeType.Element)
                isDescription = _xml.LocalName == "desc";
            else if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !isDescription)
                text.Append(_xml.Value);
        }

        return text.ToString().Trim();
    }

    private DataKey KeyOfData() => _keys.GetValueOrDefault(Attribute("key")) ?? new DataKey(Attribute("key"), "all", "");

    private string Attribute(string name) => _xml.GetAttribute(name) is { Length: > 0 } value
        ? value
        : throw _file.Error(Line, $"this <{_xml.LocalName}> has no '{name}'. Add it.");

    private InvalidInputException Unsupported() =>
        _file.Error(Line, "a network is one graph, without nested graphs or hyperedges. Export the streets alone.");

    private bool Advance() => _xml.Read() && (_xml.Depth <= Limits.Nesting
        ? true
        : throw _file.Error(Line, $"elements nest deeper than the limit of {Limits.Nesting}. Flatten them."));

    private sealed record DataKey(string Name, string For, string Default);
}
