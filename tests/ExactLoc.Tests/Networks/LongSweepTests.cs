using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Tests.Networks;

public class LongSweepTests
{
    private const int Rows = 40, Given = 4, Lanes = LongLanes.Count;

    private static readonly Int128 Far = new(5, 0);
    private static readonly ulong[] LowWords = [0, 1, long.MaxValue, 1UL << 63, ulong.MaxValue];

    // The low words make carries and ties common.
    [Fact]
    public void Vectors_of_128_bit_numbers_sweep_as_plain_arithmetic_does()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            Int128[] plain = [.. Enumerable.Range(0, Rows * Lanes).Select(_ => Number(random, 5))];
            Int128[] rows = [.. plain];
            SweepStep<Int128>[] steps = [.. Enumerable.Range(2 * Given, 2 * (Rows - Given)).Select(k => Step(random, k))];
            foreach (var (target, first, second, firstLength, secondLength, floor) in steps)
            {
                for (var lane = 0; lane < Lanes; lane++)
                {
                    var offer = Int128.Min(
                        plain[(first * Lanes) + lane] + firstLength, plain[(second * Lanes) + lane] + secondLength);
                    plain[(target * Lanes) + lane] = Int128.Min(offer, Int128.Max(plain[(target * Lanes) + lane], floor));
                }
            }

            Lanes<Int128>.Sweep(steps, ref rows[0], Far);
            Assert.Equal(plain, rows);
        }
    }

    // Each row takes two steps, of which the first starts it.
    private static SweepStep<Int128> Step(Random random, int k) =>
        new(k / 2, random.Next(k / 2), random.Next(k / 2), Number(random, 2), Number(random, 2), k % 2 == 0 ? Far : 0);

    private static Int128 Number(Random random, int highWords) =>
        new((ulong)random.Next(highWords), LowWords[random.Next(LowWords.Length)]);
}
