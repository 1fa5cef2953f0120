using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Importing;

/// <summary>A criterion as the command line spells it, <c>OBJECTIVE[=PARAMETER][:WEIGHTS]</c>.</summary>
/// <param name="Criterion">All but its weights.</param>
/// <param name="Weights">The name of a column or a file, if there is one.</param>
internal sealed record CriterionSpec(Criterion Criterion, string? Weights)
{
    /// <exception cref="InvalidInputException">The text is no such criterion.</exception>
    public static CriterionSpec Parse(string spec, bool isMaximized)
    {
        var (head, weights) = spec.Split(':', 2) is [var before, var after] ? (before, after.Trim()) : (spec, null);
        var (word, parameter) = head.Split('=', 2) is [var name, var value] ? (name.Trim(), value) : (head.Trim(), null);
        var objective = Keywords.Objectives.Find(word) ?? throw Error(
            $"{Keywords.Objectives.Complaint(word)} Did you mean '{Typos.Nearest(word, Keywords.Objectives.Words)}'?");
        if (weights == "")
            throw Error("nothing follows the colon. Name a column or a demand file, or leave the colon out.");
        var criterion = objective switch
        {
            Objective.CentDian => Criterion.CentDian(Number(parameter, "cent-dian=1/2")),
            Objective.KCentrum => NumberText.TryParseCount(parameter, out var k) && k > 0
                ? Criterion.KCentrum(k)
                : throw Error("k must be a whole number from 1 up, as in k-centrum=5."),
            Objective.Ordered =>
                Criterion.Ordered((parameter ?? "").Split(',').Select(factor => Number(factor, "ordered=0,1,2"))),
            _ when parameter is null => new Criterion(objective, null),
            _ => throw Error($"{word} takes no parameter. Weights follow a colon, as in {word}:population."),
        };
        return new CriterionSpec(criterion with { Name = spec, IsMaximized = isMaximized }, weights);

        Rational Number(string? text, string example) => NumberText.TryParse(text, out var number)
            ? number
            : throw Error(
                text is null or "" ? $"a number is missing, as in {example}." : NumberText.Complaint("the parameter", text));

        InvalidInputException Error(string message) =>
            new($"--{(isMaximized ? "maximize" : "minimize")} {Phrases.Quote(spec)}: {message}");
    }
}
