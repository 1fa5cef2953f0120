using System.Numerics;
using System.Runtime.InteropServices;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// The routes that may be shortest within a box. A <em>choice</em> is a set of them with the first one's start taken off, so
/// demands that change route at the same places share one, and those that never change share a few.
/// </summary>
/// <param name="Routes">The routes of each choice, by ascending way.</param>
/// <param name="Columns">For each column its choice, and by how much its distance exceeds the choice's.</param>
/// <param name="Jumps">Each end of an edge where distances jump.</param>
internal sealed record RouteChoices(Route[][] Routes, (int Choice, Rational Offset)[] Columns, List<Jump> Jumps)
{
    /// <param name="host">The rows of a host's sites.</param>
    /// <param name="box">A low and a high position for each of them that is an edge.</param>
    public static RouteChoices Of<T>(SiteRow<T>[] host, T[] box)
        where T : IBinaryInteger<T>
    {
        var edges = host.AsSpan(host.Length - (box.Length / 2));
        var flat = (T[])host[0].Flat.Clone();
        foreach (var site in host)
            Rows.Min(flat, site.Flat, flat);
        var most = (T[])flat.Clone();
        for (var j = 0; j < edges.Length; j++)
            edges[j].Most(box[2 * j], box[(2 * j) + 1], most, most);

        var indices = new Dictionary<Route[], int>(EqualityComparer<Route[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b), routes => routes.Aggregate(0, HashCode.Combine)));
        var columns = new (int Choice, Rational Offset)[flat.Length];
        List<Route[]> choices = [];
        List<Route> routes = [];
        for (var k = 0; k < columns.Length; k++)
        {
            routes.Clear();
            if (flat[k] <= most[k])
                routes.Add(new Route(0, IntegerScaling.ToRational(flat[k])));
            for (var j = 0; j < edges.Length; j++)
            {
                if (edges[j].Rise[k] + box[2 * j] < most[k])
                    routes.Add(new Route((2 * j) + 1, IntegerScaling.ToRational(edges[j].Rise[k])));
                if (edges[j].Fall[k] + edges[j].Span - box[(2 * j) + 1] < most[k])
                    routes.Add(new Route((2 * j) + 2, IntegerScaling.ToRational(edges[j].Fall[k] + edges[j].Span)));
            }

            var (offset, choice) = (routes[0].Start, routes.ToArray());
            foreach (ref var route in choice.AsSpan())
                route = route with { Start = route.Start - offset };
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indices, choice, out var isKnown);
            if (!isKnown)
            {
                index = choices.Count;
                choices.Add(choice);
            }

            columns[k] = (index, offset);
        }

        List<Jump> jumps = [];
        for (var j = 0; j < edges.Length; j++)
        {
            if (edges[j].JumpAtTail is { } atTail)
                jumps.Add(new Jump(j, 0, Limits(atTail)));
            if (edges[j].JumpAtHead is { } atHead)
                jumps.Add(new Jump(j, IntegerScaling.ToRational(edges[j].Span), Limits(atHead)));
        }

        return new RouteChoices([.. choices], columns, jumps);

        Rational[] Limits(T[] atNode)
        {
            var limits = new Rational?[choices.Count];
            foreach (var (k, (choice, offset)) in columns.Index())
            {
                var limit = IntegerScaling.ToRational(atNode[k]) - offset;
                limits[choice] = Rational.Min(limits[choice] ?? limit, limit);
            }

            return Array.ConvertAll(limits, limit => limit!.Value);
        }
    }
}

/// <summary>An end of a one-way edge, where the node may offer shorter routes than the places next to it.</summary>
/// <param name="Facility">Which of the facilities on edges gets there.</param>
/// <param name="Position">Its position then.</param>
/// <param name="Limits">For each choice, the length up to which the node shortens none of its demands' routes.</param>
internal sealed record Jump(int Facility, Rational Position, Rational[] Limits)
{
    /// <summary>The region's face at this end, unless it has none or the distances there are surely those of the node.</summary>
    public int[]? OpenFace(Polytope region, Route[][] choices)
    {
        int[] face = [.. Enumerable.Range(0, region.Vertices.Length).Where(k => region.Vertices[k][Facility] == Position)];
        for (var choice = 0; choice < choices.Length && face.Length > 0; choice++)
        {
            var routes = choices[choice];
            if (!Array.Exists(routes, route => Array.TrueForAll(face, k => route.At(region.Vertices[k]) <= Limits[choice])))
                return face;
        }

        return null;
    }
}
