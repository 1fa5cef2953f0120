using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Cells;

/// <summary>A polytope of locations, less some closed faces, on which every criterion is affine. It is never empty.</summary>
/// <param name="host">The chart of the coordinates.</param>
/// <param name="corners">Exactly the polytope's vertices, each once.</param>
/// <param name="without">The faces that are left out, each as all its corners' indices, ascending.</param>
/// <param name="shape">
/// If it is at hand, the polytope, which is otherwise found on first use. Its vertices match the corners in order, and may have
/// further coordinates.
/// </param>
internal sealed partial class Cell(Host host, Corner[] corners, int[][] without, Polytope? shape = null)
{
    private static readonly int[][][] OpenEnds = [[], [[0]], [[1]], [[0], [1]]];

    private Polytope? _shape = shape?.WithVertices(Places(corners));

    public Host Host => host;

    public Corner[] Corners => corners;

    public int[][] Without => without;

    public int Criteria => corners[0].Values.Length;

    public int Dimension => corners.Length <= 3 ? corners.Length - 1 : corners[0].At.Length == 2 ? 2 : Shape.Dimension;

    /// <summary>The closed polytope of the corners' coordinates.</summary>
    public Polytope Shape => _shape ??= corners.Length <= 3 ? Polytope.Simplex(Places(corners)) : Polytope.Hull(Places(corners));

    public static Cell Point(Host host, Corner corner) => new(host, [corner], []);

    public static Cell Segment(Host host, Corner start, Corner end, bool openStart = false, bool openEnd = false) =>
        new(host, [start, end], OpenEnds[(openStart ? 1 : 0) + (openEnd ? 2 : 0)]);

    public bool Includes(int corner)
    {
        foreach (var face in without)
        {
            if (Array.IndexOf(face, corner) >= 0)
                return false;
        }

        return true;
    }

    /// <summary>Whether the inside of a face belongs to the cell.</summary>
    public bool Includes(int[] face)
    {
        foreach (var gap in without)
        {
            if (MaximalSets.IsSubset(face, gap))
                return false;
        }

        return true;
    }

    /// <summary>The infimum of a criterion.</summary>
    public Rational Least(int criterion)
    {
        var least = corners[0].Values[criterion];
        for (var k = 1; k < corners.Length; k++)
            least = Rational.Min(least, corners[k].Values[criterion]);
        return least;
    }

    /// <summary>The supremum of a criterion.</summary>
    public Rational Greatest(int criterion)
    {
        var greatest = corners[0].Values[criterion];
        for (var k = 1; k < corners.Length; k++)
            greatest = Rational.Max(greatest, corners[k].Values[criterion]);
        return greatest;
    }

    /// <summary>The values at the mean of the corners, which belongs to the cell and lies on none of its proper faces.</summary>
    public Rational[] InnerValues() => Vectors.Mean(Corner.ValuesOf(corners));

    /// <summary>The best corner that belongs to the cell, or if none does, the mean of all.</summary>
    public Corner AnyPoint()
    {
        var best = -1;
        for (var k = 0; k < corners.Length; k++)
        {
            if (Includes(k) && (best < 0 || VectorComparer.Comparer.Compare(corners[k].Values, corners[best].Values) < 0))
                best = k;
        }

        return best >= 0 ? corners[best] : new Corner(Vectors.Mean(Places(corners)), InnerValues());
    }

    /// <summary>The same polytope with other faces left out.</summary>
    public Cell Leaving(int[][] faces) => new(host, corners, faces) { _shape = _shape };

    /// <summary>The same coordinates with other values at the corners.</summary>
    public Cell WithValues(Host newHost, Rational[][] values)
    {
        var renewed = new Corner[corners.Length];
        for (var k = 0; k < renewed.Length; k++)
            renewed[k] = new Corner(corners[k].At, values[k]);
        return new Cell(newHost, renewed, without) { _shape = _shape };
    }

    /// <summary>The cell as a function respells it that keeps the corners in order, without losing the shape.</summary>
    public Cell Respelled(Func<Cell, Cell> respell) =>
        respell(this) is var moved && moved != this ? new Cell(moved.Host, moved.Corners, without, _shape) : this;

    /// <summary>The same cell with its corners and its gaps in lexicographic order.</summary>
    public Cell Sorted()
    {
        if (corners.Length == 2)
        {
            var first = VectorComparer.Comparer.Compare(corners[0].At, corners[1].At) < 0 ? 0 : 1;
            return first == 0 && without.Length < 2
                ? this
                : Segment(host, corners[first], corners[1 - first], !Includes(first), !Includes(1 - first));
        }

        var places = Places(corners);
        Array.Sort(places, VectorComparer.Comparer);
        var (sorted, ranks) = (new Corner[corners.Length], new int[corners.Length]);
        for (var k = 0; k < ranks.Length; k++)
            sorted[ranks[k] = Array.BinarySearch(places, corners[k].At, VectorComparer.Comparer)] = corners[k];
        var gaps = Array.ConvertAll(without, gap => Array.ConvertAll(gap, corner => ranks[corner]));
        Array.ForEach(gaps, Array.Sort);
        Array.Sort(gaps, CellOrder.CompareFaces);
        return new Cell(host, sorted, gaps);
    }

    /// <summary>The part of the cell on one of its faces, or null if that is left out.</summary>
    public Cell? Face(int[] face)
    {
        if (face.Length == corners.Length)
            return this;
        if (!Includes(face))
            return null;
        var chosen = new Corner[face.Length];
        for (var k = 0; k < face.Length; k++)
            chosen[k] = corners[face[k]];
        return new Cell(host, chosen, Gaps(face, face, null)) { _shape = face.Length > 3 ? _shape?.Face(face) : null };
    }

    private static Rational[][] Places(Corner[] corners)
    {
        var places = new Rational[corners.Length][];
        for (var k = 0; k < places.Length; k++)
            places[k] = corners[k].At;
        return places;
    }
}
