using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>A polyhedron in the format of cdd and lrs: by inequalities (<c>.ine</c>) or by generators (<c>.ext</c>).</summary>
/// <param name="HasGenerators">Whether a row is (1, point) or (0, direction). If not, it is (b, a) for b + a · x ≥ 0.</param>
/// <param name="Dimension">The number of coordinates, one less than that of the columns.</param>
/// <param name="Rows">The inequalities, or the points and rays.</param>
/// <param name="Linearities">The equations, or the lines.</param>
internal sealed record CddFile(
    bool HasGenerators, int Dimension, IReadOnlyList<Rational[]> Rows, IReadOnlyList<Rational[]> Linearities)
{
    /// <summary>What was read but has no effect.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Extension => HasGenerators ? ".ext" : ".ine";

    /// <summary>The same polyhedron the other way, in the fewest rows.</summary>
    /// <exception cref="InsufficientMemoryException">It needs too many.</exception>
    public CddFile Convert()
    {
        if (!HasGenerators)
        {
            var (points, rays, lines) =
                new Constraints([.. Rows.Select(ToForm)], [.. Linearities.Select(ToForm)]).ToGenerators(Dimension);
            return new CddFile(true, Dimension, [.. Led(1, points), .. Led(0, rays)], [.. Led(0, lines)]);
        }

        // As in cdd and lrs, directions without any point start at the origin.
        Rational[][] given = [.. Rows.Where(row => !row[0].IsZero).Select(row => row[1..])];
        var (inequalities, equations) = new Generators(
            given.Length == 0 && Rows.Count + Linearities.Count > 0 ? [new Rational[Dimension]] : given,
            [.. Rows.Where(row => row[0].IsZero).Select(row => row[1..])],
            [.. Linearities.Select(row => row[1..])]).ToConstraints(Dimension);
        return new CddFile(false, Dimension, [.. inequalities.Select(ToRow)], [.. equations.Select(ToRow)]);

        static AffineForm ToForm(Rational[] row) => new(row[0], row.AsSpan(1));

        static Rational[] ToRow(AffineForm form) => [form.Constant, .. form.Coefficients];

        static IEnumerable<Rational[]> Led(Rational first, IEnumerable<Rational[]> rows) =>
            rows.Select(Rational[] (row) => [first, .. row]);
    }

    public void Write(TextWriter output)
    {
        var points = HasGenerators ? Rows.Count(row => !row[0].IsZero) : 0;
        output.Write(HasGenerators
            ? $"* points: {points}, rays: {Rows.Count - points}, lines: {Linearities.Count}\nV-representation\n"
            : $"* inequalities: {Rows.Count}, equations: {Linearities.Count}\nH-representation\n");
        if (Linearities.Count > 0)
            output.Write($"linearity {Linearities.Count} {string.Join(' ', Enumerable.Range(1, Linearities.Count))}\n");
        output.Write($"begin\n{Linearities.Count + Rows.Count} {Dimension + 1} rational\n");
        foreach (var row in Linearities.Concat(Rows))
        {
            for (var k = 0; k < row.Length; k++)
            {
                output.Write(row[k].ToString());
                output.Write(k + 1 < row.Length ? ' ' : '\n');
            }
        }

        output.Write("end\n");
    }
}
