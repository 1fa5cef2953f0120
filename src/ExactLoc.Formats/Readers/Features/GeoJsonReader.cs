using System.Text.Json;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>Reads GeoJSON in one pass, with its numbers exactly as typed. One feature to a line is read too.</summary>
internal sealed class GeoJsonReader
{
    private readonly SourceTable _table;
    private readonly ShapeBuilder _shape = new();
    private readonly List<string> _cells = [];
    private readonly List<int> _columns = [];

    private GeoJsonReader(SourceTable table) => _table = table;

    public static SourceTable Read(TextFile file, ImportContext context)
    {
        var table = new SourceTable(file.Path, context, "feature") { IsGis = true, IsLonLatByDefault = true };
        var reader = new GeoJsonReader(table);
        var json = new JsonCursor(file.Bytes, file.Path, allowsSeveralValues: true);
        do
            reader.ReadObject(ref json, isRow: true);
        while (json.NextValue());
        return table;
    }

    /// <summary>Reads a collection, a feature or a geometry. Its type may come after its other members.</summary>
    private void ReadObject(ref JsonCursor json, bool isRow)
    {
        json.StartObject();
        var (start, type, id) = (json.Position, "", "");
        CoordinateTree? coordinates = null;
        while (json.NextMember(out var key))
        {
            switch (json.Token == JsonTokenType.Null ? "" : key)
            {
                case "type": type = json.Text(); break;
                case "id" when isRow: id = json.Scalar(); break;
                case "properties" when isRow: ReadProperties(ref json); break;
                case "features" when isRow: ReadObjects(ref json, areRows: true); break;
                case "geometry": ReadObject(ref json, isRow: false); break;
                case "geometries": ReadObjects(ref json, areRows: false); break;
                case "coordinates": coordinates = CoordinateTree.Read(ref json); break;
                case "crs": ReadCrs(ref json); break;
                case "format" when type == "" && json.Scalar() == Keywords.ProblemFormat:
                    throw json.Error("this is a problem file, not GeoJSON. Name it as ProblemImport.ProblemFile.");
                default: json.Skip(); break;
            }
        }

        if (!TryAdd(type, coordinates))
        {
            throw json.Error(
                coordinates is null
                    ? $"this is not GeoJSON: an object has the type {Phrases.Quote(type)} and no coordinates. Export it again."
                    : $"these coordinates do not fit the type {Phrases.Quote(type)}. Correct one or the other.",
                start);
        }

        if (type == "FeatureCollection")
            Forget();
        else if (isRow)
            AddRow(id);
    }

    private void ReadObjects(ref JsonCursor json, bool areRows)
    {
        if (areRows)
            Forget();
        json.StartList();
        while (json.NextItem())
            ReadObject(ref json, areRows);
    }

    private void ReadProperties(ref JsonCursor json)
    {
        // Some programs write an empty list for no properties.
        if (json.Token != JsonTokenType.StartObject)
        {
            json.Skip();
            return;
        }

        while (json.NextMember(out var key))
        {
            _columns.Add(_table.ColumnFor(key));
            _cells.Add(json.Scalar().Trim());
        }
    }

    /// <summary>
    /// The member of GeoJSON 2008, which GIS programs still write for other systems than longitude and latitude.
    /// </summary>
    private void ReadCrs(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            _table.Crs = CoordinateSystem.Named(json.Text());
            return;
        }

        while (json.NextMember(out var key))
        {
            if (key is "properties" or "name")
                ReadCrs(ref json);
            else if (key == "code")
                _table.Crs = CoordinateSystem.Named($"EPSG:{json.Scalar()}");
            else
                json.Skip();
        }
    }

    private void AddRow(string id)
    {
        if (id.Length > 0)
        {
            _columns.Add(_table.ColumnFor("id"));
            _cells.Add(id);
        }

        _table.Rows.Add(new Row(_table.Rows.Count + 1, [.. _cells], [.. _columns]) { Shape = _shape.Take() });
        Forget();
    }

    private void Forget()
    {
        _cells.Clear();
        _columns.Clear();
    }

    private bool TryAdd(string type, CoordinateTree? nest) => (type, nest) switch
    {
        ("Feature" or "FeatureCollection" or "GeometryCollection", null) => true,
        (_, null) => false,
        ("Point", { Depth: 0 }) => Add([nest], point => _shape.AddPoint(point.Position)),
        ("MultiPoint", { Depth: 1 }) => Add(nest.Items, point => _shape.AddPoint(point.Position)),
        ("LineString", { Depth: 1 }) => Add([nest], line => _shape.AddLine(line.Path())),
        ("MultiLineString", { Depth: 2 }) => Add(nest.Items, line => _shape.AddLine(line.Path())),
        ("Polygon", { Depth: 2 }) => Add([nest], AddPolygon),
        ("MultiPolygon", { Depth: 3 }) => Add(nest.Items, AddPolygon),
        _ => nest.Depth < 0,
    };

    private void AddPolygon(CoordinateTree polygon) => _shape.AddPolygon(polygon.Items.Select(ring => ring.Path()));

    private static bool Add(CoordinateTree[] parts, Action<CoordinateTree> add)
    {
        Array.ForEach(parts, add);
        return true;
    }

    /// <summary>A position at depth 0, or a list of those one level less deep. An empty list has the depth -1.</summary>
    private sealed record CoordinateTree(int Depth, CoordinateTree[] Items, Point2 Position = default)
    {
        public static CoordinateTree Read(ref JsonCursor json)
        {
            json.StartList();
            if (!json.NextItem())
                return new CoordinateTree(-1, []);
            if (json.Token != JsonTokenType.StartArray)
                return ReadPosition(ref json);
            List<CoordinateTree> items = [];
            do
            {
                if (Read(ref json) is { Depth: >= 0 } item)
                    items.Add(item);
                if (items.Count > 0 && items[^1].Depth != items[0].Depth)
                    throw json.Error("these coordinates are nested unevenly. Check the brackets.");
            }
            while (json.NextItem());
            return new CoordinateTree(items.Count == 0 ? -1 : items[0].Depth + 1, [.. items]);
        }

        public Point2[] Path() => Array.ConvertAll(Items, item => item.Position);

        private static CoordinateTree ReadPosition(ref JsonCursor json)
        {
            var x = json.Number();
            var y = json.NextItem() ? json.Number() : throw json.Error("this position has one number. Give [x, y].");
            while (json.NextItem())
                json.Skip();
            return new CoordinateTree(0, [], new Point2(x, y));
        }
    }
}
