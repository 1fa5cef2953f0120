using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>Reads columns of numbers with a decimal point or comma, and with or without marks between thousands.</summary>
/// <remarks>
/// A column has one decimal mark. Most numbers tell which: 1.5, 0,125, 1.234,5. If a column has only such as 1,234, the
/// other columns tell, then the file's separator; where that is no sure guide either, the column is refused.
/// </remarks>
internal static class NumberColumns
{
    private const string Spacers = " '\u00A0\u2009\u202F\u2019";

    /// <summary>A number for each row.</summary>
    /// <exception cref="InvalidInputException">A cell is empty, is no number, or can be read in two ways.</exception>
    public static Rational[] Numbers(this SourceTable table, int column)
    {
        var (mark, numbers) = (DecimalMark(table, column), new Rational[table.Rows.Count]);
        for (var k = 0; k < numbers.Length; k++)
            numbers[k] = Read(table, table.Rows[k], column, mark);
        return numbers;
    }

    /// <summary>Like <see cref="Numbers"/>, with null for an empty cell.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="isDegrees">Whether the numbers are below 1,000, so that no mark is one between thousands.</param>
    public static Rational?[] OptionalNumbers(this SourceTable table, int column, bool isDegrees = false)
    {
        var hasCommas = isDegrees && table.Rows.Exists(row => row[column].Contains(',', StringComparison.Ordinal));
        var (mark, numbers) = (isDegrees ? (hasCommas ? ',' : '.') : DecimalMark(table, column), new Rational?[table.Rows.Count]);
        for (var k = 0; k < numbers.Length; k++)
            numbers[k] = table.Rows[k][column].Length == 0 ? null : Read(table, table.Rows[k], column, mark);
        return numbers;
    }

    /// <summary>Like <see cref="Numbers"/>, but none may be negative.</summary>
    public static Rational[] Lengths(this SourceTable table, int column)
    {
        var lengths = table.Numbers(column);
        return Array.FindIndex(lengths, length => length.Sign < 0) is >= 0 and var k
            ? throw table.Error(
                table.Rows[k], $"the length {Phrases.Quote(table.Rows[k][column])} is negative. It must be at least 0.")
            : lengths;
    }

    public static bool IsNumber(string text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    private static Rational Read(SourceTable table, Row row, int column, char mark)
    {
        var text = row[column];
        if (TryParse(text, mark, out var value))
            return value;
        var heading = Phrases.Quote(table.Headings[column]);
        throw table.Error(row, IsNumber(text)
            ? $"{Phrases.Quote(text)} does not fit the decimal {NameOf(mark)} of the other numbers under {heading}. " +
              "Write all in one way."
            : NumberText.Complaint($"under {heading}, the value", text));
    }

    private static char DecimalMark(SourceTable table, int column)
    {
        if (MarkShownBy(table, column) is { } shown)
            return shown;
        var doubtful = table.Rows.Find(row => row[column].AsSpan().ContainsAny('.', ',') && IsNumber(row[column]));
        if (doubtful is null)
            return '.';
        var (text, heading) = (doubtful[column], Phrases.Quote(table.Headings[column]));
        var hasPoint = text.Contains('.', StringComparison.Ordinal);
        if (hasPoint && table.Separator is null or ',' or ' ')
            return '.';
        var others = Enumerable.Range(0, table.Headings.Count).Select(other => MarkShownBy(table, other)).OfType<char>();
        if (others.Distinct().ToList() is [var agreed])
            return agreed;
        var mark = (hasPoint, table.Separator) switch
        {
            (false, ';') => ',',
            (false, ',') or (true, not ';') => '.',
            _ => throw table.Error(
                doubtful,
                $"{Phrases.Quote(text)} under {heading} could have a decimal mark or a thousands mark. " +
                $"Write it as {text}0 if it has decimals, or else save the column without thousands marks."),
        };
        var value = NumberText.Format(Read(table, doubtful, column, mark));
        Action<string> tell = text.Contains(mark, StringComparison.Ordinal) ? table.Note : table.Warn;
        tell($"{Phrases.Quote(text)} under {heading} was read as {value}, and the others alike.");
        return mark;
    }

    /// <summary>The decimal mark of the first number that can be read in one way only.</summary>
    private static char? MarkShownBy(SourceTable table, int column)
    {
        foreach (var row in table.Rows)
        {
            if (row[column].AsSpan().ContainsAny('.', ',') && TryParse(row[column], '.', out _) is var point
                && point != TryParse(row[column], ',', out _))
                return point ? '.' : ',';
        }

        return null;
    }

    private static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    private static bool TryParse(string text, char mark, out Rational value)
    {
        if (mark == '.' && NumberText.TryParse(text, out value))
            return true;
        value = default;
        if (text.Length > Limits.NumberLength)
            return false;
        var (sign, rest) = text is ['-' or '\u2212', ..] ? ("-", text[1..]) : ("", text is ['+', ..] ? text[1..] : text);
        var (whole, decimals) = rest.IndexOf(mark, StringComparison.Ordinal) is >= 0 and var at
            ? (rest[..at], "." + rest[(at + 1)..])
            : (rest, "");
        var thousands = Spacers + (mark == '.' ? ',' : '.');
        if (whole.AsSpan().IndexOfAny(thousands) is >= 0 and var first)
        {
            var groups = whole.Split(whole[first]);
            if (!AreThousands(groups))
                return false;
            whole = string.Concat(groups);
        }

        return NumberText.TryParse(sign + whole + decimals, out value);
    }

    /// <summary>Groups of three digits, or in the Indian way of two before the last, after a start that is not 0.</summary>
    private static bool AreThousands(string[] groups) =>
        groups[0] is [not '0', ..] and { Length: <= 3 }
        && groups[^1].Length == 3
        && groups[1..^1].All(group => group.Length == groups[1].Length && group.Length is 2 or 3)
        && groups.All(group => group.All(char.IsAsciiDigit));
}
