using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Model;

namespace ExactLoc.Formats.Importing;

/// <summary>Finds the weights that specs name.</summary>
/// <param name="demand">The demand files.</param>
/// <param name="others">The tables of nodes, points or costs.</param>
/// <param name="inherited">The criteria of a problem file, whose names also give weights.</param>
/// <param name="everyone">The weights without a name and without demand files; null for 1 at every node or point.</param>
internal sealed class WeightResolver(
    List<WeightSource> demand, List<WeightSource> others, ImmutableArray<Criterion> inherited, WeightTable? everyone)
{
    /// <summary>The criteria of the specs, or without specs the inherited ones.</summary>
    public ImmutableArray<Criterion> Criteria(ImmutableArray<CriterionSpec> specs) => specs.IsEmpty
        ? [.. inherited.Select(criterion => criterion with { Table = criterion.Table ?? everyone })]
        : [.. specs.Select(spec => spec.Criterion with { Table = WeightsOf(spec) })];

    /// <summary>1 for each id.</summary>
    public static WeightTable Ones(IEnumerable<string> ids)
    {
        ImmutableArray<string> all = [.. ids];
        return new WeightTable(all, [.. Enumerable.Repeat(Rational.One, all.Length)]);
    }

    private static WeightTable? Column(IEnumerable<WeightSource> sources, string name)
    {
        List<(WeightSource Source, int Column)> found = [.. sources.SelectMany(
            source => ImportContext.ColumnsNamed(source.Table.Headings, name).Select(column => (source, column)))];
        return found switch
        {
            [] => null,
            [var only] => only.Source.Column(only.Column),
            [var first, var second, ..] when first.Source == second.Source =>
                throw first.Source.Table.Error($"two columns are called {Phrases.Quote(name)}. Rename one."),
            [var first, var second, ..] => throw new InvalidInputException(
                $"Both {first.Source.Table.Name} and {second.Source.Table.Name} have a column {Phrases.Quote(name)}. " +
                $"Say which, as in {first.Source.Table.Stem}.{name}."),
        };
    }

    private WeightTable? WeightsOf(CriterionSpec spec)
    {
        var addUp = ObjectiveSyntax.Of(spec.Criterion.Objective).RowsAddUp;
        if (spec.Weights is not { } name)
            return demand.Count > 0 ? WeightSource.Ones(demand, addUp) : everyone;
        if (Column(demand, name) is { } column)
            return column;
        if (FileNamed(demand, name) is { } file)
            return WeightSource.Ones([file], addUp);
        foreach (var source in others)
        {
            if (Column([source], name) is { } other)
                return other;
        }

        foreach (var source in demand.Concat(others))
        {
            var lead = $"{source.Table.Stem}.";
            if (name.StartsWith(lead, StringComparison.Ordinal) && Column([source], name[lead.Length..]) is { } qualified)
                return qualified;
        }

        return FileNamed(others, name) is { } whole ? WeightSource.Ones([whole], addUp)
            : inherited.FirstOrDefault(criterion => criterion.Name == name) is { } model ? model.Table ?? everyone
            : throw Unknown(spec);
    }

    private static WeightSource? FileNamed(List<WeightSource> sources, string name) =>
        sources.FindAll(source => source.Table.Stem.Equals(name, StringComparison.OrdinalIgnoreCase)) switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InvalidInputException($"Several files are called {Phrases.Quote(name)}. Rename all but one."),
        };

    private InvalidInputException Unknown(CriterionSpec spec)
    {
        var known = string.Concat(demand.Concat(others).Select(
            source => $" The columns of {source.Table.Name} are {Phrases.QuoteAll(source.Table.Headings)}."));
        if (inherited.Any(criterion => criterion.Name is not null))
            known += $" The problem's criteria are {Phrases.QuoteAll(inherited.Select(criterion => criterion.Name ?? ""))}.";
        return new InvalidInputException(
            $"The criterion {Phrases.Quote(spec.Criterion.Name!)} needs a column or a demand file called " +
            $"{Phrases.Quote(spec.Weights!)}, and there is none." +
            (known.Length > 0 ? known : " Give one with ProblemImport.Demand."));
    }
}
