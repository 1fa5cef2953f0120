using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Criteria;

/// <summary>An algorithm that is written once for all widths of integers.</summary>
internal interface IIntegerAlgorithm<out TResult>
{
    /// <summary>No number that it makes of distances is larger in size.</summary>
    Rational DistanceBound { get; }

    /// <summary>No number that it makes of values is larger in size.</summary>
    Rational ValueBound { get; }

    TResult Run<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>;
}

/// <summary>Runs an algorithm at the narrowest width that its bounds prove safe. Any wider one gives the same answer.</summary>
internal static class IntegerWidths
{
    public static IntegerWidth Narrowest<TResult>(IIntegerAlgorithm<TResult> algorithm) =>
        (Bits(algorithm.DistanceBound), Bits(algorithm.ValueBound)) switch
        {
            ( <= 32, <= 64) => IntegerWidth.Bits32And64,
            ( <= 64, <= 64) => IntegerWidth.Bits64,
            ( <= 64, <= 128) => IntegerWidth.Bits64And128,
            ( <= 128, <= 128) => IntegerWidth.Bits128,
            _ => IntegerWidth.Unbounded,
        };

    public static TResult Run<TResult>(IIntegerAlgorithm<TResult> algorithm, SolveRun run) =>
        (IntegerWidth)Math.Max((int)Narrowest(algorithm), (int)run.Tuning.LeastWidth) switch
        {
            IntegerWidth.Bits32And64 => algorithm.Run<int, long>(run),
            IntegerWidth.Bits64 => algorithm.Run<long, long>(run),
            IntegerWidth.Bits64And128 => algorithm.Run<long, Int128>(run),
            IntegerWidth.Bits128 => algorithm.Run<Int128, Int128>(run),
            IntegerWidth.Unbounded => algorithm.Run<BigInteger, BigInteger>(run),
        };

    /// <summary>The bits that whole numbers up to a bound in size take, the sign's included.</summary>
    public static long Bits(Rational bound) => bound.Numerator.GetBitLength() + 1;
}
