using ExactLoc.Networks;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;

namespace ExactLoc;

/// <summary>Where on a network should one facility or several stand?</summary>
public sealed record NetworkProblem : Problem
{
    /// <summary>Makes the problem of one facility anywhere, under the Pareto order.</summary>
    public NetworkProblem(Network network, params IEnumerable<Criterion> criteria)
        : base(criteria) => Network = network ?? throw new ArgumentNullException(nameof(network));

    /// <summary>The streets.</summary>
    public Network Network { get; init; }

    /// <summary>How many facilities are placed together. They may share a place.</summary>
    public int Facilities { get; init; } = 1;

    /// <summary>Where a facility may stand.</summary>
    public Sites Sites { get; init; } = Sites.Anywhere;

    /// <summary>The ids of nodes that already have a facility. Each demand's distance is to the closest of all.</summary>
    public ImmutableArray<string> Existing { get; init; } = [];

    internal Trip TripOf(Criterion criterion) => criterion.Trip ?? (Network.HasOneWayEdges ? Trip.Round : Trip.Out);

    internal override Family Prepare() => new NetworkFamily(new NetworkInstance(this));
}
