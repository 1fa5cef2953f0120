using System.Globalization;
using System.Numerics;
using ExactLoc.Formats.Text;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>Reads the files of cdd and lrs. Every number means exactly what is typed.</summary>
internal sealed class CddReader
{
    private const int LongestQuote = 40;

    private readonly TextFile _file;
    private readonly TextReader _text;
    private readonly List<(int Line, Rational[] Entries)> _rows = [];
    private readonly List<(int Line, int Row)> _linearities = [];
    private readonly List<string> _warnings = [];
    private int _line;
    private bool? _hasGenerators;
    private bool _isNonnegative;

    private CddReader(TextFile file, TextReader text) => (_file, _text) = (file, text);

    /// <exception cref="InvalidInputException">The file is malformed or beyond a limit.</exception>
    public static CddFile Read(TextFile file)
    {
        using var text = file.Open();
        return new CddReader(file, text).Read();
    }

    private static bool Is(string word, string keyword) => word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static string Quote(string word) => word.Length <= LongestQuote ? $"'{word}'" : $"'{word[..LongestQuote]}…'";

    private static int? Count(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    private CddFile Read()
    {
        var begin = ReadPreamble();
        var (rows, columns, firstEntries) = ReadSize(begin.Length > 1 ? begin[1..] : NextWords(takesSize: true) ?? []);
        ReadRows(rows, columns, firstEntries);
        while (NextWords() is { } words)
        {
            if (Is(words[0], "begin"))
                throw Error("a second polyhedron begins. Keep one in each file.");
            if (!ReadOption(words) && char.IsLetter(words[0][0]))
                Ignore(words[0]);
        }

        return Assemble(columns);
    }

    /// <summary>The words of the next line that has any before its comment; null at the end of the file.</summary>
    private string[]? NextWords(bool takesSize = false)
    {
        while (_text.ReadLine() is { } line)
        {
            _line++;
            var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

            // lrs writes stars for the number of rows, which it does not know yet.
            var isSize = takesSize && words is ["*****", var columns, _] && Count(columns) is not null;
            if (!isSize && Array.FindIndex(words, word => word[0] is '*' or '#' or '%') is >= 0 and var comment)
                words = words[..comment];
            if (words.Length > 0)
                return words;
        }

        return null;
    }

    /// <summary>
    /// Reads up to <c>begin</c> and returns that line. The first line that is no option is the polyhedron's name.
    /// </summary>
    private string[] ReadPreamble()
    {
        for (var isNamed = false; NextWords() is { } words;)
        {
            if (Is(words[0], "begin"))
                return words;
            if (ReadOption(words))
                continue;
            if (isNamed)
                Ignore(words[0]);
            isNamed = true;
        }

        throw _file.Error(
            Math.Max(_line, 1), "the file ends without 'begin'. A .ine or .ext file has its rows between 'begin' and 'end'.");
    }

    private bool ReadOption(string[] words)
    {
        var word = words[0];
        if (Is(word, "H-representation") || Is(word, "V-representation"))
        {
            var hasGenerators = word[0] is 'V' or 'v';
            if (_hasGenerators == !hasGenerators)
                throw Error("the file says both 'H-representation' and 'V-representation'. Keep one.");
            _hasGenerators = hasGenerators;
        }
        else if (Is(word, "linearity") || Is(word, "equality") || Is(word, "partial_enum"))
        {
            ReadLinearity(words[1..]);
        }
        else if (Is(word, "nonnegative"))
        {
            _isNonnegative = true;
        }
        else
        {
            // Passing over a misspelt keyword would give the answer for another polyhedron.
            var isLikeKind = words.Length <= 2 && words[^1].Contains("repres", StringComparison.OrdinalIgnoreCase);
            var isLikeLinearity = word.StartsWith("lin", StringComparison.OrdinalIgnoreCase) && words is [_, var count, _, ..]
                && Count(count) > 0;
            return isLikeKind || isLikeLinearity
                ? throw Error($"{Quote(string.Join(' ', words))} is not known. Write " +
                    (isLikeKind ? "'H-representation' or 'V-representation'" : "'linearity'") + ", or start a comment with '*'.")
                : false;
        }

        return true;
    }

    private void ReadLinearity(string[] words)
    {
        const string Remedy = "Write how many rows are equations or lines, then their numbers from 1, such as 'linearity 2 1 4'.";
        List<string> numbers = [.. words];
        var count = (words.Length > 0 ? Count(words[0]) : null) ?? throw Error($"'linearity' has no count. {Remedy}");
        var line = _line;
        while (numbers.Count <= count && NextWords() is { } more && Count(more[0]) is not null)
            numbers.AddRange(more);
        if (numbers.Count - 1 != count)
            throw _file.Error(line, $"'linearity' announces {count} rows and lists {numbers.Count - 1}. {Remedy}");
        foreach (var number in numbers.Skip(1))
        {
            _linearities.Add(
                (line, Count(number) ?? throw _file.Error(line, $"{Quote(number)} is not the number of a row. {Remedy}")));
        }
    }

    private (int? Rows, int Columns, string[] FirstEntries) ReadSize(string[] words)
    {
        if (words.Length < 3 || (Count(words[0]) is null && words[0] != "*****") || Count(words[1]) is not { } columns)
            throw Error("after 'begin' come the numbers of rows and columns and a number type, such as '6 4 rational'.");
        if (columns is < 1 or > Limits.Dimensions + 1)
        {
            throw Error($"there are {columns} columns. Give from 1 to {Limits.Dimensions + 1}: one more than there are " +
                "coordinates.");
        }

        return Is(words[2], "integer") || Is(words[2], "rational") || Is(words[2], "real")
            ? (Count(words[0]), columns, words[3..])
            : throw Error($"{Quote(words[2])} is not a number type. Write 'integer', 'rational' or 'real'.");
    }

    // A row may wrap, and a line may hold whole rows. A line that does both shows a missing or surplus number.
    private void ReadRows(int? announced, int columns, string[] firstEntries)
    {
        List<Rational> row = [];
        var (sizeLine, start) = (_line, _line);
        const string NoEnd = "the file ends without 'end'. Add it after the last row.";
        for (var words = firstEntries; ; words = NextWords() ?? throw Error(NoEnd))
        {
            var end = Array.FindIndex(words, word => Is(word, "end"));
            Rational[] entries = Array.ConvertAll(end < 0 ? words : words[..end], Number);
            if (row.Count == 0)
                start = _line;
            var total = row.Count + entries.Length;
            if (total % columns == 0 ? total > columns && row.Count > 0 : total > columns || end >= 0)
            {
                var count = total > columns && row.Count > 0 ? row.Count : total;
                throw _file.Error(start, $"row {_rows.Count + 1} has {count} numbers, " +
                    $"and line {sizeLine} announces {columns} columns. Correct the one or the other.");
            }

            foreach (var entry in entries)
            {
                row.Add(entry);
                if (row.Count < columns)
                    continue;
                _rows.Add((start, RequireModest([.. row])));
                row.Clear();
            }

            if (end >= 0)
                break;
        }

        if (announced is not null && announced != _rows.Count)
        {
            throw _file.Error(
                sizeLine, $"{announced} rows are announced, but {_rows.Count} come before 'end'. Correct the count.");
        }
    }

    private Rational Number(string word)
    {
        if (word.Length > Limits.NumberLength)
            throw Error($"a number has {word.Length} characters. The limit is {Limits.NumberLength}.");
        return Rational.TryParse(word, out var number)
            ? number
            : throw Error($"{Quote(word)} is not a number. Write it like 12, -29/3, 0.1 or 1e-3, with an exponent within " +
                $"±{Rational.MaxExponent}.");
    }

    private Rational[] RequireModest(Rational[] row)
    {
        var common = BigInteger.One;
        foreach (var entry in row)
        {
            if (entry.IsInteger)
                continue;
            common = Integers.Lcm(common, entry.Denominator);
            if (BigInteger.Log10(common) >= Limits.DenominatorDigits)
            {
                throw Error($"the row's common denominator has more than {Limits.DenominatorDigits} digits. " +
                    "Use simpler fractions.");
            }
        }

        return row;
    }

    private CddFile Assemble(int columns)
    {
        var hasGenerators = _hasGenerators ?? _file.Path.EndsWith(".ext", StringComparison.OrdinalIgnoreCase);
        var isLinear = new bool[_rows.Count];
        foreach (var (line, row) in _linearities)
        {
            if (row < 1 || row > _rows.Count)
            {
                throw _file.Error(
                    line, $"'linearity' lists row {row}, but there are {_rows.Count}, counted from 1. Correct the list.");
            }

            isLinear[row - 1] = true;
        }

        List<Rational[]> rows = [], linearities = [];
        foreach (var (index, (line, entries)) in _rows.Index())
        {
            if (hasGenerators && entries[0] != 0 && entries[0] != 1)
            {
                throw _file.Error(
                    line, $"the row starts with {Quote(entries[0].ToString())}. Start a point with 1 and a direction with 0.");
            }

            if (hasGenerators && isLinear[index] && entries[0] != 0)
            {
                throw _file.Error(
                    line, "the row is a point, but 'linearity' lists it. Only a direction, which starts with 0, can be a line.");
            }

            (isLinear[index] ? linearities : rows).Add(entries);
        }

        if (_isNonnegative && hasGenerators)
            throw _file.Error("'nonnegative' adds inequalities, but this file has points and rays. Remove it.");
        for (var axis = 1; _isNonnegative && axis < columns; axis++)
            rows.Add([.. Enumerable.Range(0, columns).Select(k => k == axis ? Rational.One : Rational.Zero)]);
        return new CddFile(hasGenerators, columns - 1, rows, linearities) { Warnings = _warnings };
    }

    private void Ignore(string word) => _warnings.Add($"{_file.Path}, line {_line}: {Quote(word)} is ignored.");

    private InvalidInputException Error(string message) => _file.Error(_line, message);
}
