using System.Numerics;
using ExactLoc.Execution;
using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>The exact side of the Lagrangian search: it evaluates placements, and rounds distances to 30-bit costs.</summary>
/// <remarks>
/// Only this part reads distances, so only <see cref="IntegerCostTable{TDistance, TValue}"/> is compiled for each integer width.
/// A demand at weighted distance x has the exact cost Base · x + Extra · max(x − threshold, 0); see
/// <see cref="BudgetConstraint"/>. Invariant: values are exact, and a cost that is written is either not above the exact one or
/// barred, in which case no placement within the cap and the threshold's range serves that demand from that site.
/// </remarks>
internal abstract class CostTable(RelaxableCriterion[] criteria, int[] nodes)
{
    public RelaxableCriterion[] Criteria => criteria;

    /// <summary>The sites, ascending.</summary>
    public int[] Nodes => nodes;

    /// <summary>A lower bound on each criterion's values.</summary>
    public Rational[] Bottom { get; } = new Rational[criteria.Length];

    /// <summary>An upper bound on each criterion's values.</summary>
    public Rational[] Top { get; } = new Rational[criteria.Length];

    /// <summary>Each value of a criterion is a multiple of its grain, and so are its bottom and its top.</summary>
    public Rational[] Grains { get; } = new Rational[criteria.Length];

    /// <summary>Writes each column's distance from the nearest of some nodes.</summary>
    public static void Nearest<T>(SiteRow<T>[] sites, int[] nodes, T[] row)
        where T : IBinaryInteger<T>
    {
        sites[nodes[0]].Flat.CopyTo(row, 0);
        for (var k = 1; k < nodes.Length; k++)
            Rows.Min(row, sites[nodes[k]].Flat, row);
    }

    /// <summary>The placement on these nodes. The array is sorted and kept.</summary>
    public abstract Placement Evaluate(int[] nodes, int thread);

    /// <summary>A criterion's value with facilities on one node only.</summary>
    public abstract Rational ValueAlone(int criterion, int node);

    /// <summary>The narrowest range around the weighted distances that lie in a range, or null if none does.</summary>
    public abstract ThresholdRange? Occupied(int criterion, ThresholdRange range, SolveRun run);

    /// <summary>The sum of a criterion's exact costs, each at the nearest of all sites. Every placement pays that.</summary>
    public abstract Rational LeastSum(int criterion, Rational threshold);

    /// <summary>Writes one site's costs, less those of <see cref="LeastSum"/>, rounded down to the constraint's unit.</summary>
    /// <param name="constraint">The constraint.</param>
    /// <param name="budget">The exact budget. A greater cost is written as <see cref="BudgetConstraint.Barred"/>.</param>
    /// <param name="node">The site.</param>
    /// <param name="costs">One for each demand.</param>
    public abstract void WriteCosts(BudgetConstraint constraint, Rational budget, int node, Span<int> costs);
}
