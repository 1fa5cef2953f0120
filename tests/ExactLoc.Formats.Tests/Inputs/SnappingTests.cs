using ExactLoc.Formats.Gis;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Tests.Inputs;

public sealed class SnappingTests : Folder
{
    [Fact]
    public void A_cut_edge_keeps_its_length_direction_and_bends()
    {
        var problem = OnNetwork(new()
        {
            Network = Save("e.csv", "id,from,to,length,oneway,wkt\ne,b,a,16.0004,yes,\"LINESTRING (0 0, 4 0, 4 4)\""),
            Demand = [Save("d.csv", "x,y\n1,1\n1,-2\n5,3\n4,9\n-1,0")],
        });
        Assert.Equal("b>a-b+14 5001/2500, a-b+14>a-b+2 12, a-b+2>a 2", Edges(problem.Network));
        Assert.Equal([0, 1, 0], problem.Network.Edges.Select(edge => edge.Bends.Length));
        Assert.Equal("a-b+14=2, a-b+2=1, a=1, b=1", Weights(problem));
        Noted(problem, "The median snapping distance is 1 and the largest 5");
    }

    [Fact]
    public void The_index_finds_the_distance_that_trying_all_streets_finds()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var (builder, streets) = (new NetworkBuilder(), new List<(Point2 From, Point2 To)>());
            for (var k = 0; k < 25; k++)
            {
                streets.Add((Spot(), Spot()));
                builder.Edge($"s{k}", $"t{k}", 1).Node($"s{k}", streets[k].From).Node($"t{k}", streets[k].To);
            }

            var index = new StreetIndex(builder.Build(), isLonLat: false);
            foreach (var point in Enumerable.Range(0, 20).Select(_ => Spot()))
            {
                var least = streets.Min(street => SquaredGap(point, street.From, street.To));
                Assert.Equal(Math.Sqrt((double)least), index.Nearest(MapPoint.Near(point)).Gap, 1e-12);
            }

            Point2 Spot() => new(random.Next(12), random.Next(12));
        }
    }

    [Fact]
    public void Ties_do_not_depend_on_the_order_or_direction_of_rows()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            var drawn = new HashSet<string>();

            // A repeated segment is left out, as it is a twin or a parallel street by its direction.
            var lines = Enumerable.Range(0, 14)
                .Select(_ => Enumerable.Range(0, random.Next(2, 4)).Select(_ => Spot(2)).ToArray())
                .Where(line => line.Zip(line[1..]).All(ends => drawn.Add($"{ends}") && drawn.Add($"{(ends.Second, ends.First)}")))
                .ToArray();
            var points = Enumerable.Range(0, 20).Select(_ => Spot(1).Replace(' ', ',')).ToArray();
            var expected = Canonical(lines, points);
            random.Shuffle(lines);
            random.Shuffle(points);
            Array.ForEach(lines[..(lines.Length / 2)], Array.Reverse);
            Assert.Equal(expected, Canonical(lines, points));

            string Spot(int step) => $"{step * random.Next(8 / step)} {step * random.Next(8 / step)}";
        }
    }

    private static Rational SquaredGap(Point2 point, Point2 from, Point2 to)
    {
        var (along, away) = (to - from, point - from);
        var share = from == to ? 0 : ((along.X * away.X) + (along.Y * away.Y)) / ((along.X * along.X) + (along.Y * along.Y));
        var gap = point - from.Lerp(to, Rational.Max(0, Rational.Min(1, share)));
        return (gap.X * gap.X) + (gap.Y * gap.Y);
    }

    private string[] Canonical(string[][] lines, string[] points)
    {
        var problem = OnNetwork(new()
        {
            Network = Save("s.wkt", string.Join('\n', lines.Select(line => $"LINESTRING ({string.Join(", ", line)})"))),
            Demand = [Save("d.csv", $"x,y\n{string.Join('\n', points)}")],
        });
        var edges = problem.Network.Edges.Select(
            edge => $"{string.Join(' ', new[] { edge.From, edge.To }.Order())} {edge.Length}");
        return [.. edges.Concat(Weights(problem).Split(", ")).Order(StringComparer.Ordinal)];
    }
}
