namespace ExactLoc.Formats.Text;

/// <summary>What an objective's parameter holds.</summary>
internal enum ParameterKind
{
    Number,
    Count,
    Numbers,
}

/// <summary>The parameter of an objective. Its value is passed as a list, of one number unless it is of several.</summary>
/// <param name="Key">Its key in a problem file.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Example">A value for errors to show.</param>
/// <param name="Get">Gives a criterion's value.</param>
/// <param name="With">Gives the criterion with another value.</param>
internal sealed record ObjectiveParameter(
    string Key, ParameterKind Kind, string Example, Func<Criterion, Rational[]> Get, Func<Criterion, Rational[], Criterion> With);

/// <summary>All that problem files, specs and summaries know of an objective. A new one needs only a row here.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="Word">Its name in files and specs.</param>
/// <param name="Title">Its name in a sentence, where <see cref="ValueMark"/> stands for the parameter.</param>
/// <param name="RowsAddUp">Whether rows without a weight at one place weigh 1 each. If not, they weigh 1 together.</param>
/// <param name="Parameter">Its parameter, if it has one.</param>
internal sealed record ObjectiveSyntax(
    Objective Objective, string Word, string Title, bool RowsAddUp, ObjectiveParameter? Parameter = null)
{
    public const string ValueMark = "{0}";

    public static readonly ObjectiveSyntax[] All =
    [
        new(Objective.Median, "median", "median", RowsAddUp: true),
        new(Objective.Center, "center", "center", RowsAddUp: false),
        new(Objective.Nearest, "nearest", "distance to the nearest", RowsAddUp: false),
        new(Objective.CentDian, "cent-dian", $"cent-dian with alpha {ValueMark}", RowsAddUp: false, new(
            "alpha",
            ParameterKind.Number,
            "1/2",
            criterion => [criterion.Alpha],
            (criterion, value) => criterion with { Alpha = value[0] })),
        new(Objective.KCentrum, "k-centrum", $"{ValueMark}-centrum", RowsAddUp: false, new(
            "k",
            ParameterKind.Count,
            "5",
            criterion => [criterion.K],
            (criterion, value) => criterion with { K = (int)value[0].Numerator })),
        new(Objective.Ordered, "ordered", "ordered median", RowsAddUp: false, new(
            "lambda",
            ParameterKind.Numbers,
            "0,1,2",
            criterion => [.. criterion.Lambda],
            (criterion, value) => criterion with { Lambda = [.. value] })),
    ];

    public static ObjectiveSyntax Of(Objective objective) =>
        Array.Find(All, syntax => syntax.Objective == objective) ?? throw new ArgumentOutOfRangeException(nameof(objective));
}
