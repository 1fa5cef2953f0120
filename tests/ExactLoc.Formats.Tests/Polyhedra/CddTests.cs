using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Tests.Polyhedra;

public class CddTests
{
    private const string Triangle = "* made up\nflat triangle\nH-representation\nlinearity 1 4\nbegin\n4 4 real\n" +
        "0 1 0 0\n0 0 1e0\n 0\n0.1 -1/5 -1 0 # the long side\n-2 0 0 1\nend\nminimize\n0 1 1 1\n";

    [Theory]
    [InlineData(Triangle, "* points: 3, rays: 0, lines: 0|V-representation|begin|3 4 rational|1 0 0 2|1 0 1/10 2|1 1/2 0 2|end|")]
    [InlineData("begin|2 2 integer|-1 1|0 -1|end", "* points: 0, rays: 0, lines: 0|V-representation|begin|0 2 rational|end|")]
    [InlineData("V-representation|begin|0 2 integer|end",
        "* inequalities: 1, equations: 0|H-representation|begin|1 2 rational|-1 0|end|")]
    [InlineData("begin 1 3 integer 0 1 0 end",
        "* points: 1, rays: 1, lines: 1|V-representation|linearity 1 1|begin|3 3 rational|0 0 1|1 0 0|0 1 0|end|")]
    [InlineData("V-representation|begin|***** 3 rational|0 1 1|end",
        "* inequalities: 1, equations: 1|H-representation|linearity 1 1|begin|2 3 rational|0 -1 1|0 1 0|end|")]
    [InlineData("nonnegative|begin|1 3 integer|1 -1 -1|end|linearity 1|1",
        "* points: 2, rays: 0, lines: 0|V-representation|begin|2 3 rational|1 0 1|1 1 0|end|")]
    public void A_file_is_converted(string given, string expected) =>
        Assert.Equal(expected, Text(Read(given).Convert()).Replace('\n', '|'));

    [Fact]
    public void Options_without_effect_are_reported() =>
        Assert.Equal(["p.ine, line 13: 'minimize' is ignored."], Read(Triangle).Warnings);

    [Fact]
    public void Without_a_keyword_the_extension_decides() =>
        Assert.True(CddReader.Read(TextFile.Of("p.EXT", "begin\n1 2 integer\n1 5\nend")).HasGenerators);

    [Theory]
    [InlineData("", "line 1: the file ends without 'begin'")]
    [InlineData("begin|2 3", "line 2: after 'begin' come")]
    [InlineData("begin|2 3 float", "line 2: 'float' is not a number type")]
    [InlineData("begin|2 102 real", "line 2: there are 102 columns")]
    [InlineData("begin|2000000000 2 real|1 1|end", "line 2: 2000000000 rows are announced, but 1 come")]
    [InlineData("begin|3 3 real|1 1 1|1 1|1 1 1|end", "line 4: row 2 has 2 numbers")]
    [InlineData("begin|2 3 real|1 1 1 1|1 1|end", "line 3: row 1 has 4 numbers")]
    [InlineData("begin|2 3 real|1 1 1|1|1|end", "line 4: row 2 has 2 numbers")]
    [InlineData("begin|1 2 real|1 1/0|end", "line 3: '1/0' is not a number")]
    [InlineData("begin|1 2 real|1 1e999999999|end", "line 3: '1e999999999' is not a number")]
    [InlineData("begin|1 3 real|1/1e9998 1e-4999/3e4999 1e-4999/7e4999|end|begin", "line 5: a second polyhedron")]
    [InlineData("begin|1 2 real|1 1e-10000/1e10000|end", "line 3: the row's common denominator")]
    [InlineData("begin|1 2 real|1 1", "line 3: the file ends without 'end'")]
    [InlineData("linearity 2 1|begin|1 2 real|1 1|end", "line 1: 'linearity' announces 2 rows and lists 1")]
    [InlineData("linearity 1 2|begin|1 2 real|1 1|end", "line 1: 'linearity' lists row 2")]
    [InlineData("name|linearty 1 1|begin|1 2 real|1 1|end", "line 2: 'linearty 1 1' is not known")]
    [InlineData("V representation|begin|1 2 real|1 1|end", "line 1: 'V representation' is not known")]
    [InlineData("V-representation|H-representation", "line 2: the file says both")]
    [InlineData("V-representation|begin|1 2 real|2 1|end", "line 4: the row starts with '2'")]
    [InlineData("V-representation|linearity 1 1|begin|1 2 real|1 1|end", "line 5: the row is a point")]
    public void A_malformed_file_has_its_line_named(string given, string expected) =>
        Assert.StartsWith(
            $"p.ine, {expected}", Assert.Throws<InvalidInputException>(() => Read(given)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_mutated_file_is_refused_by_line_or_converts_both_ways()
    {
        string[] inserts =
            ["\n", " ", "-", "/", "*", "0", "7", "e", ".", "end", "begin", "linearity 1 1\n", "99999999999", "\u001b", "V"];
        var (random, accepted) = (new Random(3), 0);
        for (var round = 0; round < 1500; round++)
        {
            var text = round % 2 == 0 ? Triangle : Text(Read(Triangle).Convert());
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = random.Next(2) == 0
                    ? text.Remove(at, Math.Min(random.Next(1, 4), text.Length - at))
                    : text.Insert(at, random.GetItems(inserts, 1)[0]);
            }

            try
            {
                var once = Text(Read(text).Convert());
                Assert.Equal(once, Text(Read(Text(Read(once).Convert())).Convert()));
                accepted++;
            }
            catch (InvalidInputException refusal)
            {
                Assert.StartsWith("p.ine, line ", refusal.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(accepted, 150, 1350);
    }

    private static CddFile Read(string text) => CddReader.Read(TextFile.Of("p.ine", text.Replace('|', '\n')));

    private static string Text(CddFile file)
    {
        using var text = new StringWriter();
        file.Write(text);
        return text.ToString();
    }
}
