using System.Globalization;
using CsvHelper;
using ExactLoc.Formats;
using ExactLoc.Formats.Reports.Exports;

namespace ExactLoc.Reports.Tests;

public sealed class CsvTests
{
    [Fact]
    public void A_row_has_the_place_along_the_real_shape_and_each_number_twice() => Assert.Equal(
        "piece,vertex,included,node,edge,t,t_exact,x,y,west,west_exact,east,east_exact,without,complete\r\n" +
        "1,1,true,,ab,0.25,'1/4,2,0,6,6,18,18,,true\r\n" +
        "1,2,true,,ab,0.75,'3/4,4,2,18,18,6,6,,true\r\n",
        Samples.Text(Report.WriteCsv, Samples.Named("bent")));

    [Theory]
    [MemberData(nameof(Samples.All), MemberType = typeof(Samples))]
    public void Every_vertex_has_a_row_with_its_exact_values(string name)
    {
        var problem = Samples.Named(name);
        var answer = Solver.Solve(problem);
        var vertices = answer.Pieces.SelectMany(piece => piece.Vertices.Select((at, k) => (at, piece.Includes(k)))).ToList();
        var rows = Rows(problem, answer);
        Assert.Equal(vertices.Count, rows.Count);
        foreach (var ((vertex, isIncluded), row) in vertices.Zip(rows))
        {
            var exact = row.Where(cell => cell.Key.EndsWith("_exact", StringComparison.Ordinal)).Select(cell => cell.Value);
            Rational[] expected = vertex.AtEnclosure.IsEmpty ? [.. vertex.At, .. vertex.Values] : [];
            Assert.Equal(expected, exact.Where(text => text != "").Select(text => Rational.Parse(text.TrimStart('\''))));
            Assert.Equal(isIncluded, bool.Parse(row["included"]));
        }
    }

    [Theory]
    [InlineData("market", "market")]
    [InlineData("v1-v2", "v1-v2")]
    [InlineData("12", "12")]
    [InlineData("-12", "-12")]
    [InlineData("Größe, \"alt\"", "\"Größe, \"\"alt\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-29/3", "'-29/3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1", "' =1")]
    [InlineData("\t=1\n", @"'\u0009=1\u000A")]
    [InlineData("'quoted", "''quoted")]
    [InlineData("1-2", "'1-2")]
    [InlineData("007", "'007")]
    [InlineData("1e5", "'1e5")]
    [InlineData("1234567890123456", "'1234567890123456")]
    [InlineData("SEPT2", "'SEPT2")]
    [InlineData("True", "'True")]
    public void Text_that_a_spreadsheet_would_change_gets_an_apostrophe(string text, string cell) =>
        Assert.Equal(cell, Spreadsheet.Text(text));

    [Fact]
    public void Hostile_names_stay_text()
    {
        var rows = Rows(Samples.Named("hostile"));
        Assert.Contains("'=1+1_exact", rows[0].Keys);
        Assert.Equal(Samples.HostileTexts[..^1].Select(id => $"'{id}"), rows.Select(row => row["edge"]).Distinct());
    }

    [Fact]
    public void No_heading_is_repeated()
    {
        var row = Rows(Samples.Town with { Criteria = [Criterion.Median().Named("X"), Criterion.Center().Named("X")] })[0];
        Assert.Equal(["X (2)", "X (2)_exact", "X (3)", "X (3)_exact"], row.Keys.Where(key => key.StartsWith('X')));
    }

    [Fact]
    public void A_number_that_is_only_enclosed_has_bounds_and_no_exact_value()
    {
        var answer = ResultFile.Parse("""
            {"format": "exactloc-result/1", "complete": true, "criteria": ["f1"], "pieces": [{"exact": false, "vertices": [
              {"at": ["1", "3/2"], "values": ["2"], "enclosure": {"at": [["1", "1"], ["1", "2"]], "values": [["1", "5/2"]]}}]}]}
            """);
        var row = Rows(Samples.Space(Distance.L2, [1, 1]), answer)[0];
        Assert.Equal(["1", "1", "1", "1", "1.5", "", "1", "2", "2", "", "1", "'5/2"], row.Values.Skip(3).SkipLast(2));
    }

    private static List<Dictionary<string, string>> Rows(Problem problem, Answer? answer = null)
    {
        var text = new StringReader(Samples.Text(Report.WriteCsv, problem, answer));
        using var parser = new CsvParser(text, CultureInfo.InvariantCulture);
        List<string[]> records = [];
        while (parser.Read())
            records.Add(parser.Record!);
        Assert.All(records, record => Assert.Equal(records[0].Length, record.Length));
        return [.. records.Skip(1).Select(record => records[0].Zip(record).ToDictionary())];
    }
}
