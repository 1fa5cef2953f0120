using System.Numerics;
using ExactLoc.Testing.Exhaustive;

namespace ExactLoc.Testing.Generation;

/// <summary>Numbers and figures that are full of ties.</summary>
internal static class Shapes
{
    public static Rational Number(Dice dice)
    {
        return new Rational(dice.Pick(1, -1) * Size(), dice.OneIn(3) ? 1 : BigInteger.Max(Size(), 1));

        BigInteger Size() => dice.Between(0, 3) switch
        {
            0 => dice.Between(0, 12),
            1 => dice.Bits(dice.Between(1, 140)),
            _ => dice.Border() + dice.Between(-2, 2),
        };
    }

    /// <summary>
    /// Points of a tiny grid, under an affine map that keeps their ties, perhaps with some ties broken by a hair.
    /// </summary>
    public static Point2[] Points(Dice dice, int count)
    {
        var (width, height) = (dice.Between(1, 5), dice.OneIn(6) ? 0 : dice.Between(1, 5));
        var scale = dice.Pick<Rational>(1, 1, 1, new(1, 3), new(1, 10), dice.Border(), new(1, dice.Border()));
        var (shear, origin) = (dice.Pick(0, 0, 1, -3), dice.Pick<Rational>(0, 0, -2, new(1, 7), dice.Border() - 2));
        var hair = dice.OneIn(4) ? scale / dice.Border() : 0;
        return dice.Several(count, count, () =>
        {
            var x = dice.Between(0, width);
            return new Point2(
                origin + (scale * x), origin + (scale * (dice.Between(0, height) + (shear * x))) + (hair * dice.Between(0, 1)));
        });
    }

    /// <summary>Points whose hull has the origin strictly inside. Some are repeated, inside or on a face.</summary>
    public static ImmutableArray<ImmutableArray<Rational>> Ball(Dice dice, int dimension, int extra)
    {
        var axes = Enumerable.Range(0, dimension).ToArray();
        List<ImmutableArray<Rational>> corners =
        [
            .. axes.Select(axis => axes.Select(k => (Rational)(k == axis ? dice.Between(1, 3) : 0)).ToImmutableArray()),
            [.. axes.Select(_ => (Rational)(-dice.Between(1, 2)))],
            .. dice.Several(0, extra, () => axes.Select(_ => (Rational)dice.Between(-2, 2)).ToImmutableArray()),
        ];
        var signs = Array.ConvertAll(axes, _ => dice.Pick(1, -1));
        return [.. dice.Shuffled(corners).Select(corner => corner.Select((x, k) => signs[k] * x).ToImmutableArray())];
    }

    public static Distance Gauge(Dice dice, int dimension) =>
        dice.OneIn(2) ? dice.Pick(Distance.L1, Distance.LInfinity) : Distance.Ball(Ball(dice, dimension, dimension == 2 ? 3 : 1));

    public static IEnumerable<ImmutableArray<ImmutableArray<Rational>>> SimplerBalls(
        ImmutableArray<ImmutableArray<Rational>> ball) =>
        Shrinking.List(ball, Shrinking.Coordinates).Where(
            corners => Region.HullOf([.. corners.Select(corner => corner.ToArray())]).All(side => side.Form.Offset.Sign < 0));

    public static IEnumerable<Distance> SimplerGauges(Distance distance) => distance.Kind switch
    {
        DistanceKind.LInfinity => [Distance.L1],
        DistanceKind.Ball => SimplerBalls(distance.Corners).Select(corners => Distance.Ball(corners)).Prepend(Distance.L1),
        _ => [],
    };

    /// <summary>A polytope near the grid from 0 to 4. In the plane it is a simple polygon, and often not convex.</summary>
    public static Area Area(Dice dice, int dimension, int scale)
    {
        var middle = dice.Several(dimension, dimension, () => dice.Between(1, 3));
        var corners = dimension == 2 ? Star(dice) : Ball(dice, dimension, 1);
        return new Area(corners.Select(corner => corner.Select((x, k) => middle[k] + (scale * x)).ToImmutableArray()));
    }

    private static ImmutableArray<ImmutableArray<Rational>> Star(Dice dice)
    {
        int[][] compass = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
        var rays = dice.Pick<int[]>([1, 3, 5, 7], [0, 2, 5], [0, 2, 4, 6], [0, 1, 2, 3, 5, 7], [1, 2, 3, 5, 6, 7]);
        var longest = dice.Between(1, 2);
        return [.. rays.Select(ray => Along(compass[ray], dice.Between(1, longest)))];

        static ImmutableArray<Rational> Along(int[] direction, int length) => [length * direction[0], length * direction[1]];
    }
}
