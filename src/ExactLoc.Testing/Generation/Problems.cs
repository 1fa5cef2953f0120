using ExactLoc.Model;

namespace ExactLoc.Testing.Generation;

/// <summary>Small problems with tiny numbers, so that ties are the rule.</summary>
internal static class Problems
{
    private static readonly Rational[] Lengths = [0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 8, new(1, 2), new(1, 3)];

    /// <summary>A strongly connected network.</summary>
    public static Network Network(Dice dice, int mostNodes, int mostExtraEdges)
    {
        var ids = Ids(dice.OneIn(20) ? 1 : dice.Between(2, mostNodes));
        var hasOneWays = dice.OneIn(3);
        var links =
            ids.Select((id, k) => (From: hasOneWays ? ids[(k + 1) % ids.Length] : dice.Pick(ids[..Math.Max(k, 1)]), To: id))
            .Skip(hasOneWays ? 0 : 1)
            .Concat(dice.Several(0, mostExtraEdges, () => (From: dice.Pick(ids), To: dice.Pick(ids))));
        return new Network(
            ids.Select(id => new Node(id)),
            dice.Shuffled(links).Select((link, k) => new Edge(
                $"e{k + 1}", link.From, link.To, dice.Pick(Lengths), hasOneWays && !dice.OneIn(3))));
    }

    public static NetworkProblem OnNetwork(Dice dice, int facilities)
    {
        var sites = facilities > 3 || dice.OneIn(6) ? Sites.Nodes : Sites.Anywhere;
        var network = (sites == Sites.Nodes ? 1 : facilities) switch
        {
            1 => Network(dice, 7, 4),
            2 => Network(dice, 4, 2),
            _ => Network(dice, 2, 1),
        };
        var ids = network.Nodes.Select(node => node.Id).ToArray();
        if (sites == Sites.Anywhere && dice.OneIn(6))
            sites = Sites.Only([dice.Pick(ids)], network.Edges.Where(_ => dice.OneIn(2)).Select(edge => edge.Id));
        if (dice.OneIn(6))
        {
            // A zone whose connectors would be a short cut.
            Edge[] connectors = [new("z1", dice.Pick(ids), "z", new Rational(1, 4)), new("z2", "z", dice.Pick(ids), 0)];
            network = new Network([.. network.Nodes, new Node("z", IsThrough: false)], [.. network.Edges, .. connectors]);
            ids = [.. ids, "z"];
        }

        var criteria = Criteria(dice, ids, Math.Max(5 - facilities, 2), convex: false, repels: !dice.OneIn(3))
            .Select(criterion =>
                criterion with { Trip = network.HasOneWayEdges ? dice.Pick<Trip?>(null, null, Trip.Out, Trip.In) : null });
        var problem = new NetworkProblem(network, criteria)
        {
            Facilities = facilities,
            Sites = sites,
            Existing = dice.OneIn(6) ? [dice.Pick(ids)] : [],
            Order = AnyOrder(dice),
        };
        return dice.OneIn(6) ? NearlyTied(dice, problem) : problem;
    }

    public static SpaceProblem InSpace(Dice dice, int dimension, bool convex)
    {
        var ids = Ids(dice.Between(1, dimension > 2 ? 3 : 4));
        var points = Array.ConvertAll(ids, id =>
            new DemandPoint(id, [.. dice.Several(dimension, dimension, () => dice.Between(0, 4))], OwnGauge()));
        var repels = !convex && dice.OneIn(2);
        var criteria = Criteria(dice, ids, dimension > 2 ? 3 : 4, convex, repels)
            .Select(criterion => criterion with { Distance = OwnGauge() });
        return new SpaceProblem(points, Shapes.Gauge(dice, dimension), criteria)
        {
            Region = repels || (!convex && dice.OneIn(3)) ? Shapes.Area(dice, dimension, 2) : null,
            Forbidden = !convex && dice.OneIn(2)
                ? [.. dice.Several(1, dimension > 2 ? 1 : 2, () => Shapes.Area(dice, dimension, 1))]
                : [],
            Order = AnyOrder(dice),
        };

        Distance? OwnGauge() => dice.OneIn(8) ? Shapes.Gauge(dice, dimension) : null;
    }

    private static string[] Ids(int count) => [.. Enumerable.Range(0, count).Select(k => $"{(char)('a' + k)}")];

    private static Order AnyOrder(Dice dice) => dice.OneIn(2) ? Order.Pareto : dice.Pick(Enum.GetValues<Order>());

    private static Criterion[] Criteria(Dice dice, string[] ids, int most, bool convex, bool repels)
    {
        var onlyMedians = dice.OneIn(3);
        var count = dice.OneIn(2) ? 2 : dice.Between(1, most);
        return dice.Several(count, count, () =>
        {
            var lowest = repels && dice.OneIn(3) ? -2 : 0;
            var weights = ids.ToDictionary(id => id, _ => (Rational)dice.Between(lowest, 3));
            weights[dice.Pick(ids)] = dice.Between(1, 2);
            var demands = weights.Values.Count(weight => !weight.IsZero);
            var lambda = dice.Shuffled(dice.Several(demands - 1, demands - 1, () => (Rational)dice.Between(lowest, 2)).Append(1));
            var criterion = (onlyMedians ? 0 : dice.Between(0, convex ? 6 : 7)) switch
            {
                0 or 1 => Criterion.Median(weights),
                2 or 3 => Criterion.Center(weights),
                4 => Criterion.CentDian(new Rational(1, dice.Between(2, 3)), weights),
                5 => Criterion.KCentrum(dice.Between(1, demands), weights),
                6 => Criterion.Ordered(convex ? lambda.Order() : lambda, weights),
                _ => Criterion.Nearest(weights),
            };
            return criterion with { IsMaximized = repels && dice.OneIn(3) };
        });
    }

    // Breaks ties by far less than a double can tell, at sizes where integer types run out.
    private static NetworkProblem NearlyTied(Dice dice, NetworkProblem problem)
    {
        Rational lengthScale = dice.Border(), weightScale = dice.OneIn(2) ? 1 : dice.Border();
        var edges = problem.Network.Edges.Select(edge => edge with { Length = (edge.Length * lengthScale) + dice.Between(0, 1) });
        return problem with
        {
            Network = new Network(problem.Network.Nodes, edges),
            Criteria = [.. problem.Criteria.Select(criterion => criterion with
            {
                Table = WeightTable.From(criterion.Weights!.ToDictionary(
                    pair => pair.Key, pair => (pair.Value * weightScale) + (pair.Value.Sign * dice.Between(0, 1)))),
            })],
        };
    }
}
