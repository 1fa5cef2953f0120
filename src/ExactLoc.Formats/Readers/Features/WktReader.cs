using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>Reads well-known text with its numbers exactly as typed, which readers that make doubles cannot do.</summary>
/// <param name="error">Makes the error for a line and a message.</param>
internal sealed class WktReader(Func<int, string, InvalidInputException> error)
{
    private static readonly string[] Types =
    [
        "POINT", "LINESTRING", "LINEARRING", "POLYGON", "TRIANGLE",
        "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION",
    ];

    private readonly ShapeBuilder _shape = new();
    private string _text = "", _token = "";
    private int _at, _line;

    /// <summary>Whether a coordinate had a height or a measure, which is left out.</summary>
    public bool HasDroppedOrdinates { get; private set; }

    /// <summary>The EPSG code that last preceded a geometry, as in <c>SRID=4326;POINT(8 50)</c>.</summary>
    public string? Srid { get; private set; }

    /// <summary>Whether the text starts a geometry: with a type's name or an SRID.</summary>
    public static bool Starts(string text)
    {
        var start = text[..Math.Min(text.Length, 100)].ToUpperInvariant();
        var words = start.Split('(')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return start.StartsWith("SRID=", StringComparison.Ordinal) || (
            words is [var first, .. var rest]
            && TypeOf(first) is not null
            && Array.TrueForAll(rest, word => word is "Z" or "M" or "ZM" or "EMPTY"));
    }

    /// <summary>Any number of geometries, each with the line where it starts. The text starts on the given line.</summary>
    /// <exception cref="InvalidInputException">The text is not WKT of straight geometries.</exception>
    public List<(int Line, FeatureShape Shape)> Read(string text, int line)
    {
        (_text, _at, _line) = (text, 0, line);
        List<(int, FeatureShape)> shapes = [];
        for (Advance(); _token != ""; _ = Take(";") || Take(","))
        {
            var start = _line;
            if (_token.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase))
            {
                Srid = _token["SRID=".Length..];
                Advance();
                Expect(";");
            }

            ReadGeometry(1);
            shapes.Add((start, _shape.Take()));
        }

        return shapes;
    }

    // Some programs join the dimension to the name, as in POINTZ.
    private static string? TypeOf(string word) => Array.Find(
        Types, type => word.StartsWith(type, StringComparison.Ordinal) && word[type.Length..] is "" or "Z" or "M" or "ZM");

    private static bool IsMark(char character) => character is '(' or ')' or ',' or ';';

    private void ReadGeometry(int depth)
    {
        if (depth > Limits.Nesting)
            throw error(_line, $"collections nest deeper than the limit of {Limits.Nesting}. Flatten them.");
        var type = TypeOf(_token.ToUpperInvariant()) ?? throw Unexpected($"one of {string.Join(", ", Types)}");
        Advance();
        _ = Take("Z") || Take("M") || Take("ZM");
        switch (type)
        {
            case "POINT": ReadPoint(); break;
            case "LINESTRING": ReadLine(); break;
            case "LINEARRING": _shape.AddLine(ReadRing()); break;
            case "POLYGON" or "TRIANGLE": ReadPolygon(); break;
            case "MULTIPOINT": ReadList(ReadPointOfMany); break;
            case "MULTILINESTRING": ReadList(ReadLine); break;
            case "MULTIPOLYGON": ReadList(ReadPolygon); break;
            default: ReadList(() => ReadGeometry(depth + 1)); break;
        }
    }

    private void ReadList(Action readItem)
    {
        if (Take("EMPTY"))
            return;
        Expect("(");
        do
            readItem();
        while (Take(","));
        Expect(")");
    }

    private void ReadPoint()
    {
        if (Take("EMPTY"))
            return;
        Expect("(");
        _shape.AddPoint(ReadCoordinate());
        Expect(")");
    }

    // The brackets around each point of a MULTIPOINT are optional.
    private void ReadPointOfMany()
    {
        if (_token == "(" || Is("EMPTY"))
            ReadPoint();
        else
            _shape.AddPoint(ReadCoordinate());
    }

    private void ReadLine() => _shape.AddLine(ReadPath());

    private void ReadPolygon()
    {
        List<Point2[]> rings = [];
        ReadList(() => rings.Add(ReadRing()));
        _shape.AddPolygon(rings);
    }

    private Point2[] ReadRing()
    {
        var (line, ring) = (_line, ReadPath());
        return ring is [var first, .., var last] && first != last
            ? throw error(line, $"a ring starts at {first} but ends at {last}. Repeat its first point at its end.")
            : ring;
    }

    private Point2[] ReadPath()
    {
        List<Point2> path = [];
        ReadList(() => path.Add(ReadCoordinate()));
        return [.. path];
    }

    private Point2 ReadCoordinate()
    {
        var point = new Point2(ReadNumber("x"), ReadNumber("y"));
        for (var extra = 0; extra < 2 && (Is("NaN") || NumberText.TryParse(_token, out _)); extra++)
        {
            HasDroppedOrdinates = true;
            Advance();
        }

        return point;
    }

    private Rational ReadNumber(string name)
    {
        if (_token == "" || IsMark(_token[0]))
            throw Unexpected($"a number for {name}");
        if (!NumberText.TryParse(_token, out var value))
            throw error(_line, NumberText.Complaint(name, _token));
        Advance();
        return value;
    }

    private bool Is(string token) => _token.Equals(token, StringComparison.OrdinalIgnoreCase);

    private bool Take(string token)
    {
        var found = Is(token);
        if (found)
            Advance();
        return found;
    }

    private void Expect(string token)
    {
        if (!Take(token))
            throw Unexpected($"'{token}'");
    }

    private InvalidInputException Unexpected(string wanted) => error(
        _line, $"the WKT {(_token == "" ? "ends" : $"has {Phrases.Quote(_token)}")} where it needs {wanted}. Correct it there.");

    // The token is empty at the end of the text, whose line is then that of the last token.
    private void Advance()
    {
        var line = _line;
        for (var inComment = false; _at < _text.Length; _at++)
        {
            if (!inComment && _text[_at] != '#' && !char.IsWhiteSpace(_text[_at]))
                break;
            var endsLine = _text[_at] == '\n' || (_text[_at] == '\r' && !_text.AsSpan(_at + 1).StartsWith('\n'));
            inComment = !endsLine && (inComment || _text[_at] == '#');
            line += endsLine ? 1 : 0;
        }

        var start = _at;
        while (_at < _text.Length && !char.IsWhiteSpace(_text[_at])
            && (_at == start || !(IsMark(_text[_at]) || IsMark(_text[start]))))
            _at++;
        (_token, _line) = (_text[start.._at], _at > start ? line : _line);
    }
}
