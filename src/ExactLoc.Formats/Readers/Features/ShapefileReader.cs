using System.Buffers.Binary;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>Reads the shapes of a .shp file, with the attributes of the .dbf file beside it.</summary>
internal static class ShapefileReader
{
    private const int HeaderSize = 100, RecordHeaderSize = 8, CountsOffset = 36, PointSize = 16;

    public static SourceTable Read(string path, ArraySegment<byte> bytes, ImportContext context)
    {
        var shapes = Shapes(path, bytes);
        SourceTable table;
        if (InputFile.Beside(path, ".dbf") is { } dbf)
        {
            table = DbaseReader.Read(dbf, InputFile.Read(dbf), path, context, out var records);
            if (records != shapes.Count)
            {
                throw table.Error(
                    $"there are {shapes.Count} shapes, but its .dbf file has {records} records. Export the layer again.");
            }
        }
        else
        {
            table = new SourceTable(path, context, "feature") { IsGis = true };
            table.Rows.AddRange(shapes.Select((_, k) => new Row(k + 1, [])));
            table.Warn("there is no .dbf file beside it, so there are no attributes such as weights or one-way rules.");
        }

        foreach (var row in table.Rows)
            row.Shape = shapes[row.Number - 1];
        return table;
    }

    private static List<FeatureShape> Shapes(string path, ArraySegment<byte> bytes)
    {
        var (shapes, builder) = (new List<FeatureShape>(), new ShapeBuilder());
        try
        {
            var count = CountRecords(bytes);
            var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
            using var reader = Shp.OpenRead(bytes.AsStream(), options);
            while (reader.Read())
            {
                Add(reader.Geometry, builder);
                shapes.Add(builder.Take());
            }

            return shapes.Count == count ? shapes : throw new InvalidDataException("A shape cannot be read.");
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library lets through whatever a damaged file causes.
            throw new InvalidInputException(
                $"{path}: the Shapefile is damaged or cut short. {fault.Message.Split('\n')[0]} Name the .shp file, " +
                "or export it again.",
                fault);
        }
    }

    /// <summary>The library allocates whatever a record asks for, so its counts are first checked against its size.</summary>
    private static int CountRecords(ReadOnlySpan<byte> bytes)
    {
        var size = bytes.Length < HeaderSize ? 0 : 2L * BinaryPrimitives.ReadInt32BigEndian(bytes[24..]);
        if (size < HeaderSize || size > bytes.Length)
            throw new InvalidDataException("Its header gives another size.");
        var count = 0;
        for (var rest = bytes[HeaderSize..(int)size]; !rest.IsEmpty; count++)
        {
            var length = rest.Length < RecordHeaderSize ? 0 : 2L * BinaryPrimitives.ReadInt32BigEndian(rest[4..]);
            if (length < sizeof(int) || length > rest.Length - RecordHeaderSize
                || !HoldsItsPoints(rest.Slice(RecordHeaderSize, (int)length)))
                throw new InvalidDataException($"Feature {count + 1} has the wrong size.");
            rest = rest[(RecordHeaderSize + (int)length)..];
        }

        return count;
    }

    /// <summary>
    /// The last digit of a shape's type is 0 for none, 1 for a point, 8 for points, and 3 or 5 for lines or rings.
    /// </summary>
    private static bool HoldsItsPoints(ReadOnlySpan<byte> record)
    {
        var kind = BinaryPrimitives.ReadUInt32LittleEndian(record) % 10;
        if (kind is 0 or 1)
            return true;
        if (record.Length < CountsOffset + (kind == 8 ? 4 : 8))
            return false;
        long first = BinaryPrimitives.ReadUInt32LittleEndian(record[CountsOffset..]);
        if (kind == 8)
            return first * PointSize <= record.Length;
        long points = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsOffset + 4)..]);
        if ((first * sizeof(int)) + (points * PointSize) > record.Length - CountsOffset - 8)
            return false;
        for (var part = 0; part < first; part++)
        {
            if (BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsOffset + 8 + (part * sizeof(int)))..]) > points)
                return false;
        }

        return true;
    }

    private static void Add(NtsGeometry? geometry, ShapeBuilder builder)
    {
        switch (geometry)
        {
            case Point { IsEmpty: false } point:
                builder.AddPoint(Vertices(point)[0]);
                break;
            case LineString line:
                builder.AddLine(Vertices(line));
                break;
            case Polygon polygon:
                builder.AddPolygon(polygon.Holes.Prepend(polygon.Shell).Select(Vertices));
                break;
            case GeometryCollection parts:
                Array.ForEach(parts.Geometries, part => Add(part, builder));
                break;
        }
    }

    private static Point2[] Vertices(NtsGeometry part) =>
        Array.ConvertAll(part.Coordinates, at => new MapPoint(at.X, at.Y).AsTyped());
}
