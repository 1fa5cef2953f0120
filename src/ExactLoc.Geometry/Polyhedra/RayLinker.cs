using System.Numerics;

namespace ExactLoc.Geometry;

/// <summary>Finds the neighbours among the rays of a cone's new facet, from their tight rows alone.</summary>
/// <param name="dimension">The dimension of the space, in which the cone holds no line.</param>
/// <param name="rowCount">The number of rows.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class RayLinker(int dimension, int rowCount, CancellationToken cancellation)
{
    private readonly int[] _bitOfRow = new int[rowCount];

    public void Link(List<ConeRay> facet)
    {
        List<int> rows = [.. facet.SelectMany(ray => ray.Tight).Distinct()];
        for (var bit = 0; bit < rows.Count; bit++)
            _bitOfRow[rows[bit]] = bit;
        var words = (rows.Count + 63) / 64;
        var bits = new ulong[facet.Count * words];
        for (var k = 0; k < facet.Count; k++)
        {
            foreach (var row in facet[k].Tight)
                bits[(k * words) + (_bitOfRow[row] >> 6)] |= 1UL << _bitOfRow[row];
        }

        List<int> near = [];
        for (var u = 0; u < facet.Count; u++)
        {
            cancellation.ThrowIfCancellationRequested();
            near.Clear();
            for (var v = 0; v < facet.Count; v++)
            {
                var shared = 0;
                for (var w = 0; w < words; w++)
                    shared += BitOperations.PopCount(bits[(u * words) + w] & bits[(v * words) + w]);
                if (v != u && shared >= dimension - 2)
                    near.Add(v);
            }

            foreach (var v in near)
            {
                if (!near.Exists(other => other != v && Covers(other, u, v)))
                    facet[u].Neighbors.Add(facet[v]);
            }
        }

        bool Covers(int other, int u, int v)
        {
            for (var w = 0; w < words; w++)
            {
                if ((bits[(u * words) + w] & bits[(v * words) + w] & ~bits[(other * words) + w]) != 0)
                    return false;
            }

            return true;
        }
    }
}
