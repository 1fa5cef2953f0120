using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Pipeline;

/// <summary>A way to cut cells that is written once for all widths of integers.</summary>
internal interface IIntegerAlgorithm
{
    /// <summary>The narrowest width that its bounds prove safe. Any wider one gives the same answer.</summary>
    IntegerWidth Width { get; }

    /// <summary>As <see cref="ICutter.Cut"/>.</summary>
    IReadOnlyList<Cell> Cut<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>;
}

/// <summary>Runs an algorithm at its width.</summary>
/// <remarks>
/// The algorithm is a struct so that each call here is direct. A virtual generic one is not compiled ahead of time.
/// </remarks>
internal sealed class IntegerCutter<TAlgorithm>(TAlgorithm algorithm) : ICutter
    where TAlgorithm : struct, IIntegerAlgorithm
{
    public CutResult Cut(SolveRun run) => new((IntegerWidth)Math.Max((int)algorithm.Width, (int)run.Tuning.LeastWidth) switch
    {
        IntegerWidth.Bits32And64 => algorithm.Cut<int, long>(run),
        IntegerWidth.Bits64 => algorithm.Cut<long, long>(run),
        IntegerWidth.Bits64And128 => algorithm.Cut<long, Int128>(run),
        IntegerWidth.Bits128 => algorithm.Cut<Int128, Int128>(run),
        IntegerWidth.Unbounded => algorithm.Cut<BigInteger, BigInteger>(run),
    });
}
