using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Geometry;

/// <summary>Reads well-known text with its numbers exactly as typed, which readers that make doubles cannot do.</summary>
/// <param name="file">The file that errors name.</param>
/// <param name="wantsSegments">Whether to give both ends of each segment, and a lone point twice.</param>
internal sealed class PlaneWkt(TextFile file, bool wantsSegments)
{
    private static readonly string[] Types =
    [
        "POINT", "LINESTRING", "LINEARRING", "POLYGON", "TRIANGLE",
        "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION",
    ];

    private readonly List<Point2> _points = [];
    private string _text = "", _token = "";
    private int _at, _line;

    /// <summary>Whether a coordinate had a height or a measure, which is left out.</summary>
    public bool HasDroppedOrdinates { get; private set; }

    /// <summary>Whether the first line starts a geometry: with a type's name or an SRID.</summary>
    public static bool Starts(TextFile file)
    {
        var line = file.Lines().Select(line => line.Text).FirstOrDefault(text => text[0] != '#', "").ToUpperInvariant();
        var words = line.Split('(')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (line.StartsWith("SRID=", StringComparison.Ordinal))
            return true;
        if (words is not [var first, .. var rest] || !rest.All(word => word is "Z" or "M" or "ZM" or "EMPTY"))
            return false;

        // An unknown type should get an error about WKT, but a heading such as "easting (m),northing (m)" is no type.
        return TypeOf(first) is not null || (first.All(char.IsAsciiLetter) && line.Contains('(') && line.Any(char.IsAsciiDigit));
    }

    /// <summary>The points of any number of geometries that start on the given line. The next call reuses the list.</summary>
    /// <exception cref="InvalidInputException">The text is not WKT of straight geometries.</exception>
    public List<Point2> Read(string text, int line)
    {
        (_text, _at, _line) = (text, 0, line);
        _points.Clear();
        for (Advance(); _token != ""; _ = Take(";") || Take(","))
        {
            if (_token.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase))
            {
                Advance();
                Expect(";");
            }

            ReadGeometry(1);
        }

        return _points;
    }

    // Some programs join the dimension to the name, as in POINTZ.
    private static string? TypeOf(string word) =>
        Array.Find(
            Types, type => word.StartsWith(type, StringComparison.Ordinal) && word[type.Length..] is "" or "Z" or "M" or "ZM");

    private static bool IsMark(char character) => character is '(' or ')' or ',' or ';';

    private void ReadGeometry(int depth)
    {
        if (depth > Limits.Nesting)
            throw file.Error(_line, $"collections nest deeper than the limit of {Limits.Nesting}. Flatten them.");
        var type = TypeOf(_token.ToUpperInvariant()) ?? throw Unexpected($"one of {string.Join(", ", Types)}");
        Advance();
        _ = Take("Z") || Take("M") || Take("ZM");
        Action readItem = type switch
        {
            "POLYGON" or "TRIANGLE" => ReadRing,
            "MULTIPOINT" => ReadPointOfMany,
            "MULTILINESTRING" => () => ReadPath(),
            "MULTIPOLYGON" => () => ReadList(ReadRing),
            _ => () => ReadGeometry(depth + 1),
        };
        if (type == "POINT")
            ReadPoint();
        else if (type == "LINESTRING")
            ReadPath();
        else if (type == "LINEARRING")
            ReadRing();
        else
            ReadList(readItem);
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
        Add([ReadCoordinate()]);
        Expect(")");
    }

    // The brackets around each point of a MULTIPOINT are optional.
    private void ReadPointOfMany()
    {
        if (_token == "(" || Is("EMPTY"))
            ReadPoint();
        else
            Add([ReadCoordinate()]);
    }

    private void ReadRing()
    {
        var line = _line;
        if (ReadPath() is [var first, .., var last] && first != last)
            throw file.Error(line, $"a ring starts at {first} but ends at {last}. Repeat its first point at its end.");
    }

    private List<Point2> ReadPath()
    {
        List<Point2> path = [];
        ReadList(() => path.Add(ReadCoordinate()));
        Add(path);
        return path;
    }

    private void Add(List<Point2> path)
    {
        if (!wantsSegments)
            _points.AddRange(path);
        else if (path is [var only])
            _points.AddRange(only, only);
        else
            _points.AddRange(path.Skip(1).SelectMany((point, i) => new[] { path[i], point }));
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
        if (!NumberText.TryParse(_token, out var value))
            throw _token == "" || IsMark(_token[0])
                ? Unexpected($"a number for {name}")
                : file.Error(_line, NumberText.Complaint(name, _token));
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

    private InvalidInputException Unexpected(string wanted) =>
        file.Error(
            _line,
            $"the WKT {(_token == "" ? "ends" : $"has {Phrases.Quote(_token)}")} where it needs {wanted}. Correct it there.");

    // The token is empty at the end of the text, whose line is then that of the last token.
    private void Advance()
    {
        var line = _line;
        for (var inComment = false; _at < _text.Length && (inComment || _text[_at] == '#' || char.IsWhiteSpace(_text[_at])); _at++)
        {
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
