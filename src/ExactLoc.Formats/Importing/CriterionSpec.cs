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
        var (word, argument) = head.Split('=', 2) is [var name, var value] ? (name.Trim(), value) : (head.Trim(), null);
        var objective = Keywords.Objectives.Find(word) ?? throw Error(
            $"{Keywords.Objectives.Complaint(word)} Did you mean '{Typos.Nearest(word, Keywords.Objectives.Words)}'?");
        if (weights == "")
            throw Error("nothing follows the colon. Name a column or a demand file, or leave the colon out.");
        var criterion = new Criterion(objective, null) { Name = spec, IsMaximized = isMaximized };
        if (ObjectiveSyntax.Of(objective).Parameter is { } parameter)
            criterion = parameter.With(criterion, ValueOf(parameter, $"{word}={parameter.Example}"));
        else if (argument is not null)
            throw Error($"{word} takes no parameter. Weights follow a colon, as in {word}:population.");
        return new CriterionSpec(criterion, weights);

        Rational[] ValueOf(ObjectiveParameter parameter, string example) => parameter.Kind switch
        {
            ParameterKind.Number => [Number(argument, example)],
            ParameterKind.Count => NumberText.TryParseCount(argument, out var count) && count > 0
                ? [count]
                : throw Error($"{parameter.Key} must be a whole number from 1 up, as in {example}."),
            ParameterKind.Numbers => Array.ConvertAll((argument ?? "").Split(','), text => Number(text, example)),
        };

        Rational Number(string? text, string example) => NumberText.TryParse(text, out var number)
            ? number
            : throw Error(
                text is null or "" ? $"a number is missing, as in {example}." : NumberText.Complaint("the parameter", text));

        InvalidInputException Error(string message) =>
            new($"ProblemImport.{(isMaximized ? "Maximize" : "Minimize")} {Phrases.Quote(spec)}: {message}");
    }
}
