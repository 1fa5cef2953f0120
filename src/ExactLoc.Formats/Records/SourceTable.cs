using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>A record of a file, as trimmed text.</summary>
/// <param name="Number">Its line, row or feature in the file, from 1.</param>
/// <param name="Cells">Its values.</param>
/// <param name="Columns">The column of each value, where records differ in the attributes they have.</param>
internal sealed record Row(int Number, string[] Cells, int[]? Columns = null)
{
    public FeatureShape? Shape { get; set; }

    /// <summary>The value in a column; empty if there is none, as for the column -1.</summary>
    public string this[int column] =>
        (Columns is null ? column : Array.IndexOf(Columns, column)) is >= 0 and var k && k < Cells.Length ? Cells[k] : "";
}

/// <summary>The records of a file of any format, with named columns and perhaps shapes.</summary>
internal sealed class SourceTable
{
    private readonly string _rowWord;
    private readonly Dictionary<string, int> _columnIndex = [];

    /// <param name="path">The file.</param>
    /// <param name="context">The import that it is part of.</param>
    /// <param name="rowWord">What a row's number counts: line, row or feature.</param>
    /// <param name="headings">The columns known so far.</param>
    public SourceTable(string path, ImportContext context, string rowWord, params IEnumerable<string> headings)
    {
        (Path, Context, _rowWord, Headings) = (path, context, rowWord, [.. headings]);
        context.Register(this);
    }

    public string Path { get; }

    /// <summary>What notes call it. They leave the folder out, so that results do not depend on it.</summary>
    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>The file's name without its extension.</summary>
    public string Stem =>
        System.IO.Path.GetFileNameWithoutExtension(Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name);

    public ImportContext Context { get; }

    public List<string> Headings { get; }

    public List<Row> Rows { get; } = [];

    /// <summary>What separates the fields, if the file is text that people save. It hints at the decimal mark.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether the file is in a GIS format, whose numbers are doubles.</summary>
    public bool IsGis { get; init; }

    /// <summary>Whether the format says that coordinates are degrees unless the file names another system.</summary>
    public bool IsLonLatByDefault { get; init; }

    /// <summary>The system of the coordinates, if the file tells.</summary>
    public CoordinateSystem? Crs { get; set; }

    public bool HasShapes => Rows.Exists(row => row.Shape is not null);

    /// <summary>The column of an attribute, which is added if it is new.</summary>
    public int ColumnFor(string attribute)
    {
        if (_columnIndex.TryAdd(attribute, Headings.Count))
            Headings.Add(attribute);
        return _columnIndex[attribute];
    }

    /// <summary>Whether the user named this table's column for the role.</summary>
    public bool IsChosen(ColumnRole role) => Context.Chosen(Headings, role) >= 0;

    /// <summary>Whether some column fits the role.</summary>
    public bool Has(Heading usual) => Context.Candidates(Headings, usual).Count > 0;

    /// <summary>The column for a role, or -1.</summary>
    /// <exception cref="InvalidInputException">Two columns fit equally well.</exception>
    public int Find(Heading usual) => Context.Candidates(Headings, usual) switch
    {
        [] => -1,
        [var only] => only,
        var several => throw Error(
            $"the columns {Phrases.QuoteAll(several.Select(column => Headings[column]))} could each be '{Word(usual)}'. " +
            $"Rename all but one, or choose with {Heading.Choice(usual.Role)}."),
    };

    /// <exception cref="InvalidInputException">There is no such column.</exception>
    public int Require(Heading usual) => Find(usual) is >= 0 and var column
        ? column
        : throw Missing($"'{Word(usual)}'", Heading.Choice(usual.Role));

    public InvalidInputException Missing(string what, string options) =>
        Error($"no column gives {what}. The columns are {Phrases.QuoteAll(Headings)}. Rename one, or choose it with {options}.");

    /// <summary>A cell that must not be empty.</summary>
    public string Id(Row row, int column) => row[column] is { Length: > 0 } id
        ? id
        : throw Error(row, $"the column {Phrases.Quote(Headings[column])} is empty. Give an id, or delete the row.");

    /// <summary>The column's ids, one for each row and all different.</summary>
    public string[] UniqueIds(int column)
    {
        var first = new Dictionary<string, Row>(Rows.Count);
        return [.. Rows.Select(row => first.TryAdd(Id(row, column), row)
            ? row[column]
            : throw RepeatedId(row, row[column], first[row[column]]))];
    }

    public InvalidInputException RepeatedId(Row row, string id, Row earlier) =>
        Error(row, $"the id {Phrases.Quote(id)} is also that of {Place(earlier)}. Give each its own.");

    /// <summary>Whether the column is there, and could serve as <see cref="UniqueIds"/>.</summary>
    public bool IsUnique(int column)
    {
        HashSet<string> seen = [""];
        return column >= 0 && Rows.TrueForAll(row => seen.Add(row[column]));
    }

    /// <summary>Such as "line 12".</summary>
    public string Place(Row row) => $"{_rowWord} {row.Number}";

    public InvalidInputException Error(string message) => new($"{Path}: {message}");

    public InvalidInputException Error(Row row, string message) => new($"{Path}, {Place(row)}: {message}");

    public void Note(string message) => Context.Note($"{Name}: {message}");

    /// <summary>A note about what is more likely a slip than meant.</summary>
    public void Warn(string message) => Context.Note($"{ImportContext.WarningLead}{Name}: {message}");

    private static string Word(Heading usual) => Heading.Roles.WordFor(usual.Role);
}
