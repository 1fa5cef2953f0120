using System.Globalization;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Exports;

/// <summary>The CSV file: a row for each vertex of each piece.</summary>
internal sealed class VertexTable
{
    private readonly Problem _problem;
    private readonly Answer _answer;
    private readonly Geography? _geography;
    private readonly string[] _suffixes;

    private VertexTable(Problem problem, Answer answer)
    {
        (_problem, _answer) = (problem, answer);
        if (problem is NetworkProblem { Network: var network } && network.Nodes.Any(node => node.Position is not null))
            _geography = new Geography(network);
        _suffixes = answer.Pieces.All(piece => piece.IsExact) ? ["", "_exact"] : ["", "_exact", "_low", "_high"];
    }

    private bool HasBounds => _suffixes.Length > 2;

    public static void Write(TextWriter writer, Problem problem, Answer answer)
    {
        var table = new VertexTable(problem, answer);
        WriteRow(writer, table.Headings().ConvertAll(Spreadsheet.Text));
        foreach (var (index, piece) in answer.Pieces.Index())
        {
            for (var vertex = 0; vertex < piece.Vertices.Length; vertex++)
                WriteRow(writer, table.Row(index, piece, vertex));
        }
    }

    private static void WriteRow(TextWriter writer, List<string> cells)
    {
        writer.Write(string.Join(',', cells));
        writer.Write("\r\n");
    }

    private static string Numbered(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private static string Truth(bool value) => value ? "true" : "false";

    private List<string> Headings()
    {
        List<string> before = ["piece", "vertex", "included"], after = ["without", "complete"];
        if (_problem is NetworkProblem { Facilities: var facilities })
        {
            for (var k = 0; k < facilities; k++)
            {
                var tag = facilities == 1 ? "" : $"_{Numbered(k)}";
                before.AddRange([$"node{tag}", $"edge{tag}", .. _suffixes.Select(suffix => $"t{tag}{suffix}")]);
                before.AddRange(_geography is null ? [] : [$"x{tag}", $"y{tag}"]);
            }
        }
        else
        {
            var dimension = ((SpaceProblem)_problem).Points[0].At.Length;
            for (var axis = 0; axis < dimension; axis++)
                before.AddRange(_suffixes.Select(suffix => PieceText.AxisName(axis, dimension) + suffix));
        }

        var stems = Columns.Stems(_answer.Criteria, _suffixes, before.Concat(after));
        return [.. before, .. stems.SelectMany(stem => _suffixes.Select(suffix => stem + suffix)), .. after];
    }

    private List<string> Row(int index, Piece piece, int corner)
    {
        var vertex = piece.Vertices[corner];
        List<string> cells = [Numbered(index), Numbered(corner), Truth(piece.Includes(corner))];
        for (var k = 0; k < vertex.At.Length; k++)
        {
            if (!piece.On.IsEmpty)
                cells.AddRange(Spreadsheet.Text(piece.On[k].Id) is var id && piece.On[k].IsEdge ? ["", id] : [id, ""]);
            AddNumber(cells, vertex.At[k], piece.IsExact ? null : vertex.AtEnclosure[k]);
            if (_geography is not null)
            {
                var path = _geography.PathOf(piece.On[k], vertex.At[k], vertex.At[k]);
                cells.AddRange(path is [var dot] ? [Columns.Decimal(dot.X), Columns.Decimal(dot.Y)] : ["", ""]);
            }
        }

        for (var q = 0; q < vertex.Values.Length; q++)
            AddNumber(cells, vertex.Values[q], piece.IsExact ? null : vertex.ValuesEnclosure[q]);
        cells.Add(string.Join(' ', piece.Without.Select(face => $"[{string.Join(' ', face.Select(Numbered))}]")));
        cells.Add(Truth(_answer.IsComplete));
        return cells;
    }

    private void AddNumber(List<string> cells, Rational number, Enclosure? enclosure)
    {
        var (low, high) = enclosure ?? new Enclosure(number, number);
        cells.Add(Columns.Decimal(number));
        cells.Add(low == high ? Spreadsheet.Text(number.ToString()) : "");
        if (HasBounds)
            cells.AddRange(Spreadsheet.Text(low.ToString()), Spreadsheet.Text(high.ToString()));
    }
}
