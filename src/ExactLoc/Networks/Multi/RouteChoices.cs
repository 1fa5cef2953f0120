using System.Numerics;
using System.Runtime.InteropServices;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// The routes that may be shortest within a box. A fork is a set of them with the first one's start taken off, so demands
/// that change route at the same places share one, and those that never change share a few.
/// </summary>
/// <param name="Routes">The routes of each fork, by ascending way.</param>
/// <param name="Columns">For each column its fork, and by how much its distance exceeds the fork's.</param>
/// <param name="Jumps">Each end of an edge where distances jump.</param>
internal sealed record RouteChoices(Route[][] Routes, (int Fork, Rational Offset)[] Columns, List<Jump> Jumps)
{
    /// <param name="host">The rows of a host's sites.</param>
    /// <param name="box">A low and a high position for each of them that is an edge.</param>
    public static RouteChoices Of<T>(SiteRow<T>[] host, T[] box)
        where T : IBinaryInteger<T>
    {
        var edges = host.AsSpan(host.Length - (box.Length / 2));
        var still = (T[])host[0].Flat.Clone();
        foreach (var site in host)
            Rows.Min(still, site.Flat, still);
        var most = (T[])still.Clone();
        for (var j = 0; j < edges.Length; j++)
            edges[j].Most(box[2 * j], box[(2 * j) + 1], most, most);

        var indices = new Dictionary<Route[], int>(EqualityComparer<Route[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b), routes => routes.Aggregate(0, HashCode.Combine)));
        var columns = new (int Fork, Rational Offset)[still.Length];
        List<Route[]> forks = [];
        List<Route> routes = [];
        for (var k = 0; k < columns.Length; k++)
        {
            routes.Clear();
            if (still[k] <= most[k])
                routes.Add(new Route(0, IntegerScaling.ToRational(still[k])));
            for (var j = 0; j < edges.Length; j++)
            {
                if (edges[j].Rise[k] + box[2 * j] < most[k])
                    routes.Add(new Route((2 * j) + 1, IntegerScaling.ToRational(edges[j].Rise[k])));
                if (edges[j].Fall[k] + edges[j].Span - box[(2 * j) + 1] < most[k])
                    routes.Add(new Route((2 * j) + 2, IntegerScaling.ToRational(edges[j].Fall[k] + edges[j].Span)));
            }

            var (offset, fork) = (routes[0].Start, routes.ToArray());
            foreach (ref var route in fork.AsSpan())
                route = route with { Start = route.Start - offset };
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indices, fork, out var isKnown);
            if (!isKnown)
            {
                index = forks.Count;
                forks.Add(fork);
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

        return new RouteChoices([.. forks], columns, jumps);

        Rational[] Limits(T[] atNode)
        {
            var limits = new Rational?[forks.Count];
            foreach (var (k, (fork, offset)) in columns.Index())
            {
                var limit = IntegerScaling.ToRational(atNode[k]) - offset;
                limits[fork] = Rational.Min(limits[fork] ?? limit, limit);
            }

            return Array.ConvertAll(limits, limit => limit!.Value);
        }
    }
}

/// <summary>An end of a one-way edge, where the node may offer shorter routes than the places next to it.</summary>
/// <param name="Facility">Which of the facilities on edges gets there.</param>
/// <param name="Position">Its position then.</param>
/// <param name="Limits">For each fork, the length up to which the node shortens none of its demands' routes.</param>
internal sealed record Jump(int Facility, Rational Position, Rational[] Limits)
{
    /// <summary>The region's face at this end, unless it has none or the distances there are surely those of the node.</summary>
    public int[]? OpenFace(Polytope region, Route[][] forks)
    {
        int[] face = [.. Enumerable.Range(0, region.Vertices.Length).Where(k => region.Vertices[k][Facility] == Position)];
        for (var fork = 0; fork < forks.Length && face.Length > 0; fork++)
        {
            if (!Array.Exists(forks[fork], route => Array.TrueForAll(face, k => route.At(region.Vertices[k]) <= Limits[fork])))
                return face;
        }

        return null;
    }
}
