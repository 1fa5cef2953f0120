using System.Numerics;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Tests.Networks;

public class LanesTests
{
    [Fact]
    public void Rows_of_32_bits_act_as_their_entries_do() => Check<int>(0, 14, 27);

    [Fact]
    public void Rows_of_64_bits_act_as_their_entries_do() => Check<long>(0, 31, 32, 59);

    [Fact]
    public void Rows_of_128_bits_carry_between_their_words() => Check<Int128>(0, 63, 64, 123);

    [Fact]
    public void Rows_of_any_size_act_as_their_entries_do() => Check<BigInteger>(0, 64, 200);

    // Numbers sit at and just below a few powers of two, so that they tie often and carry often.
    private static void Check<T>(params int[] powers)
        where T : IBinaryInteger<T>
    {
        var (random, count, far) = (new Random(1), Lanes<T>.Count, T.One << (powers[^1] + 2));
        for (var round = 0; round < 300; round++)
        {
            var rows = Lanes<T>.Allocate(3).AsSpan();
            T[] first = Row(), second = Row();
            T a = Number(), b = Number();
            first.CopyTo(rows);
            second.CopyTo(rows[count..]);
            Assert.Equal((first.Min()!, first.Max()!), Lanes<T>.Range(ref rows[0]));

            Lanes<T>.Sweep([new(2, 0, 1, a, far, far), new(2, 1, 0, b, far, T.Zero)], ref rows[0], far);
            T[] swept = [.. first.Zip(second, (x, y) => T.Min(far, T.Min(x + a, y + b)))];
            Assert.Equal(swept, rows[(2 * count)..].ToArray());
            Assert.False(Lanes<T>.Relax(ref rows[2 * count], ref rows[0], a));

            T[] relaxed = [.. first.Zip(second, (x, y) => T.Min(x, y + b))];
            Assert.Equal(!relaxed.SequenceEqual(first), Lanes<T>.Relax(ref rows[0], ref rows[count], b));
            Assert.Equal(relaxed, rows[..count].ToArray());

            T[] shifted = [.. first.Select(x => x + a)];
            Assert.True(Lanes<T>.AreParallel(ref first[0], ref shifted[0]));
            Assert.Equal(Lanes<T>.HashOfShape(ref first[0]), Lanes<T>.HashOfShape(ref shifted[0]));
            shifted[random.Next(count)] += T.One << powers[random.Next(powers.Length)];
            Assert.False(Lanes<T>.AreParallel(ref first[0], ref shifted[0]));
        }

        T[] Row() => [.. Enumerable.Range(0, count).Select(_ => Number())];

        T Number() => Power() + Power() - T.CreateChecked(random.Next(3));

        T Power() => T.One << powers[random.Next(powers.Length)];
    }
}
