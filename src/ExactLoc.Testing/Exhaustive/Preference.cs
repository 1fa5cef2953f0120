namespace ExactLoc.Testing.Exhaustive;

/// <summary>When one vector of values beats another, as a choice among systems of inequalities.</summary>
internal sealed class Preference
{
    // A rule holds when, for each of its rows, the rival's values at Mine sum to no more (or less) than the other's at Theirs.
    private readonly (int[] Mine, int[] Theirs, bool IsStrict)[][] _rules;

    private Preference(IEnumerable<IEnumerable<(int[], int[], bool)>> rules) =>
        _rules = [.. rules.Select(rule => rule.ToArray())];

    /// <summary>
    /// A location is optimal if under one of these nothing beats it. Only lex-all has several; the listed one is first.
    /// </summary>
    public static Preference[] Of(Order order, int count)
    {
        var all = Enumerable.Range(0, count).ToArray();
        return order switch
        {
            Order.Pareto => [new([all.Select(q => Row(q, q, false)).Append((all, all, true))])],
            Order.WeakPareto => [new([all.Select(q => Row(q, q, true))])],
            Order.Max => [new(all.Select(largest => all.Select(q => Row(q, largest, true))))],
            Order.Lex => [Lexicographic([.. all])],
            Order.LexAll => [.. Permutations.Of(all).Select(Lexicographic)],
        };

        static Preference Lexicographic(ImmutableArray<int> ranking) =>
            new(ranking.Select((last, k) => ranking.Take(k + 1).Select(q => Row(q, q, q == last))));

        static (int[], int[], bool) Row(int mine, int theirs, bool strict) => ([mine], [theirs], strict);
    }

    public bool Beats(Rational[] rival, Rational[] values)
    {
        return Array.Exists(_rules, rule => Array.TrueForAll(
            rule, row => Sum(rival, row.Mine).CompareTo(Sum(values, row.Theirs)) < (row.IsStrict ? 0 : 1)));

        static Rational Sum(Rational[] numbers, int[] indices) =>
            indices.Length == 1 ? numbers[indices[0]] : indices.Aggregate(Rational.Zero, (sum, q) => sum + numbers[q]);
    }

    /// <summary>Convex sets whose union is where the first values beat the second. All forms take the same argument.</summary>
    public IEnumerable<HalfSpace[]> WhereBeats(Form[] rival, Form[] values)
    {
        return _rules.Select(
            rule => Array.ConvertAll(rule, row => new HalfSpace(Sum(rival, row.Mine) - Sum(values, row.Theirs), row.IsStrict)));

        static Form Sum(Form[] forms, int[] indices) => indices.Select(q => forms[q]).Aggregate((sum, form) => sum + form);
    }
}
