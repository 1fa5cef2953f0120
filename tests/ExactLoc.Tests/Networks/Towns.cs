namespace ExactLoc.Tests.Networks;

/// <summary>
/// Made-up street grids, large enough for several batches, a real hierarchy, pools and pruning, and full of ties.
/// </summary>
internal static class Towns
{
    public static Network Grid(Random random, int side, int longest, double oneWayShare = 0, int zones = 0)
    {
        var builder = new NetworkBuilder();
        for (var k = 0; k < side * side; k++)
        {
            // The rows and the first column stay two-way, which keeps every node in reach.
            if (k % side < side - 1)
                builder.Edge($"v{k}", $"v{k + 1}", Length());
            if (k + side < side * side && (k % side == 0 || random.Next(5) < 3))
            {
                var (from, to) = random.Next(2) == 0 ? (k, k + side) : (k + side, k);
                builder.Edge($"v{from}", $"v{to}", Length(), oneWay: k % side != 0 && random.NextDouble() < oneWayShare);
            }
        }

        for (var k = 0; k < side; k++)
        {
            var from = random.Next(side * side);
            builder.Edge(
                $"v{from}",
                $"v{(k % 3 == 0 ? from : random.Next(side * side))}",
                4 * Length(),
                random.NextDouble() < oneWayShare);
        }

        for (var k = 0; k < zones; k++)
            builder
                .Node($"z{k}", through: false)
                .Edge($"z{k}", $"v{random.Next(side * side)}", 0)
                .Edge($"v{random.Next(side * side)}", $"z{k}", 1);
        return builder.Build();

        Rational Length() => random.Next(25) == 0 ? 0 : random.Next(1, longest + 1);
    }

    public static Dictionary<string, Rational> Weights(Random random, Network network, int count, int least, int most) =>
        network
            .Nodes.OrderBy(_ => random.Next())
            .Take(count)
            .ToDictionary(node => node.Id, _ => random.Next(least, most + 1) is not 0 and var weight ? weight : Rational.One);

    public static Criterion Criterion(Random random, Network network, Objective objective, int demands)
    {
        var weights = Weights(random, network, demands, random.Next(4) == 0 ? -2 : 1, random.Next(2) == 0 ? 1 : 5);
        var criterion = objective switch
        {
            Objective.Median => ExactLoc.Criterion.Median(weights),
            Objective.Center => ExactLoc.Criterion.Center(weights),
            Objective.Nearest => ExactLoc.Criterion.Nearest(weights),
            Objective.CentDian => ExactLoc.Criterion.CentDian(new Rational(1, 3), weights),
            Objective.KCentrum => ExactLoc.Criterion.KCentrum(random.Next(1, weights.Count), weights),
            _ => ExactLoc.Criterion.Ordered(
                Enumerable.Range(0, weights.Count).Select(rank => (Rational)((rank / 7 * 2 % 5) - 1)),
                weights),
        };
        return criterion with { Trip = (Trip)random.Next(3) };
    }
}
