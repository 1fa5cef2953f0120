using ExactLoc.Geometry.Numbers.Filters;
using ExactLoc.Geometry.Plane;
using FsCheck.Fluent;
using static ExactLoc.Geometry.Tests.Plane.Shapes;

namespace ExactLoc.Geometry.Tests.Plane;

public class PrimitiveTests
{
    [Fact]
    public void Orientation_and_sides_agree_with_plain_arithmetic() => Laws.Hold(600, Points(3), points =>
    {
        var (a, b, c) = (points[0], points[1], points[2]);
        var turn = Turn(a, b, c);
        Assert.Equal(turn, Point2.Orientation(a, b, c));
        Assert.Equal(turn, Vec2.Orientation(b - a, c - a));
        Assert.Equal(turn, PointTable.Of(points).Orientation(0, 1, 2));
        Assert.Equal(-turn, HalfPlane.LeftOf(a, b).Side(c));
        Assert.Equal(Holds(new(a, b), c), new Segment2(a, b).Contains(c));
        if (a == b)
            return;
        Assert.Equal(turn, Line2.Through(a, b).Side(c));
        Assert.Equal(Line2.Through(a, b), HalfPlane.LeftOf(a, b).Boundary);
        Assert.Equal(Line2.Through(a, b), Line2.Through(Middle(a, b), b));
        Assert.Equal((b - a).Primitive, Line2.Through(a, b).Direction);
    });

    [Fact]
    public void The_filter_decides_general_input_and_leaves_ties_to_fractions()
    {
        var random = new Random(1);
        for (var i = 0; i < 500; i++)
        {
            Point2 a = Next(), b = Next(), c = Next();
            Assert.Equal(Turn(a, b, c), Predicates.FilteredCross(a, b, a, c));
            Assert.Equal(0, Predicates.FilteredCross(a, b, a, a.Lerp(b, c.X)));
        }

        Point2 Next() => new((Rational)random.NextDouble(), new Rational(random.NextInt64(), random.NextInt64() | 1));
    }

    [Fact]
    public void A_ball_holds_its_exact_value() => Laws.Hold(400, Points(2), points =>
    {
        var ((a, b), (c, d)) = (points[0], points[1]);
        var (ball, exact) = ((ErrorBall.Of(a) * ErrorBall.Of(b)) - ErrorBall.Of(c) + ErrorBall.Of(d), (a * b) - c + d);
        if (c != d)
            (ball, exact) = (ball / (ErrorBall.Of(c) - ErrorBall.Of(d)), exact / (c - d));
        if (double.IsFinite(ball.Radius))
            Assert.True(Rational.Abs((Rational)ball.Center - exact) <= (Rational)ball.Radius * 1.0001m);
        else
            Assert.Equal(0, ball.CertainSign);
    });

    [Fact]
    public void Vectors_are_ordered_by_angle()
    {
        Vec2[] around = [new(0, 0), new(1, 0), new(2, 1), new(0, 3), new(-1, 1), new(-1, 0), new(-1, -5), new(0, -1), new(9, -1)];
        foreach (var (i, u) in around.Index())
        {
            foreach (var (j, v) in around.Index())
                Assert.Equal(i.CompareTo(j), Vec2.CompareByAngle(u, v * new Rational(2, 3)));
        }
    }

    [Fact]
    public void Intersecting_and_clipping_keep_exactly_the_common_points() =>
        Laws.Hold(500, Points(4).Zip(Gen.Choose(0, 8)), sample =>
        {
            var (p, first, second) = (sample.Item1, sample.Item2 / 3, sample.Item2 % 3);
            LinePart a = Part(p[0], p[1], first), b = Part(p[2], p[3], second);
            var halfPlane = HalfPlane.LeftOf(p[2], p[3]);
            Assert.Equal(a.Intersect(b), b.Intersect(a));
            foreach (var probe in p.Concat(Crossing(p[0], p[1], p[2], p[3]))
                .Concat([p[0].Lerp(p[1], 99), p[1].Lerp(p[0], 99), Middle(p[0], p[1])]))
            {
                var held = PartHolds(p[0], p[1], first, probe);
                Assert.Equal(held, a.Contains(probe));
                Assert.Equal(held && PartHolds(p[2], p[3], second, probe), a.Intersect(b).Contains(probe));
                Assert.Equal(held && Turn(p[2], p[3], probe) >= 0, a.Clip(halfPlane).Contains(probe));
            }
        });

    [Fact]
    public void An_intersection_says_what_it_is()
    {
        var ray = new Ray2(new(0, 0), new(2, 2));
        Assert.Equal("(2/3, 2/3)", ray.Intersect(new Segment2(new(0, 1), new(2, 0))).ToString());
        Assert.Equal(new Segment2(new(0, 0), new(3, 3)), ray.Intersect(new Ray2(new(3, 3), new(-1, -1))).Segment);
        Assert.Equal(ray, new Line2(1, -1, 0).Clip(new HalfPlane(-1, 0, 0)).Ray);
        Assert.Equal("(0, 0) to (1/2, 1/2)", ray.Clip(new HalfPlane(1, 1, 1)).ToString());
        Assert.Equal(ray.Origin, new Segment2(new(0, 0), new(1, 0)).Clip(new HalfPlane(1, 1, 0)).Point);
        Assert.Equal(ray, new Line2(1, -1, 0).Intersect(ray).Ray);
        Assert.Equal("-1 x + 1 y = 0", new Line2(1, -1, 0).Intersect(new Line2(-2, 2, 0)).ToString());
        Assert.Throws<InvalidOperationException>(() => ray.Intersect(new Line2(1, -1, 1)).Point);
        Assert.Throws<ArgumentException>(() => Line2.Through(new(1, 1), new(1, 1)));
        Assert.Throws<ArgumentException>(() => new Ray2(new(1, 1), default));
    }

    [Fact]
    public void Functions_combine_point_by_point() => Laws.Hold(150, Points(10), points =>
    {
        var (f, g) = (Through(points[..5]), Through(points[5..]));
        var (low, high) =
            (Rational.Max(f.Breakpoints[0].X, g.Breakpoints[0].X), Rational.Min(f.Breakpoints[^1].X, g.Breakpoints[^1].X));
        if (low > high)
        {
            Assert.Throws<ArgumentException>(() => f + g);
            return;
        }

        var (sum, least, greatest) = (f + g, PiecewiseLinear.Min(f, g), PiecewiseLinear.Max(f, g));
        Assert.True(sum == least + greatest);
        Assert.False(sum * 2 != sum + sum);
        Assert.Equal(low == high ? 1 : 2, (sum - f - g).Breakpoints.Length);
        foreach (var x in Enumerable.Range(0, 13).Select(k => low + ((high - low) * k / 12)))
            Assert.Equal((f.At(x) + g.At(x), Rational.Min(f.At(x), g.At(x))), (sum.At(x), least.At(x)));
        Assert.Throws<ArgumentOutOfRangeException>(() => sum.At(high + 1));

        static PiecewiseLinear Through(Point2[] points) => new(points.DistinctBy(point => point.X).Order());
    });
}
