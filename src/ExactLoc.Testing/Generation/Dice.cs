using System.Numerics;

namespace ExactLoc.Testing.Generation;

/// <summary>Random choices from one seed.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>From low to high, both included.</summary>
    public int Between(int low, int high) => _random.Next(low, high + 1);

    public bool OneIn(int times) => _random.Next(times) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    public T[] Several<T>(int least, int most, Func<T> make) =>
        [.. Enumerable.Range(0, Between(least, most)).Select(_ => make())];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _random.Next())];

    /// <summary>A power of two at which some number type, or a product in it, runs out.</summary>
    public BigInteger Border() => BigInteger.One << Pick(15, 31, 32, 52, 53, 62, 63, 63, 64, 64, 126, 127, 127, 128, 128, 200);

    /// <summary>A number of the given bits at most.</summary>
    public BigInteger Bits(int count)
    {
        var bytes = new byte[(count / 8) + 1];
        _random.NextBytes(bytes);
        return new BigInteger(bytes, isUnsigned: true) % (BigInteger.One << count);
    }
}
