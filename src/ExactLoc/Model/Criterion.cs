using ExactLoc.Model;

namespace ExactLoc;

/// <summary>One goal: a way to combine weight × distance over the demands, to be minimised or maximised.</summary>
/// <remarks>
/// Weights map node or point ids to numbers of any sign, and are copied. An id that is left out or weighs 0 is no
/// demand of the criterion. Without weights every id weighs 1.
/// </remarks>
public sealed record Criterion
{
    internal Criterion(Objective objective, IReadOnlyDictionary<string, Rational>? weights)
    {
        Objective = objective;
        Table = WeightTable.From(weights);
    }

    /// <summary>The name in answers. Without one it is f1, f2, … by position.</summary>
    public string? Name { get; init; }

    /// <summary>How the weighted distances combine.</summary>
    public Objective Objective { get; }

    /// <summary>Whether more is better.</summary>
    public bool IsMaximized { get; init; }

    /// <summary>The weight of each demand, or null where every id weighs 1.</summary>
    public IReadOnlyDictionary<string, Rational>? Weights => Table;

    /// <summary>For a cent-dian, the factor of all weighted distances but the largest.</summary>
    public Rational Alpha { get; internal init; }

    /// <summary>For a k-centrum, how many of the largest weighted distances count.</summary>
    public int K { get; internal init; }

    /// <summary>For an ordered criterion, the factor of each weighted distance, smallest first.</summary>
    public ImmutableArray<Rational> Lambda { get; internal init; } = [];

    /// <summary>On a network, the journey. Without one it is a round trip if any edge is one-way, and else out.</summary>
    public Trip? Trip { get; init; }

    /// <summary>In a space, the distance for points that have none of their own. Without one it is the space's.</summary>
    public Distance? Distance { get; init; }

    internal WeightTable? Table { get; init; }

    /// <summary>The sum of the weighted distances.</summary>
    public static Criterion Median(IReadOnlyDictionary<string, Rational>? weights = null) => new(Objective.Median, weights);

    /// <summary>The largest weighted distance.</summary>
    public static Criterion Center(IReadOnlyDictionary<string, Rational>? weights = null) => new(Objective.Center, weights);

    /// <summary>The smallest weighted distance.</summary>
    public static Criterion Nearest(IReadOnlyDictionary<string, Rational>? weights = null) => new(Objective.Nearest, weights);

    /// <summary>The largest weighted distance, plus <paramref name="alpha"/> times each of the others.</summary>
    public static Criterion CentDian(Rational alpha, IReadOnlyDictionary<string, Rational>? weights = null) =>
        new(Objective.CentDian, weights) { Alpha = alpha };

    /// <summary>The sum of the <paramref name="k"/> largest weighted distances.</summary>
    public static Criterion KCentrum(int k, IReadOnlyDictionary<string, Rational>? weights = null) =>
        new(Objective.KCentrum, weights) { K = k };

    /// <summary>The sum of the weighted distances, sorted upwards, each times its entry of <paramref name="lambda"/>.</summary>
    public static Criterion Ordered(IEnumerable<Rational> lambda, IReadOnlyDictionary<string, Rational>? weights = null) =>
        new(Objective.Ordered, weights) { Lambda = [.. lambda] };

    /// <summary>The same criterion, with more being better.</summary>
    public Criterion Maximized() => this with { IsMaximized = true };

    /// <summary>The same criterion under another name.</summary>
    public Criterion Named(string name) => this with { Name = name };
}
