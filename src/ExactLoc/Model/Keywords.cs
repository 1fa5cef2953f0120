namespace ExactLoc;

/// <summary>How a criterion combines its weighted distances, sorted upwards, into one value.</summary>
public enum Objective
{
    /// <summary>Their sum.</summary>
    Median,

    /// <summary>The largest.</summary>
    Center,

    /// <summary>The smallest.</summary>
    Nearest,

    /// <summary>The largest, plus alpha times each of the others.</summary>
    CentDian,

    /// <summary>The sum of the k largest.</summary>
    KCentrum,

    /// <summary>The sum of each times its own factor.</summary>
    Ordered,
}

/// <summary>Which locations count as optimal. Maximised criteria are negated first, so that less is better.</summary>
public enum Order
{
    /// <summary>No location is as good in all criteria and better in one.</summary>
    Pareto,

    /// <summary>No location is better in all criteria.</summary>
    WeakPareto,

    /// <summary>Lexicographically least, with the criteria in the order listed.</summary>
    Lex,

    /// <summary>Lexicographically least for some ordering of the criteria.</summary>
    LexAll,

    /// <summary>The largest criterion value is least.</summary>
    Max,
}

/// <summary>Which journey a distance on a network measures.</summary>
public enum Trip
{
    /// <summary>From the facility to the demand.</summary>
    Out,

    /// <summary>From the demand to the facility.</summary>
    In,

    /// <summary>There and back, with the same facility.</summary>
    Round,
}
