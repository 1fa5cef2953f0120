using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Discrete;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Cuts the cells of several facilities anywhere on a network.</summary>
/// <remarks>
/// A host has a node or an edge for each facility, and answers for the placements strictly inside its edges. Its cells are
/// closed all the same, but for the ends of one-way edges where values jump.
/// </remarks>
internal static class PlacementCutter
{
    /// <summary>Works at the narrowest widths that are safe.</summary>
    public static IReadOnlyList<Cell> Cut(NetworkInstance instance, SolveRun run)
    {
        var (scaled, limits) = (new ScaledCriteria(instance), new MemoryLimits(run.Tuning));
        var hasEdges = instance.IsSiteEdge.Contains(true);
        var isFlat = hasEdges && run.Tuning.Allows(Shortcuts.Concave) && ConstantHosts.Suffice(instance.Problem.Order, scaled.Criteria);
        if (hasEdges && !isFlat)
            MemoryLimits.RequireFewMoving(instance.Problem.Facilities);
        var (lengths, values, least) = (Bits(scaled.LengthBound), Bits(scaled.ValueBound), run.Tuning.LeastWidth);
        return least <= IntegerWidth.Bits32And64 && lengths <= 32 && values <= 64 ? At<int, long>(sizeof(int))
            : least <= IntegerWidth.Bits64 && lengths <= 64 && values <= 64 ? At<long, long>(sizeof(long))
            : least <= IntegerWidth.Bits64And128 && lengths <= 64 && values <= 128 ? At<long, Int128>(sizeof(long))
            : least <= IntegerWidth.Bits128 && lengths <= 128 && values <= 128 ? At<Int128, Int128>(2 * sizeof(long))
            : At<BigInteger, BigInteger>(40 + (lengths / 8));

        static int Bits(Rational bound) => (int)bound.Numerator.GetBitLength() + 1;

        IReadOnlyList<Cell> At<TLength, TValue>(int bytesPerDistance)
            where TLength : IBinaryInteger<TLength>
            where TValue : IBinaryInteger<TValue>
        {
            if (!hasEdges)
                return DiscreteSolver.Cut<TLength, TValue>(instance, scaled, bytesPerDistance, limits, run);
            limits.RequireRoomForRows(instance, scaled, bytesPerDistance, withClusters: !isFlat);
            return isFlat
                ? ConstantHosts.Cut<TLength, TValue>(instance, scaled, limits, run)
                : PlacementSearch<TLength, TValue>.Cut(instance, scaled, limits, run);
        }
    }
}
