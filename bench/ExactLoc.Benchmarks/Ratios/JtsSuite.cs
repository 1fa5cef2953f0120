using System.Text.Json;
using System.Xml.Linq;
using ExactLoc.NetTopologySuite;
using NetTopologySuite.IO;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>The command on the convex hull cases of the JTS test suite. It fails if a hull has other corners.</summary>
internal sealed class JtsSuite : RatioSuite
{
    public override string Name => "jts";

    protected override void Run(Workshop workshop)
    {
        Header("file", "hulls with the expected corners");
        foreach (var file in (string[])["TestConvexHull.xml", "TestConvexHull-big.xml"])
        {
            var cases = XDocument.Load(workshop.Shared($"data/jts/{file}")).Descendants("case").ToList();
            foreach (var test in cases)
            {
                // JTS holds doubles, so its corners are compared with ours rounded.
                var expected = new WKTReader().Read(test.Descendants("op").Single().Value).Coordinates.ToHashSet();
                if (!expected.SetEquals(Hull(workshop, test.Element("a")!.Value).Select(corner => corner.ToCoordinate())))
                    throw new InvalidOperationException($"The hull of {test.Element("a")!.Value.Trim()} is not JTS's.");
            }

            Row(file, $"all {cases.Count}");
        }
    }

    private static IEnumerable<Point2> Hull(Workshop workshop, string wkt)
    {
        var input = workshop.Scratch("jts.wkt");
        File.WriteAllText(input, wkt);
        var json = JsonElement.Parse(Workshop.Run(workshop.ExactLoc, "geometry", "hull", input, "--json").Output);
        return json.GetProperty("vertices").EnumerateArray()
            .Select(corner => new Point2(Rational.Parse(corner[0].GetString()!), Rational.Parse(corner[1].GetString()!)));
    }
}
