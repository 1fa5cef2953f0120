namespace ExactLoc.Networks.Graph;

/// <summary>Checks that each trip between a site and a demand has a path.</summary>
internal static class Reachability
{
    public static void Require(NetworkInstance instance)
    {
        foreach (var leg in instance.Legs)
            Require(instance, leg, instance.Arcs(leg), instance.Arcs(leg == Trip.Out ? Trip.In : Trip.Out));
    }

    private static void Require(NetworkInstance instance, Trip leg, Adjacency away, Adjacency back)
    {
        var needed = instance.Network.HasOneWayEdges ? leg : Trip.Round;

        // A site that reaches a good site is good, so a connected network takes one round.
        var isGood = new bool[instance.NodeCount];
        for (var site = 0; site < instance.NodeCount; site++)
        {
            if (!instance.IsSiteNode[site] || isGood[site])
                continue;
            var reached = away.Reach(site, instance.IsThrough);
            var reaching = away == back ? reached : back.Reach(site, instance.IsThrough);
            for (var node = 0; node < instance.NodeCount; node++)
            {
                if (!reached[node] && instance.IsDemand(node, needed))
                    throw NoPath(instance.Network, site, node, leg);
                isGood[node] |= reaching[node];
            }
        }
    }

    private static InvalidInputException NoPath(Network network, int site, int demand, Trip leg)
    {
        string siteName = $"site '{network.Nodes[site].Id}'", demandName = $"demand '{network.Nodes[demand].Id}'";
        return new InvalidInputException(
            $"There is no path from {(leg == Trip.Out ? siteName : demandName)} to {(leg == Trip.Out ? demandName : siteName)}. "
                + "Use NetworkProblem.LargestComponent() to keep the largest connected part"
                + (network.HasOneWayEdges ? ", or Edge.IsOneWay = false to ignore one-way rules." : "."));
    }
}
