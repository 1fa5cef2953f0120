using System.Text.Json;
using ExactLoc.Formats.Text;
using ExactLoc.Model;

namespace ExactLoc.Formats.Json;

/// <summary>Reads a problem file.</summary>
internal static class ProblemReader
{
    private static readonly string[] ProblemKeys =
        ["format", "network", "space", "criteria", "order", "facilities", "sites", "existing"];
    private static readonly string[] CriterionKeys =
        ["name", "objective", "sense", "weights", .. ParameterKeys(), "trip", "distance"];
    private static readonly string[] SitesKeys = ["nodes", "edges"];

    public static Problem Read(ReadOnlySpan<byte> text, string source)
    {
        var json = new JsonCursor(text, source);
        json.StartObject();
        Network? network = null;
        SpaceProblem? space = null;
        string? format = null, networkOnlyKey = null;
        var (criteria, existing) = (ImmutableArray<Criterion>.Empty, ImmutableArray<string>.Empty);
        var (order, facilities, sites, seen) = (Order.Pareto, 1, Sites.Anywhere, 0);
        while (json.NextKey(ProblemKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "format":
                    if ((format = json.Text()) != Keywords.ProblemFormat)
                    {
                        throw json.Error(
                            $"the format is '{format}', and this version of ExactLoc reads problems in " +
                            $"'{Keywords.ProblemFormat}'.");
                    }

                    break;
                case "network": network = NetworkReader.Read(ref json, source); break;
                case "space": space = SpaceReader.Read(ref json); break;
                case "criteria": criteria = json.List((ref JsonCursor item) => ReadCriterion(ref item, network)); break;
                case "order": order = json.Keyword(Keywords.Orders); break;
                case "facilities": networkOnlyKey = (facilities = json.Count()) == 1 ? networkOnlyKey : key; break;
                case "sites": (sites, networkOnlyKey) = (ReadSites(ref json), key); break;
                case "existing": (existing, networkOnlyKey) = (json.Ids(), key); break;
            }
        }

        json.End();
        if (format is null)
            throw json.Error($"this is not a problem file: it lacks \"format\": \"{Keywords.ProblemFormat}\".", 0);
        if ((network is null) == (space is null))
            throw json.Error("a problem needs either a 'network' or a 'space', and not both.", 0);
        if (network is not null)
        {
            return new NetworkProblem(network, criteria)
            {
                Order = order,
                Facilities = facilities,
                Sites = sites,
                Existing = existing,
            };
        }

        return networkOnlyKey is null
            ? space! with { Criteria = criteria, Order = order }
            : throw json.Error(
                $"'{networkOnlyKey}' applies to networks only; a space has one facility and a 'region'. Remove it.", 0);
    }

    private static Criterion ReadCriterion(ref JsonCursor json, Network? network)
    {
        json.StartObject();
        var (start, seen, objective, maximized) = (json.Position, 0, Objective.Median, false);
        (string? name, WeightTable? weights, Trip? trip, Distance? distance) = (null, null, null, null);
        var parameters = new Dictionary<string, Rational[]>();
        while (json.NextKey(CriterionKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "name": name = json.Text(); break;
                case "objective": objective = json.Keyword(Keywords.Objectives); break;
                case "sense": maximized = json.Keyword(Keywords.Senses); break;
                case "weights": weights = ReadWeights(ref json, network?.Nodes ?? []); break;
                case "trip": trip = json.Keyword(Keywords.Trips); break;
                case "distance": distance = SpaceReader.ReadDistance(ref json); break;
                default: parameters[key] = ReadParameter(ref json, key); break;
            }
        }

        var criterion =
            new Criterion(objective, weights) { Name = name, IsMaximized = maximized, Trip = trip, Distance = distance };
        foreach (var owner in ObjectiveSyntax.All)
        {
            if (owner.Parameter is not { } parameter)
                continue;
            var value = parameters.GetValueOrDefault(parameter.Key);
            if (owner.Objective == objective)
            {
                criterion = parameter.With(
                    criterion, value ?? throw json.Error($"the objective {owner.Word} needs '{parameter.Key}'. Add it.", start));
            }
            else if (value is not null)
            {
                throw json.Error($"'{parameter.Key}' belongs to the objective {owner.Word} only. Remove it.", start);
            }
        }

        return criterion;
    }

    private static string[] ParameterKeys() => Array.ConvertAll(
        Array.FindAll(ObjectiveSyntax.All, syntax => syntax.Parameter is not null), syntax => syntax.Parameter!.Key);

    private static Rational[] ReadParameter(ref JsonCursor json, string key) =>
        Array.Find(ObjectiveSyntax.All, syntax => syntax.Parameter?.Key == key)!.Parameter!.Kind switch
        {
            ParameterKind.Number => [json.Number()],
            ParameterKind.Count => [json.Count()],
            ParameterKind.Numbers => [.. json.Numbers()],
        };

    private static WeightTable ReadWeights(ref JsonCursor json, ImmutableArray<Node> nodes)
    {
        json.StartObject();
        var likelyCount = Math.Min(json.LikelyMemberCount(), nodes.Length);
        var ids = ImmutableArray.CreateBuilder<string>(likelyCount);
        var weights = ImmutableArray.CreateBuilder<Rational>(likelyCount);
        while (json.NextEntry(ids.Count < nodes.Length ? nodes.ItemRef(ids.Count).Id : null, out var id))
        {
            ids.Add(id);
            weights.Add(json.Number());
        }

        return new WeightTable(ids.DrainToImmutable(), weights.DrainToImmutable());
    }

    private static Sites ReadSites(ref JsonCursor json)
    {
        if (json.Token == JsonTokenType.String)
        {
            return json.Text() switch
            {
                "anywhere" => Sites.Anywhere,
                "nodes" => Sites.Nodes,
                var other => throw json.Error(
                    $"'{other}' is not a choice of sites. Use \"anywhere\", \"nodes\" or lists of 'nodes' and 'edges'."),
            };
        }

        json.StartObject();
        var (nodes, edges, seen) = (ImmutableArray<string>.Empty, ImmutableArray<string>.Empty, 0);
        while (json.NextKey(SitesKeys, ref seen, out var key))
            (key == "nodes" ? ref nodes : ref edges) = json.Ids();
        return Sites.Only(nodes, edges);
    }
}
