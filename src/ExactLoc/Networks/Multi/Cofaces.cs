using System.Numerics;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Finds the hosts that have a given one as a face.</summary>
internal sealed class Cofaces<T>
    where T : IBinaryInteger<T>
{
    private readonly SiteRow<T>[] _sites;
    private readonly List<int>?[] _edgesAt;

    public Cofaces(SiteRow<T>[] sites)
    {
        (_sites, _edgesAt) = (sites, new List<int>?[sites.Length]);
        for (var code = 0; code < sites.Length; code++)
        {
            if (sites[code] is not { } site || T.IsZero(site.Span))
                continue;
            (_edgesAt[site.Tail] ??= []).Add(code);
            (_edgesAt[site.Head] ??= []).Add(code);
        }
    }

    /// <summary>The hosts where from 1 to <paramref name="most"/> facilities have left their nodes. Some come twice.</summary>
    public IEnumerable<CandidateHost<T>> Of(int[] codes, int most) => From(codes, 0, most);

    private IEnumerable<CandidateHost<T>> From(int[] codes, int first, int most)
    {
        for (var k = first; k < codes.Length && most > 0; k++)
        {
            foreach (var edge in _edgesAt[codes[k]] ?? [])
            {
                int[] moved = [.. codes];
                moved[k] = edge;
                yield return CandidateHost<T>.Whole([.. moved], _sites);
                foreach (var host in From(moved, k + 1, most - 1))
                    yield return host;
            }
        }
    }
}
