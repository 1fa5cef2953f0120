using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>The user's choice of a column for a role.</summary>
internal sealed record ColumnChoice(ColumnRole Role, string Name);

/// <summary>What the files of one import share: the columns that the user chose, the precision, and the notes so far.</summary>
internal sealed class ImportContext(ImmutableArray<ColumnChoice> choices, int precision)
{
    /// <summary>What starts a note about a likely slip.</summary>
    public const string WarningLead = "Warning: ";

    private readonly bool[] _isUsed = new bool[choices.Length];
    private readonly List<SourceTable> _tables = [];
    private readonly List<string> _notes = [];

    public int Precision => precision;

    public ImmutableArray<string> Notes => [.. _notes];

    /// <summary>Such as "rounded to 3 decimals".</summary>
    public string Rounded => $"rounded to {Phrases.Counted(precision, "decimal")}";

    public static bool IsWarning(string note) => note.StartsWith(WarningLead, StringComparison.Ordinal);

    public void Note(string? sentence)
    {
        if (sentence is not null && !_notes.Contains(sentence))
            _notes.Add(sentence);
    }

    /// <summary>Remembers a table, so that an error can list its columns.</summary>
    public void Register(SourceTable table) => _tables.Add(table);

    /// <summary>
    /// The column that the user chose for the role, or -1. A choice holds for each file that has such a column.
    /// </summary>
    public int Chosen(IReadOnlyList<string> headings, ColumnRole role)
    {
        for (var k = 0; k < choices.Length; k++)
        {
            if (choices[k].Role == role && ColumnsNamed(headings, choices[k].Name) is [var column, ..])
            {
                _isUsed[k] = true;
                return column;
            }
        }

        return -1;
    }

    /// <summary>The chosen column, or else all that fit the usual headings best and were not chosen for another role.</summary>
    public List<int> Candidates(IReadOnlyList<string> headings, Heading usual)
    {
        if (Chosen(headings, usual.Role) is >= 0 and var chosen)
            return [chosen];
        (List<int> best, int bestRank) = ([], int.MaxValue);
        for (var column = 0; column < headings.Count; column++)
        {
            if (usual.Rank(headings[column]) is not { } rank || rank > bestRank || IsTaken(headings[column], usual.Role))
                continue;
            if (rank < bestRank)
                (best, bestRank) = ([], rank);
            best.Add(column);
        }

        return best;
    }

    /// <summary>
    /// The columns of exactly this name, or else those that differ from it only in case, spaces and punctuation.
    /// </summary>
    public static List<int> ColumnsNamed(IReadOnlyList<string> headings, string name)
    {
        var (columns, plain) = (Enumerable.Range(0, headings.Count).ToList(), Heading.Plain(name));
        var exact = columns.FindAll(column => headings[column] == name);
        return exact.Count > 0 || plain.Length == 0 ? exact : columns.FindAll(column => Heading.Plain(headings[column]) == plain);
    }

    /// <exception cref="InvalidInputException">A chosen column was used in no file.</exception>
    public void RequireChoicesUsed()
    {
        if (choices.IsEmpty || Array.IndexOf(_isUsed, false) is not (>= 0 and var unused))
            return;
        var (role, name) = choices[unused];
        var found = _tables.Select(table => $" The columns of {table.Name} are {Phrases.QuoteAll(table.Headings)}.");
        var literal = $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        throw new InvalidInputException(
            $"{Heading.Choice(role, literal)} fits no file that needs such a column. " +
            $"Correct or remove it.{string.Concat(found)}");
    }

    /// <summary>An id may also be an end of an edge, since node tables and edge tables share the choices.</summary>
    private bool IsTaken(string heading, ColumnRole role) => choices.Any(choice =>
        (choice.Role == ColumnRole.Id) == (role == ColumnRole.Id) && Heading.Plain(choice.Name) == Heading.Plain(heading));
}
