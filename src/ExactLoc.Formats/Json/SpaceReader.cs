using System.Text.Json;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Json;

/// <summary>Reads a problem file's <c>space</c> and distances.</summary>
internal static class SpaceReader
{
    private const string Distances =
        "Use \"l1\", \"linf\", \"l2-squared\", \"l2\", {\"ball\": corners}, {\"polygon\": n} or {\"lp\": p}.";

    private static readonly string[] SpaceKeys = ["distance", "points", "region", "forbidden", "crs"];
    private static readonly string[] PointKeys = ["id", "at", "distance"];
    private static readonly string[] DistanceKeys = ["ball", "polygon", "lp"];

    /// <summary>The space, as a problem that has no criteria yet.</summary>
    public static SpaceProblem Read(ref JsonCursor json)
    {
        json.StartObject();
        var (space, seen) = (new SpaceProblem([], null), 0);
        while (json.NextKey(SpaceKeys, ref seen, out var key))
        {
            space = key switch
            {
                "distance" => space with { Distance = ReadDistance(ref json) },
                "points" => space with { Points = json.List(ReadPoint) },
                "region" => space with { Region = ReadArea(ref json) },
                "forbidden" => space with { Forbidden = json.List(ReadArea) },
                _ => space with { Crs = json.Text() },
            };
        }

        return space;
    }

    public static Distance ReadDistance(ref JsonCursor json)
    {
        if (json.Token == JsonTokenType.String)
        {
            return json.Text() switch
            {
                "l1" => Distance.L1,
                "linf" => Distance.LInfinity,
                "l2-squared" => Distance.L2Squared,
                "l2" => Distance.L2,
                var other => throw json.Error($"'{other}' is not a distance. {Distances}"),
            };
        }

        json.StartObject();
        List<Distance> given = [];
        var seen = 0;
        while (json.NextKey(DistanceKeys, ref seen, out var key))
        {
            given.Add(key switch
            {
                "ball" => Distance.Ball(ReadArea(ref json).Corners),
                "polygon" => Distance.Polygon(json.Count()),
                _ => Distance.Lp(json.Number()),
            });
        }

        return given is [var only] ? only : throw json.Error($"a distance takes exactly one key. {Distances}");
    }

    private static Area ReadArea(ref JsonCursor json) => new(json.List(static (ref JsonCursor corner) => corner.Numbers()));

    private static DemandPoint ReadPoint(ref JsonCursor json)
    {
        json.StartObject();
        var (start, seen) = (json.Position, 0);
        (string? id, ImmutableArray<Rational>? at, Distance? distance) = (null, null, null);
        while (json.NextKey(PointKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "id": id = json.Id(); break;
                case "at": at = json.Numbers(); break;
                case "distance": distance = ReadDistance(ref json); break;
            }
        }

        return new DemandPoint(
            id ?? throw json.Error("this point has no 'id'. Add one.", start),
            at ?? throw json.Error($"point '{id}' has no 'at'. Add its coordinates.", start),
            distance);
    }
}
