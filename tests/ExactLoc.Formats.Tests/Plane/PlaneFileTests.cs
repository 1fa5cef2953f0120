using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Reports.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Tests.Plane;

public class PlaneFileTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("1,-2\r\n30,4\r\n\r\n", "(1, -2) (30, 4)")]
    [InlineData("x,y\n1073741823,-1073741824\n", "(1073741823, -1073741824)")]
    [InlineData("\uFEFF# made up\reast;north\r0.1; 1/3\r\r1e3;-0", "(1/10, 1/3) (1000, 0)")]
    [InlineData("name,Y,X\n\"Ash, Upper\",1,\"2\"\n", "(2, 1)")]
    [InlineData("easting (m),northing (m)\n1,2", "(1, 2)")]
    [InlineData("WKT,name\n\"LINESTRING (1 2, 3 4)\",a\nPOINT (5 6),b", "(1, 2) (3, 4) (5, 6)")]
    [InlineData("wkt\nLINESTRING (1 2, 3 4)\n\"POINT (5 6)\"", "(1, 2) (3, 4) (5, 6)")]
    [InlineData("1  2\n 3 4", "(1, 2) (3, 4)")]
    [InlineData("point\tline\n1\t2", "(1, 2)")]
    [InlineData("SRID=4326;point(0.1 2)\nMULTIPOINT (1 2, (3 4), EMPTY)", "(1/10, 2) (1, 2) (3, 4)")]
    [InlineData("GEOMETRYCOLLECTION\n(POINT EMPTY, LINESTRING (1e24 0, 0 0))", "(1000000000000000000000000, 0) (0, 0)")]
    public void Points_are_read_as_typed(string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read(text, wantsSegments: false).AllPoints()));

    [Theory]
    [InlineData("x1,y1,x2,y2\n1,2,3,4", "(1, 2) to (3, 4)")]
    [InlineData(
        "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0))); POINT (5 5)",
        "(0, 0) to (1, 0); (1, 0) to (0, 1); (0, 1) to (0, 0); (5, 5) to (5, 5)")]
    [InlineData("MULTILINESTRING ((0 0, 1 1), (2 2, 3 3)) # two", "(0, 0) to (1, 1); (2, 2) to (3, 3)")]
    [InlineData("GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1), POINT (5 5))", "(5, 5) to (5, 5); (0, 0) to (1, 1)")]
    public void Segments_are_read_in_turn(string text, string expected) =>
        Assert.Equal(expected, string.Join("; ", Read(text, wantsSegments: true).AllSegments()));

    [Fact]
    public void Dropping_a_height_is_noted()
    {
        Assert.Null(Read("POINT (1 2)", wantsSegments: false).Note);
        Assert.Contains("Heights", Read("POINT Z (1 2 3)", wantsSegments: false).Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1,2\n\n3", "line 3: this row has 1 field, not 2.")]
    [InlineData("1,5;2,5", "line 1: x '1,5' is not a number.")]
    [InlineData("1,2\n3,", "line 2: y is empty.")]
    [InlineData("NaN,NaN\n1,2", "line 1: x 'NaN' is not a number.")]
    [InlineData("a,b,c\n1,2,3", "line 1: the headings are 'a', 'b', 'c'.")]
    [InlineData("1,1e999999999", "line 1: y '1e999999999' has an exponent beyond")]
    [InlineData("POINT (1 2)\r\nLINESTRING (1 2,\r\n3)", "line 3: the WKT has ')' where it needs a number for y.")]
    [InlineData("id;wkt\n1;POINT (1 2)\n2;POINT (1 x)", "line 3: y 'x' is not a number.")]
    [InlineData("POINT (1 2\n\n", "line 1: the WKT ends where it needs ')'.")]
    [InlineData("CIRCULARSTRING (0 0, 1 1, 2 0)", "line 1: the WKT has 'CIRCULARSTRING' where it needs one of POINT")]
    [InlineData("POLYGON ((0 0, 1 0, 0 1))", "line 1: a ring starts at (0, 0) but ends at (0, 1).")]
    public void A_fault_is_named_with_its_line(string text, string expected) =>
        Assert.StartsWith(
            $"in, {expected}", Assert.Throws<InvalidInputException>(() => Read(text, false)).Message, StringComparison.Ordinal);

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains(
        "nest deeper",
        Assert.Throws<InvalidInputException>(
            () => Read(string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 100_000)), false)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Mutated_text_is_read_or_refused_and_the_quick_reader_agrees_with_the_plain_one()
    {
        string[] seeds =
        [
            "1,-22,333,-4444\n55555,666666,-7777777,88888888\r\n999999999,1073741823,-0,007\n",
            "0,12345678\n-123456789,1\n1073741823,5",
            "id;x;y\n\"a;b\";0.5;1e-3\n# none\nc;1/3;2\n",
            "id,wkt\n1,\"LINESTRING (0 0, 1 1)\"\n2,POINT EMPTY",
            "SRID=1;GEOMETRYCOLLECTION (POINT Z (1 2 3),\nMULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), EMPTY), MULTIPOINT (1 2))",
        ];
        const string Letters = "0123456789,,,--\n\n\r ;()\"#.e/:éZ\t";
        var (random, quick, refused) = (new Random(1), 0, 0);
        for (var round = 0; round < 3000; round++)
        {
            var text = new StringBuilder(seeds[round % seeds.Length]);
            for (var edits = random.Next(3); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, Letters[random.Next(Letters.Length)].ToString(), random.Next(3));
            }

            var (file, wantsSegments) = (TextFile.Of("in", text.ToString()), random.Next(2) == 0);
            var names = wantsSegments ? PlaneRows.OfSegments : PlaneRows.OfPoints;
            if (PlaneIntegerRows.TryRead(file.Bytes, names.Length) is { } table)
            {
                Assert.Equal(
                    new PlaneRows(file, names, new PlaneWkt(file, wantsSegments)).Read(), new PlaneInput(table).AllPoints());
                quick++;
            }
            else if (Record.Exception(() => PlaneInput.Read(file, wantsSegments)) is { } fault)
            {
                Assert.StartsWith("in, line ", Assert.IsType<InvalidInputException>(fault).Message, StringComparison.Ordinal);
                refused++;
            }
        }

        Assert.True(quick > 200 && refused > 200);
    }

    [Theory]
    [InlineData("0,0,4,0\n1,1,2,0\n2,0,2,5", "0 0 4 0 [0]")]
    [InlineData("0,0,4,0\n2,3,2,-1\n2,-1,2,-1", "0 0 2 0 [0]; 2 -1 2 -1 [1, 2]; 2 0 4 0 [0]")]
    [InlineData("0,0,2,2\n3,3,1,1\n7,7,7,7", "0 0 1 1 [0]; 1 1 2 2 [0, 1]; 2 2 3 3 [1]; 7 7 7 7 [2]")]
    [InlineData("0,1,4,1\n1,0,2,0", "0 1 1 1 [0]; 1 0 2 0 [1]; 2 1 4 1 [0]")]
    [InlineData("0,0,1,1\n0,1,2,0", "0 0 2/3 2/3 [0]; 2/3 2/3 2 0 [1]")]
    [InlineData("", "")]
    public void An_envelope_lists_longest_pieces_and_only_points_that_dip(string rows, string expected)
    {
        var json = new StringWriter();
        PlaneOutput.WriteJson(json, Envelope2.Lower(Read(rows, wantsSegments: true).AllSegments()));
        var pieces = JsonElement.Parse(json.ToString()).GetProperty("pieces").EnumerateArray()
            .Select(piece => $"{Point(piece, "from")} {Point(piece, "to")} {piece.GetProperty("segments")}");
        Assert.Equal(expected, string.Join("; ", pieces));

        static string Point(JsonElement piece, string key) =>
            string.Join(' ', piece.GetProperty(key).EnumerateArray().Select(x => x.GetString()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1,1,1,1")]
    [InlineData("0,0,1e400,1e-400\n0,1e-400,1e400,0")]
    public void Figures_are_well_formed_at_any_size(string rows)
    {
        var input = Read(rows, wantsSegments: true);
        Action<TextWriter>[] figures =
        [
            writer => PlaneOutput.WriteSvg(writer, ConvexPolygon.Hull(input.AllPoints()), input.AllPoints()),
            writer => PlaneOutput.WriteSvg(writer, Arrangement.Of(input.AllSegments())),
            writer => PlaneOutput.WriteSvg(writer, Envelope2.Lower(input.AllSegments()), input.AllSegments()),
        ];
        foreach (var draw in figures)
        {
            var svg = new StringWriter();
            draw(svg);
            Assert.Equal("svg", XElement.Parse(svg.ToString()).Name.LocalName);
            Assert.DoesNotMatch("NaN|Infinity|∞", svg.ToString());
        }
    }

    private static PlaneInput Read(string text, bool wantsSegments) => PlaneInput.Read(TextFile.Of("in", text), wantsSegments);
}
