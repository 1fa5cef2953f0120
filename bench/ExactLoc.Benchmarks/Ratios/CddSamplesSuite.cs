using ExactLoc.Formats.Readers.Geometry;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>
/// <c>geometry convert</c> on the sample files of cddlib and lrslib. It fails if a count is not the known one, or if
/// <c>lrs</c> finds other rows.
/// </summary>
internal sealed class CddSamplesSuite : RatioSuite
{
    // The rows are points, rays or facets; the linearities are lines or equations.
    private static readonly (string File, int Rows, int Linearities)[] Known =
    [
        ("cddlib/allzero.ine", 1, 3), ("cddlib/cross6.ine", 12, 0), ("cddlib/cube10.ine", 1024, 0), ("cddlib/cube3.ine", 8, 0),
        ("cddlib/cubocta.ine", 12, 0), ("cddlib/infeas.ine", 0, 0), ("cddlib/kkd27_5.ine", 130, 0), ("cddlib/nonfull.ine", 3, 0),
        ("cddlib/origin.ine", 1, 0), ("cddlib/reg24-5.ine", 24, 0), ("cddlib/sampleh1.ine", 3, 1), ("cddlib/ccc5.ext", 40, 0),
        ("cddlib/ccp6.ext", 368, 0), ("cddlib/cyclic12-6.ext", 72, 0), ("cddlib/cyclic16-10.ext", 660, 0),
        ("cddlib/reg24-5.ext", 24, 0), ("lrslib/cp4.ine", 8, 0), ("lrslib/cp4.ext", 16, 0), ("lrslib/mp5.ine", 32, 0),
        ("lrslib/mp5.ext", 40, 0),
    ];

    public override string Name => "cdd-samples";

    protected override void Run(Workshop workshop)
    {
        Header("file", "rows", "lines or equations", "beside lrs");
        foreach (var (file, rows, linearities) in Known)
        {
            var input = workshop.Shared("data/" + file);
            var output = Workshop.Run(workshop.ExactLoc, "geometry", "convert", input, "--quiet").Output;
            var ours = CddRows.Read(workshop, output);
            if ((ours.Rows.Count, ours.Linearities.Count) != (rows, linearities))
                throw new InvalidOperationException($"{file} does not give {rows} rows and {linearities} linearities.");
            var verdict = Compare(workshop, input, output, ours)
                ?? throw new InvalidOperationException($"lrs finds another polyhedron in {file}.");
            Row(file, $"{rows}", $"{linearities}", verdict);
        }
    }

    private static string? Compare(Workshop workshop, string input, string output, CddFile ours)
    {
        var theirs = Workshop.Run("sh", "-c", "lrs \"$0\" 2>/dev/null; true", input).Output;
        if (theirs.Contains("No feasible solution", StringComparison.Ordinal))
            return ours.Rows.Count == 0 ? "empty too" : null;

        // For a cone, lrs also lists 1 ≥ 0.
        if (CddRows.Of(workshop, output).SetEquals(CddRows.Of(workshop, theirs).Where(row => ours.HasGenerators || row != "1")))
            return "the same rows";

        // Along lines, any point of a smallest face will do. Our inequalities depend on the set alone.
        return ours.Linearities.Count > 0 && Text(ours.Convert()) == Text(CddRows.Read(workshop, theirs).Convert())
            ? "the same set of points"
            : null;
    }

    private static string Text(CddFile file)
    {
        using var text = new StringWriter();
        file.Write(text);
        return text.ToString();
    }
}
