namespace ExactLoc.Formats;

/// <summary>The words for one kind of choice, the same in files and on the command line.</summary>
internal sealed class Vocabulary<T>(string kind, params (string Word, T Value)[] entries)
    where T : struct
{
    public IEnumerable<string> Words => entries.Select(entry => entry.Word);

    public string WordFor(T value) => Array.Find(entries, entry => entry.Value.Equals(value)).Word;

    public T? Find(string word) => Array.FindIndex(entries, entry => entry.Word == word) is >= 0 and var k
        ? entries[k].Value
        : null;

    public string Complaint(string word) => $"'{word}' is not {kind}. Choose from {string.Join(", ", Words)}.";
}

/// <summary>The vocabularies.</summary>
internal static class Vocabulary
{
    public static Vocabulary<Objective> Objectives { get; } = new(
        "an objective",
        ("median", Objective.Median),
        ("center", Objective.Center),
        ("nearest", Objective.Nearest),
        ("cent-dian", Objective.CentDian),
        ("k-centrum", Objective.KCentrum),
        ("ordered", Objective.Ordered));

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

    public static Vocabulary<ColumnRole> Roles { get; } = new(
        "a role of a column",
        ("id", ColumnRole.Id),
        ("from", ColumnRole.From),
        ("to", ColumnRole.To),
        ("length", ColumnRole.Length),
        ("oneway", ColumnRole.OneWay),
        ("x", ColumnRole.X),
        ("y", ColumnRole.Y),
        ("lon", ColumnRole.Lon),
        ("lat", ColumnRole.Lat));

    /// <summary>Whether a criterion is maximised.</summary>
    public static Vocabulary<bool> Senses { get; } = new("a sense", ("min", false), ("max", true));
}
