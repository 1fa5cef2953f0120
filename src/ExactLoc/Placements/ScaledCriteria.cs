using ExactLoc.Criteria;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Placements;

/// <summary>A criterion in whole numbers, on the columns from <paramref name="First"/> on, one for each weight.</summary>
/// <param name="First">Its first column.</param>
/// <param name="Weights">The weight of each column. None is 0.</param>
/// <param name="Runs">As in <see cref="CompiledCriterion.Runs"/>.</param>
/// <param name="Scale">A scaled value is a value times this.</param>
internal sealed record ScaledCriterion(int First, Rational[] Weights, (int Count, Rational Factor)[] Runs, Rational Scale)
{
    /// <summary>Whether it never falls as a distance grows.</summary>
    public bool Attracts { get; } = Runs.All(run => Array.TrueForAll(Weights, weight => weight.Sign * run.Factor.Sign >= 0));

    /// <summary>Whether it is concave while each facility stays on its edge, as every distance is.</summary>
    public bool IsConcave => Attracts && Runs.Zip(Runs.Skip(1)).All(pair => pair.First.Factor > pair.Second.Factor);

    /// <summary>No value exceeds this, in size, times the longest distance.</summary>
    public Rational Gain =>
        Weights.Aggregate(Rational.Zero, (sum, weight) => sum + Rational.Abs(weight))
        * Runs.Aggregate(Rational.One, (most, run) => Rational.Max(most, Rational.Abs(run.Factor)));
}

/// <summary>The criteria in whole numbers, and the columns that a row of distances has: a demand with a trip.</summary>
/// <remarks>
/// A round trip counts as half its length with twice the weight. So every distance moves at the pace of its facility,
/// or stands still.
/// </remarks>
internal sealed class ScaledCriteria
{
    // The least mean length of a site edge, which leaves room to halve boxes at even numbers.
    private const int MeanSteps = 200;

    private readonly int _facilities;

    public ScaledCriteria(NetworkInstance instance)
    {
        (Lengths, _facilities) = (new ScaledLengths(instance), instance.Problem.Facilities);
        var siteLengths = Lengths.Lengths.Where((length, edge) => instance.IsSiteEdge[edge] && !length.IsZero).ToArray();
        var mean = siteLengths.Length == 0 ? MeanSteps : siteLengths.Aggregate((a, b) => a + b) / siteLengths.Length;
        while (mean * Fineness < MeanSteps)
            Fineness *= 2;

        List<(Trip Trip, int Node)> columns = [];
        List<(Trip Trip, int[] Nodes, int First)> blocks = [];
        Criteria = [.. instance.Criteria.Zip(instance.Trips, Scaled)];
        Columns = [.. columns];
        if (instance.Problem.Order == Order.Max)
            Criteria = OnOneScale(Criteria);

        // Criteria with the same trip and demands share their columns.
        ScaledCriterion Scaled(CompiledCriterion demands, Trip trip)
        {
            var (nodes, weights) = ((int[])demands.Indices.Clone(), (Rational[])demands.Weights.Clone());
            Array.Sort(nodes, weights);
            var travelled = instance.Network.HasOneWayEdges ? trip : Trip.Out;
            var block = blocks.FindIndex(block => block.Trip == travelled && block.Nodes.AsSpan().SequenceEqual(nodes));
            if (block < 0)
            {
                block = blocks.Count;
                blocks.Add((travelled, nodes, columns.Count));
                columns.AddRange(nodes.Select(node => (travelled, node)));
            }

            var byWeights = CommonDenominators.Of(weights, $"the weights of criterion '{demands.Name}'");
            var byFactors = CommonDenominators.Of(
                [.. demands.Runs.Select(run => run.Factor)], $"the factors of criterion '{demands.Name}'");
            return new ScaledCriterion(
                blocks[block].First,
                Array.ConvertAll(weights, weight => weight * byWeights * (trip == Trip.Round ? 2 : 1)),
                Array.ConvertAll(demands.Runs, run => (run.Count, run.Factor * byFactors)),
                Lengths.Scale * Fineness * byWeights * byFactors);
        }
    }

    public ScaledLengths Lengths { get; }

    /// <summary>The power of two by which rows and boxes are finer than <see cref="Lengths"/>.</summary>
    public int Fineness { get; } = 1;

    public (Trip Trip, int Node)[] Columns { get; }

    public ScaledCriterion[] Criteria { get; }

    public bool AllAttract => Array.TrueForAll(Criteria, criterion => criterion.Attracts);

    public bool AllConcave => Array.TrueForAll(Criteria, criterion => criterion.IsConcave);

    /// <summary>Bounds every number made of distances: none adds more than two of them and an edge.</summary>
    public Rational LengthBound => Rational.Max(
        4 * Lengths.Far * Fineness,
        Criteria.Max(each => each.Weights.Max(Rational.Abs) * (each.Runs is [var only] ? Rational.Abs(only.Factor) : 1)));

    /// <summary>
    /// Bounds every number made of values. A bound on a box has at most four terms, and a midpoint adds two such. A bound on
    /// clusters has a term for each facility, and at most four more.
    /// </summary>
    public Rational ValueBound =>
        Math.Max(8, _facilities + 4L) * Lengths.Far * Fineness * Criteria.Max(criterion => criterion.Gain);

    // The max order compares one criterion's values with another's.
    private static ScaledCriterion[] OnOneScale(ScaledCriterion[] criteria)
    {
        Rational scale = criteria.Select(criterion => criterion.Scale.Numerator).Aggregate(Integers.Lcm);
        return Array.ConvertAll(criteria, criterion => criterion with
        {
            Weights = Array.ConvertAll(criterion.Weights, weight => weight * scale / criterion.Scale),
            Scale = scale,
        });
    }
}
