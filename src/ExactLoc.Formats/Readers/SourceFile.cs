using ExactLoc.Formats.Readers.Features;
using ExactLoc.Formats.Readers.Graphs;
using ExactLoc.Formats.Readers.Tables;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers;

/// <summary>The formats of users' files.</summary>
internal enum FileKind
{
    Delimited,
    Workbook,
    Shapefile,
    Dbase,
    GeoJson,
    Wkt,
    GraphMl,
    Tntp,
    Dimacs,
    Tsplib,
}

/// <summary>One of the user's files. Its content tells its format, so that pipes and odd names work.</summary>
internal sealed class SourceFile
{
    private readonly ImportContext _context;
    private TextFile? _text;

    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public SourceFile(string path, ImportContext context)
    {
        (Path, _context, Bytes) = (path, context, InputFile.Read(path));
        Kind = Bytes.AsSpan() switch
        {
            [0x50, 0x4B, 3, 4, ..] => FileKind.Workbook,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InvalidInputException(
                $"{path}: this is an old .xls workbook, or one with a password. Save it as a plain .xlsx or as CSV."),
            [0, 0, 0x27, 0x0A, ..] => FileKind.Shapefile,
            [0x53, 0x51, 0x4C, 0x69, 0x74, 0x65, 0x20, 0x66, ..] => throw new InvalidInputException(
                $"{path}: ExactLoc does not read GeoPackage or SQLite. Export the layer as GeoJSON or a Shapefile."),
            _ when path.EndsWith(".dbf", StringComparison.OrdinalIgnoreCase) => FileKind.Dbase,
            _ => KindOf(Text),
        };
    }

    public string Path { get; }

    public ArraySegment<byte> Bytes { get; }

    public FileKind Kind { get; }

    public TextFile Text => _text ??= new TextFile(Path, Bytes);

    /// <summary>The records of the file at <paramref name="path"/>.</summary>
    public static SourceTable ReadTable(string path, Purpose purpose, ImportContext context) =>
        new SourceFile(path, context).ReadTable(purpose);

    /// <summary>The files that reading this one may open too.</summary>
    public static IEnumerable<string> SideCars(string path) =>
        ((string[])[".prj", ".dbf", ".cpg", ".shx"]).Select(extension => InputFile.Beside(path, extension)).OfType<string>();

    /// <exception cref="InvalidInputException">The file holds no table, or not one for this purpose.</exception>
    public SourceTable ReadTable(Purpose purpose)
    {
        var table = Kind switch
        {
            FileKind.Delimited => DelimitedText.Read(Text, new TableLayout(Path, purpose, _context)),
            FileKind.Workbook => Workbook.Read(Path, Bytes, new TableLayout(Path, purpose, _context)),
            FileKind.Shapefile => ShapefileReader.Read(Path, Bytes, _context),
            FileKind.Dbase => DbaseReader.Read(Path, Bytes, Path, _context, out _),
            FileKind.GeoJson => GeoJsonReader.Read(Text, _context),
            FileKind.Wkt => WktTables.Read(Text, _context),
            FileKind.Tsplib => Tsplib.Read(Text, _context),
            FileKind.Tntp => Tntp.ReadTrips(Text, _context),
            FileKind.Dimacs => Dimacs.ReadCoordinates(Text, _context),
            _ => throw Text.Error(
                "this is XML, not a table. GraphML goes with ProblemImport.Network; save other files as CSV or GeoJSON."),
        };
        if (Kind is not (FileKind.GeoJson or FileKind.Tsplib))
            table.Crs ??= CoordinateSystem.Beside(Path);
        _context.Note(_text?.EncodingNote);
        return table.Rows.Count > 0 ? table : throw table.Error("there are no records. Check the name.");
    }

    private static FileKind KindOf(TextFile file)
    {
        var start = file.Bytes.AsSpan().TrimStart(" \t\r\n"u8);
        if (start is [(byte)'{', ..])
            return FileKind.GeoJson;
        if (start is [(byte)'<' or (byte)'~', ..] && Tntp.HasMetadata(start))
            return FileKind.Tntp;
        if (start.StartsWith("<?xml"u8) || start.StartsWith("<graphml"u8) || start.StartsWith("<!"u8))
            return FileKind.GraphMl;
        var first = file.Lines().FirstOrDefault(line => line.Text[0] != '#')?.Text ?? "";
        return WktReader.Starts(first) && start.Contains((byte)'(') ? FileKind.Wkt
            : Tsplib.Starts(first) && start.IndexOf("_SECTION"u8) >= 0 ? FileKind.Tsplib
            : Dimacs.Starts(file) ? FileKind.Dimacs
            : FileKind.Delimited;
    }
}
