using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>Takes out of a covering problem what it does not need. On street networks that is most of it.</summary>
internal static class CoverReduction
{
    /// <summary>
    /// The columns that must be watched: a site that covers one of them covers others too, and those are left out.
    /// </summary>
    public static int[] NeededColumns(int[][] costs, int[] sites, int[] columns, SolveRun run)
    {
        var covering = NewSets(columns.Length, sites.Length);
        for (var s = 0; s < sites.Length && !run.ShouldStop(); s++)
            MarkSite(costs[sites[s]], columns, covering, s);
        return Minimal(covering, columns, run);
    }

    /// <summary>Enough sites for a cover, if there is one: a site is left out if another covers all that it does.</summary>
    public static int[] NeededSites(int[][] costs, int[] sites, int[] columns, SolveRun run)
    {
        var missed = NewSets(sites.Length, columns.Length);
        for (var s = 0; s < sites.Length && !run.ShouldStop(); s++)
            MarkMissed(costs[sites[s]], columns, missed[s]);
        return Minimal(missed, sites, run);
    }

    private static ulong[][] NewSets(int count, int members)
    {
        var sets = new ulong[count][];
        for (var k = 0; k < count; k++)
            sets[k] = new ulong[(members + 63) >> 6];
        return sets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkSite(int[] costs, int[] columns, ulong[][] sets, int site)
    {
        for (var k = 0; k < columns.Length; k++)
        {
            if (costs[columns[k]] < BudgetConstraint.Barred)
                sets[k][site >> 6] |= 1UL << site;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkMissed(int[] costs, int[] columns, ulong[] set)
    {
        for (var k = 0; k < columns.Length; k++)
            set[k >> 6] |= (costs[columns[k]] < BudgetConstraint.Barred ? 0UL : 1UL) << k;
    }

    /// <summary>The names, ascending, of the sets that hold no other set. Of equal ones the first stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Minimal(ulong[][] sets, int[] names, SolveRun run)
    {
        // The size is in the high half, the index in the low.
        var order = new long[sets.Length];
        for (var k = 0; k < sets.Length; k++)
        {
            order[k] = k;
            foreach (var word in sets[k])
                order[k] += (long)BitOperations.PopCount(word) << 32;
        }

        Array.Sort(order);
        List<int> kept = [];
        for (var k = 0; k < order.Length && !run.ShouldStop(); k++)
        {
            var (index, other) = ((int)(order[k] & int.MaxValue), 0);
            while (other < kept.Count && !Holds(sets[index], sets[kept[other]]))
                other++;
            if (other == kept.Count)
                kept.Add(index);
        }

        kept.Sort();
        return Array.ConvertAll([.. kept], index => names[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(ulong[] set, ulong[] part)
    {
        for (var w = 0; w < part.Length; w++)
        {
            if ((part[w] & ~set[w]) != 0)
                return false;
        }

        return true;
    }
}
