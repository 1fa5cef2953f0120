using System.Runtime.CompilerServices;
using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>The ways in which orders compare values. A solver that depends on the way switches over all of them.</summary>
internal enum OrderKind
{
    /// <summary>By dominance, so that the optima form a front.</summary>
    Pareto,

    /// <summary>By one criterion after another.</summary>
    Lexicographic,

    /// <summary>By the largest criterion.</summary>
    Minimax,
}

/// <summary>What beats what. Solvers see an <see cref="Order"/> only through its rule.</summary>
/// <remarks>Under every rule, a location is beaten by one that is better in all criteria.</remarks>
internal abstract class OrderRule(OrderKind kind)
{
    public OrderKind Kind => kind;

    /// <summary>Whether a location may stay optimal though another is as good in all criteria and better in some.</summary>
    public bool IsWeak { get; protected init; }

    /// <summary>Whether the optima are those of every ordering of the criteria.</summary>
    public bool TakesEveryOrdering { get; protected init; }

    /// <summary>Whether it compares one criterion's values with another's, which then need one scale.</summary>
    public bool ComparesCriteria { get; protected init; }

    /// <summary>The rule of an order for so many criteria. For one, all orders are the same.</summary>
    /// <exception cref="InvalidInputException">It is no order.</exception>
    public static OrderRule Of(Order order, int criteria)
    {
        // The switch is the one list of orders. Asking the enum by reflection would slow the start.
        try
        {
            return order switch
            {
                Order.Pareto or Order.WeakPareto or Order.Lex or Order.LexAll or Order.Max when criteria == 1 =>
                    new LexicographicRule(everyOrdering: false),
                Order.Pareto => new ParetoRule(isWeak: false),
                Order.WeakPareto => new ParetoRule(isWeak: true),
                Order.Lex => new LexicographicRule(everyOrdering: false),
                Order.LexAll => new LexicographicRule(everyOrdering: true),
                Order.Max => new MinimaxRule(),
            };
        }
        catch (SwitchExpressionException)
        {
            throw new InvalidInputException($"{order} is not an order.");
        }
    }

    /// <summary>The second shared step: the parts of cells that no point of any cell beats, in no fixed order.</summary>
    /// <remarks>
    /// It is not associative. An infimum that is not attained leaves no cells, and another part's optima would wrongly take its
    /// place. If the time limit leaves too little time, these are the optima among a point from each of many cells.
    /// </remarks>
    public IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, SolveRun run)
    {
        if (cells.Count == 0)
            return cells;
        try
        {
            return Optima(cells, run.WithOvertime());
        }
        catch (OutOfTimeException)
        {
            var quick = TakesEveryOrdering ? new LexicographicRule(everyOrdering: false) : this;
            return quick.Optima(Sampling.PointsOf(cells), run.WithoutTimeLimit());
        }
    }

    /// <summary>Other values beat these, with the criteria as listed, just if they meet all bounds of one of the lists.</summary>
    public abstract ValueBound[][] WaysToBeat(Rational[] values);

    /// <summary>The optimal parts of at least one cell. They may overlap.</summary>
    /// <exception cref="OutOfTimeException">The time ran out.</exception>
    protected abstract IReadOnlyList<Cell> Optima(IReadOnlyList<Cell> cells, SolveRun run);
}
