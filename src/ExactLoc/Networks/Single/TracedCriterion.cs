using System.Numerics;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>A scaled criterion in the integer types of the hot loops, with its demands in the order of their rows.</summary>
internal sealed class TracedCriterion<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    public TracedCriterion(
        IntegerCriterion criterion, Trip trip, ShortestPaths<TDistance> paths, int[] rowOf, CancellationToken cancellation)
    {
        var nodes = criterion.Source.Indices;
        var order = new int[nodes.Length];
        (Trip, Rows, Weights) = (trip, new int[nodes.Length], new TValue[nodes.Length]);
        for (var k = 0; k < nodes.Length; k++)
            (order[k], Rows[k]) = (k, rowOf[nodes[k]]);
        Array.Sort(Rows, order);

        var toExisting = paths.Instance.Existing.Length > 0 ? paths.ToExisting(Trip, cancellation) : null;
        Caps = new TDistance[nodes.Length];
        for (var k = 0; k < nodes.Length; k++)
            (Weights[k], Caps[k]) = (
                IntegerScaling.From<TValue>(criterion.Weights[order[k]]),
                toExisting is null ? paths.Far : toExisting[nodes[order[k]]]);

        Factors = criterion.FactorsAs<TValue>();
        IsPlainSum = criterion.Source.IsSum && toExisting is null;
        UsesGroups = IsPlainSum;
        for (var run = 0; run < Factors.Runs; run++)
            UsesGroups |= Factors.Counts[run] > 1 && !TValue.IsZero(Factors.Factors[run]);
        WitnessFactor = Factors switch
        {
            { Counts: [1, _], Factors: [var first, var rest] } when TValue.IsZero(rest) && first < TValue.Zero => first,
            { Counts: [_, 1], Factors: [var rest, var last] } when TValue.IsZero(rest) && last > TValue.Zero => last,
            _ => TValue.Zero,
        };
    }

    public Trip Trip { get; }

    public int[] Rows { get; }

    public TValue[] Weights { get; }

    /// <summary>Each demand's trip with the closest existing facility; far without one.</summary>
    public TDistance[] Caps { get; }

    public OrderedWeights<TValue> Factors { get; }

    /// <summary>Whether every demand has the same factor everywhere, and no cap.</summary>
    public bool IsPlainSum { get; }

    /// <summary>Whether enough demands share a factor for <see cref="DemandGroups{TDistance, TValue}"/> to pay.</summary>
    public bool UsesGroups { get; }

    /// <summary>
    /// If the value is the greatest factor × weight × distance of any demand, as for a center or a maximised nearest, that
    /// factor; otherwise 0. Any one demand is then a witness to a lower bound.
    /// </summary>
    public TValue WitnessFactor { get; }

    public bool Travels(Trip leg) => Trip == leg || Trip == Trip.Round;
}
