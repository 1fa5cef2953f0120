using ExactLoc.Criteria;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// A problem with several facilities, as far as it can be told by rows of whole distances: a row for each site, and in it a
/// column for each demand. Where the rows come from plays no part.
/// </summary>
/// <param name="Criteria">The criteria, each with its weights in the order of its columns.</param>
/// <param name="Order">The order.</param>
/// <param name="Facilities">How many are placed.</param>
/// <param name="Columns">The length of a row.</param>
/// <param name="Far">A number above every distance, which stands for a route that does not exist.</param>
internal sealed record RowProblem(IntegerCriterion[] Criteria, OrderRule Order, int Facilities, int Columns, Rational Far)
{
    public IntegerCriterion[] Criteria { get; } = Order.ComparesCriteria ? OnOneScale(Criteria) : Criteria;

    public bool AllAttract { get; } = Array.TrueForAll(Criteria, criterion => criterion.Source.Attracts);

    public bool AllConcave => Array.TrueForAll(Criteria, criterion => criterion.Source.IsConcave);

    public IntegerWidth Width => IntegerWidths.Narrowest(DistanceBound, ValueBound);

    /// <summary>Bounds every number made of distances: none adds more than two of them and an edge.</summary>
    /// <remarks>A sum keeps its weights times its factor in the same type, for the sake of vector products.</remarks>
    public Rational DistanceBound => Rational.Max(
        4 * Far,
        Vectors.Size(Array.ConvertAll(
            Criteria, each => Vectors.Size(each.Weights) * (each.Source.IsSum ? each.Factors.Factors[0] : 1))));

    /// <summary>
    /// Bounds every number made of values. A bound on a box has at most four terms, and a midpoint adds two such. A bound on
    /// clusters has a term for each facility, and at most four more.
    /// </summary>
    public Rational ValueBound =>
        Math.Max(8, Facilities + 4L) * Far * Vectors.Size(Array.ConvertAll(Criteria, each => each.Gain));

    private static IntegerCriterion[] OnOneScale(IntegerCriterion[] criteria)
    {
        var scale = IntegerScaling.Multiplier(1, Array.ConvertAll(criteria, criterion => 1 / criterion.Scale));
        return Array.ConvertAll(criteria, criterion => criterion.Times(scale / criterion.Scale));
    }
}
