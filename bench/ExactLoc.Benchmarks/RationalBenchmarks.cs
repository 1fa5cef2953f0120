using System.Numerics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace ExactLoc.Benchmarks;

/// <summary>One operation of Rational beside a plain fraction of BigIntegers that is reduced after each step.</summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class RationalBenchmarks
{
    private const int Operations = 1024;

    private Rational[] _values = [];
    private Plain[] _plain = [];

    /// <summary>The size of each term.</summary>
    [Params(16, 60, 100, 200)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        _values = [.. Enumerable.Range(0, Operations + 1).Select(_ => new Rational(Term(), Term()))];
        _plain = [.. _values.Select(value => new Plain(value.Numerator, value.Denominator))];

        BigInteger Term()
        {
            var bytes = new byte[32];
            random.NextBytes(bytes);
            return (new BigInteger(bytes, isUnsigned: true) >> (256 - Bits)) + 1;
        }
    }

    [Benchmark(OperationsPerInvoke = Operations), BenchmarkCategory("add")]
    public int Add() => Total(_values, (a, b) => (a + b).Sign);

    [Benchmark(OperationsPerInvoke = Operations, Baseline = true), BenchmarkCategory("add")]
    public int PlainAdd() =>
        Total(_plain, (a, b) => Plain.Of((a.Above * b.Below) + (b.Above * a.Below), a.Below * b.Below).Above.Sign);

    [Benchmark(OperationsPerInvoke = Operations), BenchmarkCategory("multiply")]
    public int Multiply() => Total(_values, (a, b) => (a * b).Sign);

    [Benchmark(OperationsPerInvoke = Operations, Baseline = true), BenchmarkCategory("multiply")]
    public int PlainMultiply() => Total(_plain, (a, b) => Plain.Of(a.Above * b.Above, a.Below * b.Below).Above.Sign);

    [Benchmark(OperationsPerInvoke = Operations), BenchmarkCategory("compare")]
    public int Compare() => Total(_values, (a, b) => a.CompareTo(b));

    [Benchmark(OperationsPerInvoke = Operations, Baseline = true), BenchmarkCategory("compare")]
    public int PlainCompare() => Total(_plain, (a, b) => (a.Above * b.Below).CompareTo(b.Above * a.Below));

    private static int Total<T>(T[] values, Func<T, T, int> operation)
    {
        var total = 0;
        for (var i = 0; i < Operations; i++)
            total += operation(values[i], values[i + 1]);
        return total;
    }

    private readonly record struct Plain(BigInteger Above, BigInteger Below)
    {
        public static Plain Of(BigInteger above, BigInteger below)
        {
            var divisor = BigInteger.GreatestCommonDivisor(above, below);
            return new Plain(above / divisor, below / divisor);
        }
    }
}
