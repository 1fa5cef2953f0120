using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Reports.Words;

/// <summary>What was asked and how much was found, in words.</summary>
internal static class ProblemText
{
    /// <summary>Such as <c>1 facility on a network of 12 nodes and 17 edges</c>.</summary>
    public static string Setting(Problem problem) => problem switch
    {
        NetworkProblem roads => $"{Numerals.Count(roads.Facilities, "facility", "facilities")}"
            + (roads.Existing.IsEmpty ? "" : $", beside {Numerals.Count(roads.Existing.Length, "existing one")},")
            + (roads.Sites == Sites.Anywhere ? " on" : roads.Sites == Sites.Nodes ? " on the nodes of" : " on chosen sites of")
            + $" a network of {Numerals.Count(roads.Network.Nodes.Length, "node")}"
            + $" and {Numerals.Count(roads.Network.Edges.Length, "edge")}",
        SpaceProblem space => $"1 facility {Room(space.Points[0].At.Length)}"
            + $" with {Numerals.Count(space.Points.Length, "demand point")}"
            + (space.Region is null ? "" : ", inside a region")
            + (space.Forbidden.IsEmpty ? "" : $", outside {Numerals.Count(space.Forbidden.Length, "forbidden area")}"),
        _ => throw new ArgumentOutOfRangeException(nameof(problem)),
    };

    /// <summary>The names that an answer gives the criteria.</summary>
    public static ImmutableArray<string> CriterionNames(Problem problem) => problem.CriterionNames;

    /// <summary>Such as <c>minimise the median, trip out</c>.</summary>
    public static string Describe(Problem problem, Criterion criterion)
    {
        var syntax = ObjectiveSyntax.Of(criterion.Objective);
        var objective = syntax.Parameter?.Get(criterion) is [var value]
            ? syntax.Title.Replace(ObjectiveSyntax.ValueMark, Numerals.Short(value), StringComparison.Ordinal)
            : syntax.Title;
        var measure = problem is NetworkProblem roads
            ? roads.TripOf(criterion) switch { Trip.Out => "trip out", Trip.In => "trip in", Trip.Round => "round trip" }
            : Measure((SpaceProblem)problem, criterion);
        return $"{(criterion.IsMaximized ? "maximise" : "minimise")} the {objective}, {measure}";
    }

    /// <summary>Such as <c>Pareto set</c>.</summary>
    public static string SetName(Problem problem) => problem.Criteria.Length == 1 ? "optimal set" : problem.Order switch
    {
        Order.Pareto => "Pareto set",
        Order.WeakPareto => "weak Pareto set",
        Order.Lex => "lexicographic optimum",
        Order.LexAll => "set of all lexicographic optima",
        Order.Max => "max-order optimum",
    };

    /// <summary>Such as <c>The Pareto set has 5 pieces</c>.</summary>
    public static string Outcome(Problem problem, Answer answer) => (answer.IsComplete, answer.Pieces.Length) switch
    {
        (true, 0) => "No optimum is attained",
        (true, var count) => $"The {SetName(problem)} has {Numerals.Count(count, "piece")}",
        (false, var count) when answer.IsAbridged => $"Incomplete: a sample of the optima has {Numerals.Count(count, "piece")}",
        (false, 0) => "Incomplete: nothing was found within the time limit",
        (false, var count) => $"Incomplete: the best that was found has {Numerals.Count(count, "piece")}",
    };

    private static string Room(int dimension) => dimension switch
    {
        1 => "on a line",
        2 => "in the plane",
        _ => $"in {Numerals.Count(dimension, "dimension")}",
    };

    private static string Measure(SpaceProblem space, Criterion criterion)
    {
        foreach (var point in space.Points)
        {
            if (point.Distance is not null)
                return "distances set by point";
        }

        var distance = criterion.Distance ?? space.Distance;
        return distance?.Kind switch
        {
            DistanceKind.L1 => "l1 distance",
            DistanceKind.LInfinity => "linf distance",
            DistanceKind.L2 => "Euclidean distance",
            DistanceKind.L2Squared => "squared Euclidean distance",
            DistanceKind.Lp => $"lp distance with p = {Numerals.Short(distance.P)}",
            DistanceKind.Polygon => $"gauge of a polygon with {Numerals.Count(distance.CornerCount, "corner")}",
            _ => "polyhedral gauge",
        };
    }
}
