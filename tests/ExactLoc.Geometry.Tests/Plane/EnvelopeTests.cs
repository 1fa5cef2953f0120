using ExactLoc.Geometry.Plane;
using FsCheck.Fluent;
using static ExactLoc.Geometry.Tests.Plane.Shapes;

namespace ExactLoc.Geometry.Tests.Plane;

public class EnvelopeTests
{
    [Fact]
    public void Segments_give_the_values_and_owners_of_brute_force() => Laws.HoldForLists(150, Segments(8), segments =>
    {
        LinePart[] parts = [.. segments.Select(segment => (LinePart)segment)];
        AssertIsEnvelope(parts, 1, Envelope2.Lower(segments));
        AssertIsEnvelope(parts, -1, Envelope2.Upper(segments));
    });

    [Fact]
    public void Rays_and_lines_do_too() => Laws.Hold(120, Segments(6).Zip(Gen.Choose(0, 2).ArrayOf(6)), sample =>
    {
        LinePart[] parts =
            [.. sample.Item1.Zip(sample.Item2, (ends, kind) => Part(ends.From, ends.To, ends.From.X == ends.To.X ? 0 : kind))];
        AssertIsEnvelope(parts, 1, Envelope2.Lower(parts));
        AssertIsEnvelope(parts, -1, Envelope2.Upper(parts));
    });

    [Fact]
    public void The_order_of_the_input_does_not_matter() => Laws.HoldForLists(60, Segments(40), segments =>
    {
        var (forward, backward) = (Envelope2.Lower(segments), Envelope2.Lower(Enumerable.Reverse(segments)));
        Assert.Equal(forward.Vertices.Select(vertex => vertex.Point), backward.Vertices.Select(vertex => vertex.Point));
        Assert.Equal(
            forward.Edges.Select(edge => edge.Owners.ToArray()),
            backward.Edges.Select(edge => edge.Owners.Select(owner => segments.Length - 1 - owner).Order().ToArray()));
    });

    [Fact]
    public void Only_an_input_without_a_best_point_is_refused()
    {
        LinePart[] upward = [new Ray2(new(1, 2), new(0, 1))];
        Assert.Equal("(1, 2): 0", Assert.Single(Envelope2.Lower(upward).Vertices).ToString());
        Assert.Throws<ArgumentException>(() => Envelope2.Upper(upward));
        Assert.Throws<ArgumentException>(() => Envelope2.Lower([new Line2(1, 0, 0)]));
        LinePart[] downward = [new Ray2(new(1, 2), new(0, -1))];
        Assert.Equal("(1, 2): 0", Assert.Single(Envelope2.Upper(downward).Vertices).ToString());
    }

    [Fact]
    public void Long_runs_of_overlaps_are_refused_or_given_one_owner()
    {
        Segment2[] staggered = [.. Enumerable.Range(0, 2000).Select(i => new Segment2(new(i, 0), new(i + 2000, 0)))];
        Assert.Throws<InsufficientMemoryException>(() => Envelope2.Of(PointTable.OfEnds(staggered), 1, 1_000_000, default));
        var edges = Envelope2.LowerWithOneOwner(staggered, default).Edges;
        Assert.Equal(3999, edges.Length);
        Assert.All(edges, edge => Assert.Equal(edge.Shape, staggered[Assert.Single(edge.Owners)].Intersect(edge.Shape)));
        Assert.Throws<OperationCanceledException>(() => Envelope2.LowerWithOneOwner(staggered, new CancellationToken(true)));
    }

    private static void AssertIsEnvelope(LinePart[] parts, int sense, Envelope2 envelope)
    {
        var crossings =
            Pairs(parts).SelectMany(pair => Crossing(pair.First.First, pair.First.Second, pair.Second.First, pair.Second.Second));
        Rational[] events = [.. parts.SelectMany(part => new[] { part.First, part.Second })
            .Concat(crossings).Select(point => point.X).Append(0).Distinct().Order()];
        Rational[] between = [events[0] - 1, .. events.Zip(events.Skip(1), (a, b) => (a + b) / 2), events[^1] + 1];
        string?[] atEvents = [.. events.Select(Best)], atGaps = [.. between.Select(Best)];
        Assert.Equal(atEvents, events.Select(x => envelope.At(x)?.ToString()));
        Assert.Equal(atGaps, between.Select(x => envelope.At(x)?.ToString()));
        Assert.Equal(
            events.Where((_, i) => Owners(atEvents[i]) != Owners(atGaps[i]) || Owners(atEvents[i]) != Owners(atGaps[i + 1])),
            envelope.Vertices.Select(vertex => vertex.Point.X));
        foreach (var edge in envelope.Edges)
        {
            Assert.Equal(edge.Shape.Least?.X, edge.Left < 0 ? null : (Rational?)envelope.Vertices[edge.Left].Point.X);
            Assert.Equal(edge.Shape.Greatest?.X, edge.Right < 0 ? null : (Rational?)envelope.Vertices[edge.Right].Point.X);
        }

        static string? Owners(string? best) => best?.Split(':')[1];

        string? Best(Rational x) =>
            parts.Select(part => part.Intersect(new Line2(1, 0, x))).Index().Where(cut => !cut.Item.IsEmpty)
                .GroupBy(cut => sense > 0 ? cut.Item.Segment.From : cut.Item.Segment.To, cut => cut.Index)
                .MinBy(group => sense * group.Key.Y) is { } best ? $"{best.Key}: {string.Join(", ", best)}" : null;
    }
}
