using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Dominance;

/// <summary>
/// Cells as rivals of each other: their estimated values, an index of their best corners, and what they dominate.
/// </summary>
internal sealed class DominatorIndex
{
    private readonly double[] _ends;
    private readonly DominatedRegion?[] _regions;
    private readonly OrthantIndex _index;
    private readonly int[] _leastOwners;
    private readonly CancellationToken _cancellation;

    public DominatorIndex(Cell[] cells, bool weak, SolveRun run, DominatedRegion?[]? regions = null)
    {
        (Cells, IsWeak, Criteria, _cancellation) = (cells, weak, cells[0].Criteria, run.Cancellation);
        Counters = run.Counters;
        _regions = regions ?? new DominatedRegion?[cells.Length];
        _ends = new double[cells.Length * 2 * Criteria];
        var best = new double[cells.Length * Criteria];
        run.Workers.InBatches(cells.Length, 1024, () => k =>
        {
            var ends = _ends.AsSpan(k * 2 * Criteria, 2 * Criteria);
            EstimateEnds(cells[k], ends);
            for (var q = 0; q < Criteria; q++)
                best[(k * Criteria) + q] = DoubleFilter.Below(Math.Min(ends[q], ends[Criteria + q]));
        });
        _index = new OrthantIndex(best, Criteria, Distinct(), run.Deadline.Check);
        _leastOwners = new int[_index.Nodes * Criteria];
    }

    public Cell[] Cells { get; }

    public Counters? Counters { get; }

    /// <summary>Whether beating takes being better in all criteria.</summary>
    public bool IsWeak { get; }

    public int Criteria { get; }

    /// <summary>
    /// Estimates the values at a segment's start and then at its end; for a wider cell, the least and then the greatest.
    /// </summary>
    public static void EstimateEnds(Cell cell, Span<double> ends)
    {
        var criteria = ends.Length / 2;
        Rational[] start = cell.Corners[0].Values, end = cell.Corners[^1].Values;
        for (var q = 0; q < criteria; q++)
        {
            ends[q] = DoubleFilter.Of(cell.Corners.Length > 2 ? cell.Least(q) : start[q]);
            ends[criteria + q] = DoubleFilter.Of(cell.Corners.Length > 2 ? cell.Greatest(q) : end[q]);
        }
    }

    /// <inheritdoc cref="EstimateEnds"/>
    public ReadOnlySpan<double> EndsOf(int rival) => _ends.AsSpan(rival * 2 * Criteria, 2 * Criteria);

    /// <summary>Made on first use. Threads that race make equal ones.</summary>
    public DominatedRegion RegionOf(int rival) => _regions[rival] ??= DominatedRegion.Of(Cells[rival], IsWeak, _cancellation);

    public DominatedRegion? KnownRegionOf(int rival) => _regions[rival];

    // Of points and segments with the same values one is rival enough, or many equal streets would meet in all pairs.
    private int[] Distinct()
    {
        var slots = new int[1 << (int.Log2(Cells.Length) + 2)];
        List<int> distinct = new(Cells.Length);
        for (var k = 0; k < Cells.Length; k++)
        {
            var hash = 0L;
            foreach (var estimate in EndsOf(k))
                hash = unchecked((hash ^ (hash >>> 29) ^ BitConverter.DoubleToInt64Bits(estimate)) * 0x2545F4914F6CDD1D);

            // A slot remembers its last cell only. A copy that gets through costs time, nothing else.
            ref var slot = ref slots[(hash >>> 32) & (slots.Length - 1)];
            if (slot > 0 && AreAlike(Cells[slot - 1], Cells[k]))
                continue;
            slot = k + 1;
            distinct.Add(k);
        }

        return [.. distinct];
    }

    private static bool AreAlike(Cell x, Cell y) =>
        x.Corners.Length <= 2 && x.Corners.Length == y.Corners.Length
        && VectorComparer.Comparer.Equals(x.Corners[0].Values, y.Corners[0].Values)
        && VectorComparer.Comparer.Equals(x.Corners[^1].Values, y.Corners[^1].Values)
        && x.Includes(0) == y.Includes(0) && x.Includes(1) == y.Includes(1);

    // The rival under a node with the exactly least value in a criterion. It is stored plus 1, on first use.
    private int LeastOwner(int node, int criterion)
    {
        ref var known = ref _leastOwners[(node * Criteria) + criterion];
        if (known == 0)
        {
            var owners = _index.IsLeaf(node)
                ? _index.ItemsOf(node)
                : [LeastOwner(2 * node, criterion), LeastOwner((2 * node) + 1, criterion)];
            var best = owners[0];
            foreach (var owner in owners)
                best = Cells[owner].Least(criterion) < Cells[best].Least(criterion) ? owner : best;
            known = best + 1;
        }

        return known - 1;
    }

    /// <summary>One thread's walk through the rivals that may beat some point of a cell.</summary>
    public sealed class DominatorCursor(DominatorIndex rivals) : OrthantIndex.Cursor(rivals._index)
    {
        private readonly double[] _doubt = new double[rivals.Criteria];
        private Cell _cell = rivals.Cells[0];

        /// <param name="cell">The cell.</param>
        /// <param name="ends">What <see cref="EstimateEnds"/> says of it.</param>
        public void Restart(Cell cell, ReadOnlySpan<double> ends)
        {
            _cell = cell;
            for (var q = 0; q < _doubt.Length; q++)
            {
                var greatest = Math.Max(ends[q], ends[_doubt.Length + q]);
                (Ceiling[q], _doubt[q]) = (DoubleFilter.Above(greatest), DoubleFilter.Below(DoubleFilter.Below(greatest)));
            }

            Restart();
        }

        // Doubles cannot tell a tie, and where a criterion has a plateau, ties are all there is.
        protected override bool PassesOver(int node, ReadOnlySpan<double> least)
        {
            for (var q = 0; q < least.Length; q++)
            {
                if (least[q] >= _doubt[q]
                    && rivals.Cells[rivals.LeastOwner(node, q)].Least(q).CompareTo(_cell.Greatest(q)) >= (rivals.IsWeak ? 0 : 1))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
