using System.Numerics;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>
/// <c>geometry convert</c> beside <c>lrs</c> and <c>scdd_gmp</c>, on made-up polytopes. It fails if their rows are not ours.
/// </summary>
internal sealed class ConvertSuite : RatioSuite
{
    // Each peer is slow where the other is fast: reverse search on degenerate input, cdd on large output.
    private const int PatienceSeconds = 15;

    public override string Name => "convert";

    protected override void Run(Workshop workshop)
    {
        Header("polytope", "rows in", "rows out", "seconds", "MB", "lrs", "share", "scdd_gmp", "share");
        foreach (var (title, file, rows) in Polytopes())
        {
            var input = workshop.Cached(file, path => File.WriteAllLines(path, Text(file, rows)));
            var ours = Workshop.Median(3, workshop.ExactLoc, "geometry", "convert", input);
            var expected = CddRows.Of(workshop, ours.Output);
            var fromCdd = Path.ChangeExtension(input, file.EndsWith(".ine", StringComparison.Ordinal) ? ".ext" : ".ine");
            Row(
            [
                title, $"{rows.Length}", $"{expected.Count}", $"{ours.Seconds:F2}", $"{ours.Megabytes:F0}",
                .. Peer("lrs", input + ".lrs", "lrs \"$0\" \"$0.lrs\""),
                .. Peer("scdd_gmp", fromCdd, "scdd_gmp \"$0\""),
            ]);

            string[] Peer(string name, string output, string command)
            {
                var run = Workshop.Run("sh", "-c", $"timeout {PatienceSeconds} {command} >/dev/null 2>&1; echo $?", input);
                if (run.Output.Trim() == "124")
                    return [$"over {PatienceSeconds}", $"under {Share(ours.Seconds / PatienceSeconds)}"];
                return run.Output.Trim() == "0" && CddRows.Of(workshop, File.ReadAllText(output)).SetEquals(expected)
                    ? [$"{run.Seconds:F2}", Share(ours.Seconds / run.Seconds)]
                    : throw new InvalidOperationException($"{name} fails on {input}, or has other rows.");
            }
        }
    }

    private static (string Title, string File, BigInteger[][] Rows)[] Polytopes() =>
    [
        ("cube in 14 dimensions", "cube.ine", [.. Enumerable.Range(0, 28).Select(side => CubeSide(14, side))]),
        ("cross-polytope in 8 dimensions", "cross.ine", [.. Enumerable.Range(0, 1 << 8).Select(signs => CrossSide(8, signs))]),
        ("metric polytope of 6 points", "metric.ine", [.. Triangles(6)]),
        ("cyclic polytope in 12 dimensions", "cyclic.ext", [.. Enumerable.Range(-12, 26).Select(t => Moment(12, t))]),
        ("random points in 8 dimensions, within ±10^3", "random.ext", RandomPoints(70, 8, 1000)),
        ("random points in 6 dimensions, within ±10^18", "long.ext", RandomPoints(150, 6, 1_000_000_000_000_000_000)),
        ("random points on a paraboloid", "paraboloid.ext", Array.ConvertAll(RandomPoints(1500, 2, 10_000), Lifted)),
    ];

    private static IEnumerable<string> Text(string file, BigInteger[][] rows) =>
    [
        file,
        file.EndsWith(".ine", StringComparison.Ordinal) ? "H-representation" : "V-representation",
        "begin",
        $"{rows.Length} {rows[0].Length} integer",
        .. rows.Select(row => string.Join(' ', row)),
        "end",
    ];

    private static BigInteger[] RowOf(int first, int dimension, Func<int, BigInteger> entry) =>
        [first, .. Enumerable.Range(0, dimension).Select(entry)];

    private static BigInteger[] CubeSide(int dimension, int side) =>
        RowOf(1, dimension, axis => axis == side / 2 ? 1 - (2 * (side % 2)) : 0);

    private static BigInteger[] CrossSide(int dimension, int signs) =>
        RowOf(1, dimension, axis => 1 - (2 * ((signs >> axis) & 1)));

    private static BigInteger[] Moment(int dimension, int t) => RowOf(1, dimension, axis => BigInteger.Pow(t, axis + 1));

    private static BigInteger[] Lifted(BigInteger[] point) => [.. point, (point[1] * point[1]) + (point[2] * point[2])];

    private static BigInteger[][] RandomPoints(int count, int dimension, long reach)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => RowOf(1, dimension, _ => random.NextInt64(-reach, reach + 1)))];
    }

    // A coordinate for each pair of points. No side of a triangle exceeds the other two, and no perimeter exceeds 2.
    private static IEnumerable<BigInteger[]> Triangles(int points)
    {
        var pairs = Subsets(2).ToArray();
        foreach (var triangle in Subsets(3))
        {
            var sides = Array.FindAll(pairs, pair => (pair & triangle) == pair);
            yield return RowOf(2, pairs.Length, k => sides.Contains(pairs[k]) ? -1 : 0);
            foreach (var side in sides)
                yield return RowOf(0, pairs.Length, k => pairs[k] == side ? -1 : sides.Contains(pairs[k]) ? 1 : 0);
        }

        IEnumerable<int> Subsets(int size) => Enumerable.Range(0, 1 << points).Where(set => int.PopCount(set) == size);
    }
}
