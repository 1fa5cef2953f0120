using ExactLoc.Criteria;
using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>The demand of criteria that one set of signs can show.</summary>
/// <param name="Label">What the legend calls it.</param>
/// <param name="Points">Indices into <see cref="Basemap.Points"/>.</param>
/// <param name="Sizes">Radii up to 1, so that areas go by weight. They are negative where the weight is.</param>
internal sealed record DemandLayer(string Label, int[] Points, double[] Sizes)
{
    private const double SizeOfEqualWeights = 0.55;

    public static List<DemandLayer> Of(Problem problem, string[] ids, Func<string, int> find, List<string> notes)
    {
        List<List<CompiledCriterion>> groups = [];
        List<string> hidden = [];
        foreach (var demands in CompiledCriterion.Of(problem, "demand", ids.Length, index => ids[index], find))
        {
            if (groups.Find(group => group.TrueForAll(other => AreAlike(other, demands))) is { } same)
                same.Add(demands);
            else if (groups.Count < Scene.MostLayers)
                groups.Add([demands]);
            else
                hidden.Add(demands.Name);
        }

        if (hidden.Count > 0)
            notes.Add($"The map leaves out the demand of {string.Join(", ", hidden)}, to stay legible.");
        return groups.ConvertAll(group =>
        {
            var sizing = group.Find(demands => !IsEven(demands));
            var names = string.Join(", ", group.Select(demands => demands.Name));
            var label = (group.Count == problem.Criteria.Length ? "demand" : $"demand of {names}")
                + (sizing is null ? "" : group.Exists(IsEven) ? $", by weight in {sizing.Name}" : ", by weight");
            var greatest = Scale.Bounds((sizing ?? group[0]).Weights.Select(Rational.Abs)).Greatest;
            return new DemandLayer(label, group[0].Indices, Array.ConvertAll((sizing ?? group[0]).Weights, Size));

            double Size(Rational weight) =>
                weight.Sign * (sizing is null ? SizeOfEqualWeights : Math.Sqrt((double)(Rational.Abs(weight) / greatest)));
        });
    }

    private static bool IsEven(CompiledCriterion demands) =>
        Array.TrueForAll(demands.Weights, weight => weight == demands.Weights[0]);

    private static bool AreAlike(CompiledCriterion first, CompiledCriterion second) => first.Indices.SequenceEqual(second.Indices)
        && (IsEven(first) || IsEven(second) || first.Weights.SequenceEqual(second.Weights));
}

/// <summary>Lines on which one criterion is constant.</summary>
internal sealed record LevelCurves(string Label, List<PointD[]> Lines);

/// <summary>All of a map but the answer, in units in which it is about 1 across, with y up.</summary>
internal sealed class Basemap
{
    /// <summary>The nodes or the demand points.</summary>
    public required PointD[] Points { get; init; }

    public required string[] Ids { get; init; }

    public required List<DemandLayer> Demand { get; init; }

    public required RectD Whole { get; init; }

    /// <summary>Each edge from its start to its end; or the frame of a projection.</summary>
    public PointD[][] Lines { get; init; } = [];

    /// <summary>Indices into <see cref="Lines"/>.</summary>
    public int[] OneWay { get; init; } = [];

    /// <summary>Indices into <see cref="Points"/>.</summary>
    public int[] Existing { get; init; } = [];

    public PointD[] Region { get; init; } = [];

    public PointD[][] Forbidden { get; init; } = [];

    /// <summary>The scales of x and y in the plane, and none elsewhere.</summary>
    public Scale[] Axes { get; init; } = [];

    /// <summary>The names on the frame of a projection.</summary>
    public List<(PointD At, string Text)> Captions { get; init; } = [];

    /// <summary>Where the picture departs from the problem.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>In a space, where a point is drawn.</summary>
    public Func<ImmutableArray<Rational>, PointD>? Project { get; init; }
}
