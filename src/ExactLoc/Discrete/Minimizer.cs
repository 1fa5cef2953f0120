using ExactLoc.Discrete.Lagrangian;

namespace ExactLoc.Discrete;

/// <summary>The placements whose values are within caps.</summary>
/// <param name="Caps">The greatest integer value of each criterion.</param>
/// <param name="Placements">Their sets of nodes, or null if these are not known yet.</param>
internal sealed record ObjectiveBox(Rational[] Caps, List<Placement>? Placements);

/// <summary>Minimises the worst of some criteria, by lowering their caps to each better placement that is found.</summary>
internal sealed class Minimizer
{
    // With more ties than this, it is quicker to prove the value first.
    private const int MostTies = 512;
    private const int MostGuesses = 12;

    private readonly LagrangianBranchAndBound _search;
    private readonly int[] _minimized;
    private readonly Rational[] _caps;
    private Placement? _best;

    private Minimizer(LagrangianBranchAndBound search, int[] minimized, Rational[] caps) =>
        (_search, _minimized, _caps, _best) = (search, minimized, caps, search.Pool.Least(minimized, caps));

    private Rational Level => _best!.Worst(_minimized);

    /// <summary>The part of a box where the worst of the criteria is least; null if it is empty or the time is up.</summary>
    public static ObjectiveBox? Minimize(LagrangianBranchAndBound search, int[] minimized, Rational[] caps)
    {
        var minimizer = new Minimizer(search, minimized, caps);
        List<Placement>? ties = null;

        // Feasibility is quicker told without the minimised criteria, whose loose budgets would dwarf the others.
        if (minimizer._best is null && !minimizer.Finds(caps, [], Effort.Proof))
            return null;
        if (Array.Exists(minimized, q => search.Table.Criteria[q].IsBottleneck))
            minimizer.RestartAtEachGain();
        else
            ties = minimizer.TightenOnTheWay();
        return search.IsComplete ? new ObjectiveBox(minimizer.Capped(minimizer.Level), ties) : null;
    }

    private Rational[] Capped(Rational level)
    {
        Rational[] caps = [.. _caps];
        foreach (var q in _minimized)
            caps[q] = Rational.Min(caps[q], level);
        return caps;
    }

    // One search finds the least value and, unless they are many, all that reach it.
    private List<Placement>? TightenOnTheWay()
    {
        var caps = Capped(Level);
        HashSet<int[]> seen = new(SameNodes.Comparer);
        List<Placement> ties = [];
        _search.Start = _best ?? _search.Start;
        _search.Run(caps, _minimized, Effort.Proof, placement =>
        {
            var level = placement.Worst(_minimized);
            if (level < Level)
            {
                _best = placement;
                seen.Clear();
                ties.Clear();
            }

            if (seen.Add(placement.Nodes))
                ties.Add(placement);
            Capped(ties.Count > MostTies ? level - 1 : level).CopyTo(caps, 0);
            return true;
        });
        return ties.Count > MostTies ? null : ties;
    }

    // A bottleneck's cap decides which site may serve which demand, so each cap is a problem of its own. Bisection with
    // heuristic answers gets close to the optimum, and exact searches just below the best value finish.
    private void RestartAtEachGain()
    {
        var low = new Placement([], _search.Table.Bottom).Worst(_minimized);
        for (var guess = 0; guess < MostGuesses && _search.IsComplete; guess++)
        {
            var level = Rational.Floor((low + Level) / 2);
            if (level >= Level)
                break;
            if (!Finds(Capped(level), _minimized, Effort.Guess))
                low = level + 1;
        }

        while (Finds(Capped(Level - 1), _minimized, Effort.Proof))
            continue;
    }

    private bool Finds(Rational[] caps, int[] minimized, Effort effort)
    {
        var before = _best;
        _search.Start = _best ?? _search.Start;
        _search.Run(caps, minimized, effort, placement =>
        {
            _best = placement;
            return false;
        });
        return !ReferenceEquals(_best, before);
    }
}
