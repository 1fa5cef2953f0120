using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>
/// Reads rows of coordinates or with a column of WKT, with blank lines, <c>#</c> comments and perhaps a heading.
/// </summary>
/// <param name="file">The text.</param>
/// <param name="names">The usual headings of the coordinates, in their order.</param>
/// <param name="wkt">The reader for a column of WKT.</param>
internal sealed class PlaneRows(TextFile file, string[] names, PlaneWkt wkt)
{
    public static readonly string[] OfPoints = ["x", "y"], OfSegments = ["x1", "y1", "x2", "y2"];

    private char _separator;
    private int _width = names.Length, _wktColumn = -1;
    private int[] _columns = [.. Enumerable.Range(0, names.Length)];

    /// <summary>The points of all rows in turn.</summary>
    /// <exception cref="InvalidInputException">A row is not as many numbers as expected.</exception>
    public List<Point2> Read()
    {
        List<Point2> points = [];
        foreach (var (line, text) in file.Lines().Where(line => line.Text[0] != '#'))
        {
            if (_separator == default && ReadLayout(line, text))
                continue;
            var cells = Split(text);
            if (cells.Length != _width)
            {
                throw file.Error(line, $"this row has {Phrases.Counted(cells.Length, "field")}, not {_width}. " + (_wktColumn >= 0
                    ? "Put the WKT in double quotes."
                    : $"Write rows of {string.Join(',', names)}, with a point as the decimal mark."));
            }

            if (_wktColumn >= 0)
                points.AddRange(wkt.Read(cells[_wktColumn], line));
            for (var k = 0; _wktColumn < 0 && k < names.Length; k += 2)
                points.Add(new Point2(Number(line, cells, k), Number(line, cells, k + 1)));
        }

        return points;
    }

    private static bool IsHeading(string cell) =>
        cell.Length > 0 && char.IsLetter(cell[0])
            && cell.ToUpperInvariant() is not ("NA" or "NAN" or "INF" or "INFINITY" or "NULL");

    // The first row settles the separator for all, so that decimal commas cannot pass for one. Answers whether it is a heading.
    private bool ReadLayout(int line, string text)
    {
        _separator = ";\t,".FirstOrDefault(text.Contains, ' ');
        var cells = Split(text);
        int[] named =
            [.. names.Select(name => Array.FindIndex(cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase)))];
        if (!named.Contains(-1))
        {
            (_columns, _width) = (named, cells.Length);
            return true;
        }

        _wktColumn = Array.FindIndex(cells, cell => cell.ToUpperInvariant() is "WKT" or "GEOMETRY" or "GEOM");
        if (_wktColumn >= 0)
        {
            // WKT has spaces of its own.
            (_separator, _width) = (_separator == ' ' ? ',' : _separator, cells.Length);
            return true;
        }

        if (!cells.All(IsHeading))
            return false;
        return cells.Length == _width
            ? true
            : throw file.Error(
                line, $"the headings are {Phrases.QuoteAll(cells)}. Name the coordinates' columns {string.Join(',', names)}.");
    }

    private string[] Split(string text)
    {
        if (_wktColumn >= 0 && _width == 1)
            return [text.Trim('"')];
        if (_separator == ' ')
            return text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        List<string> cells = [];
        var (start, quoted) = (0, false);
        for (var at = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == _separator && !quoted))
            {
                var cell = text.AsSpan(start, at - start).Trim();
                cells.Add((cell is ['"', .. var inner, '"'] ? inner : cell).ToString());
                start = at + 1;
            }
            else
            {
                quoted ^= text[at] == '"';
            }
        }

        return [.. cells];
    }

    private Rational Number(int line, string[] cells, int coordinate) =>
        NumberText.TryParse(cells[_columns[coordinate]], out var value)
            ? value
            : throw file.Error(line, NumberText.Complaint(names[coordinate], cells[_columns[coordinate]]));
}
