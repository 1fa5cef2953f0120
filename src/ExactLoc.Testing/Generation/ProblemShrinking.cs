using ExactLoc.Model;
using ExactLoc.Testing.Exhaustive;

namespace ExactLoc.Testing.Generation;

/// <summary>Simpler neighbours of problems. They have a meaning, and keep the facilities, dimension and convexity.</summary>
internal static class ProblemShrinking
{
    public static IEnumerable<Network> Simpler(Network network) => Links(network)
        .Select(edge => Contracted(network, edge))
        .Concat(WithSimplerEdges(network))
        .Where(simpler => HasMeaning(new NetworkProblem(simpler, Criterion.Median())));

    public static IEnumerable<NetworkProblem> Simpler(NetworkProblem problem) => Candidates(problem).Where(HasMeaning);

    public static IEnumerable<SpaceProblem> Simpler(SpaceProblem problem) => Candidates(problem).Where(HasMeaning);

    private static IEnumerable<NetworkProblem> Candidates(NetworkProblem problem)
    {
        var network = problem.Network;
        IEnumerable<NetworkProblem>[] groups =
        [
            Plainer(problem),
            problem.Sites == Sites.Anywhere || problem.Facilities > 3 ? [] : [problem with { Sites = Sites.Anywhere }],
            problem.Existing.IsEmpty ? [] : [problem with { Existing = [] }],
            from way in Links(network)
            select problem with { Network = Contracted(network, way), Criteria = Without(problem.Criteria, way.To) },
            WithSimplerEdges(network).Select(simpler => problem with { Network = simpler }),
            WithSimplerCriteria(problem),
        ];
        return groups.SelectMany(group => group);
    }

    private static IEnumerable<SpaceProblem> Candidates(SpaceProblem problem)
    {
        var repels = problem.Criteria.Any(criterion =>
            criterion.IsMaximized || (criterion.Weights?.Values ?? []).Concat(criterion.Lambda).Any(number => number.Sign < 0));
        IEnumerable<SpaceProblem>[] groups =
        [
            Plainer(problem),
            problem.Region is null || repels ? [] : [problem with { Region = null }],
            problem.Forbidden.Select(area => problem with { Forbidden = problem.Forbidden.Remove(area) }),
            problem.Points.Select(
                point => problem with { Points = problem.Points.Remove(point), Criteria = Without(problem.Criteria, point.Id) }),
            Shapes.SimplerGauges(problem.Distance!).Select(distance => problem with { Distance = distance }),
            WithSimplerCriteria(problem),
            Shrinking.Items(problem.Points, Simpler).Select(points => problem with { Points = points }),
        ];
        return groups.SelectMany(group => group);
    }

    private static IEnumerable<T> Plainer<T>(T problem)
        where T : Problem => problem.Criteria
        .Select((_, q) => (T)(problem with { Criteria = problem.Criteria.RemoveAt(q) }))
        .Concat(problem.Order == Order.Pareto ? [] : [(T)(problem with { Order = Order.Pareto })]);

    private static IEnumerable<T> WithSimplerCriteria<T>(T problem)
        where T : Problem =>
            Shrinking.Items(problem.Criteria, Simpler).Select(criteria => (T)(problem with { Criteria = criteria }));

    private static IEnumerable<Criterion> Simpler(Criterion criterion)
    {
        if (criterion.Objective != Objective.Median)
        {
            var median = Criterion.Median(criterion.Weights) with { IsMaximized = criterion.IsMaximized };
            yield return median with { Trip = criterion.Trip, Distance = criterion.Distance };
        }

        if (criterion.IsMaximized)
            yield return criterion with { IsMaximized = false };
        if (criterion.Trip is not null || criterion.Distance is not null)
            yield return criterion with { Trip = null, Distance = null };
        foreach (var weights in Shrinking.Items(criterion.Table?.Weights ?? [], Shrinking.Number))
            yield return Reweighted(criterion, criterion.Table!.Ids.Zip(weights, KeyValuePair.Create));
    }

    private static IEnumerable<DemandPoint> Simpler(DemandPoint point) =>
        Shrinking.Coordinates(point.At).Select(at => point with { At = at })
            .Concat(point.Distance is null ? [] : [point with { Distance = null }]);

    private static IEnumerable<Network> WithSimplerEdges(Network network) => Shrinking
        .List(network.Edges, edge => Shrinking.Number(edge.Length)
            .Select(length => edge with { Length = length })
            .Concat(edge.IsOneWay ? [edge with { IsOneWay = false }] : []))
        .Select(edges => new Network(network.Nodes, edges));

    // Each edge that is no loop, in both directions.
    private static IEnumerable<Edge> Links(Network network) => network.Edges
        .Where(edge => edge.From != edge.To)
        .SelectMany(edge => new[] { edge, edge with { From = edge.To, To = edge.From } });

    // The edge's end is merged into its start.
    private static Network Contracted(Network network, Edge edge) => new(
        network.Nodes.Where(node => node.Id != edge.To),
        network.Edges.Where(other => other.Id != edge.Id).Select(other => other with
        {
            From = other.From == edge.To ? edge.From : other.From,
            To = other.To == edge.To ? edge.From : other.To,
        }));

    private static ImmutableArray<Criterion> Without(ImmutableArray<Criterion> criteria, string id) =>
        [.. criteria.Select(criterion =>
            criterion.Weights is { } weights ? Reweighted(criterion, weights.Where(pair => pair.Key != id)) : criterion)];

    // With fewer demands the smallest factors go, so a rising lambda still rises and ends above 0.
    private static Criterion Reweighted(Criterion criterion, IEnumerable<KeyValuePair<string, Rational>> weights)
    {
        var table = WeightTable.From(weights.Where(pair => !pair.Value.IsZero).ToDictionary());
        var lambda = criterion.Lambda.TakeLast(table.Count).ToImmutableArray();
        return criterion with
        {
            Table = table,
            K = Math.Min(criterion.K, table.Count),
            Lambda = lambda.All(x => x.IsZero) ? [] : lambda,
        };
    }

    private static bool HasMeaning(Problem problem)
    {
        try
        {
            return Domain.Of(problem) is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
