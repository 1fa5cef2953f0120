namespace ExactLoc.Formats.Text;

/// <summary>The words of problem files and of the command line.</summary>
internal static class Keywords
{
    public const string ProblemFormat = "exactloc-problem/1";

    public static Vocabulary<Objective> Objectives { get; } = new("an objective", ObjectiveWords());

    public static Vocabulary<Order> Orders { get; } = new(
        "an order",
        ("pareto", Order.Pareto),
        ("weak-pareto", Order.WeakPareto),
        ("lex", Order.Lex),
        ("lex-all", Order.LexAll),
        ("max", Order.Max));

    public static Vocabulary<Trip> Trips { get; } = new("a trip", ("out", Trip.Out), ("in", Trip.In), ("round", Trip.Round));

    /// <summary>The distances that need no parameter.</summary>
    public static Vocabulary<DistanceKind> PlainDistances { get; } = new(
        "a distance",
        ("l1", DistanceKind.L1),
        ("linf", DistanceKind.LInfinity),
        ("l2-squared", DistanceKind.L2Squared),
        ("l2", DistanceKind.L2));

    /// <summary>Whether a criterion is maximised.</summary>
    public static Vocabulary<bool> Senses { get; } = new("a sense", ("min", false), ("max", true));

    private static (string, Objective)[] ObjectiveWords()
    {
        var words = new (string, Objective)[ObjectiveSyntax.All.Length];
        for (var k = 0; k < words.Length; k++)
            words[k] = (ObjectiveSyntax.All[k].Word, ObjectiveSyntax.All[k].Objective);
        return words;
    }
}
