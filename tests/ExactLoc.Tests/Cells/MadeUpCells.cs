using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Tests.Cells;

/// <summary>Seeded cells with small numbers, so that ties abound, and plain ways to look at them.</summary>
internal static class MadeUpCells
{
    public static SolveRun Run(int threads = 1) => new(new SolveOptions { Threads = threads });

    public static Rational[] Numbers(string text) => [.. text.Split(' ').Select(number => Rational.Parse(number))];

    public static Rational[] Whole(Random random, int count, int low, int high) =>
        [.. Enumerable.Range(0, count).Select(_ => (Rational)random.Next(low, high + 1))];

    public static Cell Of(Host host, IEnumerable<Rational[]> points, Func<Rational[], Rational[]> values) =>
        new(host, [.. Polytope.Hull([.. points.Distinct(VectorComparer.Comparer)])
            .Vertices.Select(at => new Corner(at, values(at)))], []);

    public static Func<Rational[], Rational[]> Affine(params AffineForm[] forms) =>
        at => [.. forms.Select(form => form.ValueAt(at))];

    /// <summary>The cell, half the time with a face or two left out.</summary>
    public static Cell WithGaps(Random random, Cell cell)
    {
        var faces = cell.Shape.Faces()[..^1].SelectMany(level => level).ToArray();
        return faces.Length == 0 || random.Next(2) == 0
            ? cell
            : cell.Leaving(MaximalSets.OfFaces([.. random.GetItems(faces, random.Next(1, 3))]));
    }

    /// <summary>The middle of each face, left out or not, and some random points.</summary>
    public static IEnumerable<Corner> Probes(Random random, Cell cell)
    {
        var mixes = cell.Shape.Faces().SelectMany(level => level).SelectMany(face => face.Length == 1
            ? [face]
            : new[] { face, random.GetItems(face, 3), random.GetItems(face, 7) });
        foreach (var mix in mixes)
        {
            var corner = cell.Corners[mix[0]];
            for (var k = 1; k < mix.Length; k++)
                corner = corner.Toward(cell.Corners[mix[k]], new Rational(1, k + 1));
            yield return corner;
        }
    }

    /// <summary>Whether a cell has these coordinates and values, by the kernel's hulls alone.</summary>
    public static Func<Corner, bool> Membership(Cell cell)
    {
        var hull = Polytope.Hull([.. cell.Corners.Select(Lifted)]);
        var gaps = Array.ConvertAll(cell.Without, gap => Polytope.Hull([.. gap.Select(k => Lifted(cell.Corners[k]))]));
        return point => Lifted(point) is var lifted && hull.Contains(lifted) && !gaps.Any(gap => gap.Contains(lifted));

        static Rational[] Lifted(Corner corner) => [.. corner.At, .. corner.Values];
    }

    public static string Text(IEnumerable<Cell> cells) => string.Join("\n", cells.Select(cell =>
        string.Concat(cell.Host.Codes.ToArray().Select(code => $"{code}:"))
        + string.Concat(cell.Corners.Select(corner => $"({string.Join(' ', corner.At)})"))
        + string.Concat(cell.Without.Select(gap => $" -[{string.Join(' ', gap)}]"))));

    public static string TextWithValues(IEnumerable<Cell> cells) => string.Join("\n", cells.Select(cell =>
        $"{Text([cell])} = {string.Concat(cell.Corners.Select(corner => $"({string.Join(' ', corner.Values)})"))}"));
}
