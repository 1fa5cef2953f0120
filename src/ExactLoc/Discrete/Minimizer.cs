using ExactLoc.Discrete.Lagrangian;

namespace ExactLoc.Discrete;

/// <summary>The placements whose values are within caps.</summary>
/// <param name="Caps">The greatest scaled value of each criterion.</param>
/// <param name="All">Their sets of nodes, or null if these are not known yet.</param>
internal sealed record ObjectiveBox(Rational[] Caps, List<Placement>? All);

/// <summary>Minimises the worst of some criteria, the goal, by lowering their caps under each placement that is found.</summary>
internal sealed class Minimizer
{
    // With more ties than this, it is quicker to prove the value first.
    private const int MostTies = 512;
    private const int MostGuesses = 12;

    private readonly LagrangianBranchAndBound _search;
    private readonly int[] _goal;
    private readonly Rational[] _caps;
    private Placement? _best;

    private Minimizer(LagrangianBranchAndBound search, int[] goal, Rational[] caps) =>
        (_search, _goal, _caps, _best) = (search, goal, caps, search.Pool.Least(goal, caps));

    private Rational Level => _best!.Worst(_goal);

    /// <summary>The part of a zone where the goal is least, or null if the zone is empty or the time is up.</summary>
    public static ObjectiveBox? Minimize(LagrangianBranchAndBound search, int[] goal, Rational[] caps)
    {
        var minimizer = new Minimizer(search, goal, caps);
        List<Placement>? ties = null;

        // Whether there is any placement is quicker told without the goal, whose budget would dwarf the others.
        if (minimizer._best is null && !minimizer.Finds(caps, [], Effort.Proof))
            return null;
        if (Array.Exists(goal, q => search.Table.Criteria[q].IsBottleneck))
            minimizer.RestartAtEachGain();
        else
            ties = minimizer.TightenOnTheWay();
        return search.IsComplete ? new ObjectiveBox(minimizer.Capped(minimizer.Level), ties) : null;
    }

    private Rational[] Capped(Rational level)
    {
        Rational[] caps = [.. _caps];
        foreach (var q in _goal)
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
        _search.Run(caps, _goal, Effort.Proof, placement =>
        {
            var level = placement.Worst(_goal);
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

    // A bottleneck's cap decides which site may serve which demand, so each cap is a problem of its own.
    private void RestartAtEachGain()
    {
        var low = new Placement([], _search.Table.Bottom).Worst(_goal);
        for (var guess = 0; guess < MostGuesses && _search.IsComplete; guess++)
        {
            var level = Rational.Floor((low + Level) / 2);
            if (level >= Level)
                break;
            if (!Finds(Capped(level), _goal, Effort.Guess))
                low = level + 1;
        }

        while (Finds(Capped(Level - 1), _goal, Effort.Proof))
            continue;
    }

    private bool Finds(Rational[] caps, int[] goal, Effort effort)
    {
        var before = _best;
        _search.Start = _best ?? _search.Start;
        _search.Run(caps, goal, effort, placement =>
        {
            _best = placement;
            return false;
        });
        return !ReferenceEquals(_best, before);
    }
}
