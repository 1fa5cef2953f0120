using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Discrete;

/// <summary>
/// The ε-constraint method. It brings every order down to two tasks within a box, which is a cap on each criterion: to minimise,
/// and to list all placements.
/// </summary>
/// <remarks>
/// <para>
/// For a Pareto front, the search region is kept as a union of boxes, given by their local upper bounds. The lexicographic
/// minimum of a box is a new point of the front, and splits each open box that holds it into one for each criterion.
/// </para>
/// <para>
/// Invariant, until the time runs out: the open boxes and those proven empty together cover all values that no point found so
/// far dominates or equals. Values are multiples of their <see cref="CostTable.Grains"/>, so "less than" is exactly a cap one
/// grain lower.
/// </para>
/// </remarks>
internal sealed class EpsilonConstraintSearch(
    CostTable table, PlacementPool pool, int facilities, TieListing listing, SolveRun run)
{
    private const double ProgressShare = LagrangianBranchAndBound.ProgressShare;

    private readonly LagrangianBranchAndBound _search = new(table, pool, facilities, run);

    // Where the order leaves the choice, medians come first: they have the tightest bounds and the fewest ties.
    private readonly int[] _easyFirst = [.. Enumerable.Range(0, table.Criteria.Length).OrderBy(q => table.Criteria[q].Hardness)];

    /// <summary>Adds the optimal placements to the listing.</summary>
    public void List(OrderRule order)
    {
        int[] all = Ranges.Below(table.Criteria.Length);
        Action list = order.Kind switch
        {
            OrderKind.Pareto => () => ListFront(order.IsWeak),
            OrderKind.Lexicographic when order.TakesEveryOrdering => () => ListForAllOrderings(all),
            OrderKind.Lexicographic => () => ListMinimum(() => LexMinimum(table.Top, all)),
            OrderKind.Minimax => () => ListMinimum(() => Minimizer.Minimize(_search, all, table.Top)),
        };
        list();
    }

    private static Rational[] With(Rational[] caps, int criterion, Rational cap)
    {
        Rational[] changed = [.. caps];
        changed[criterion] = cap;
        return changed;
    }

    private void ListMinimum(Func<ObjectiveBox?> minimize)
    {
        _search.ReportsProgress = true;
        if (minimize() is { } least)
        {
            ListBox(least);
            if (!run.IsComplete)
                run.Abridge("The time limit ended the listing of ties. These placements are proven optimal; there may be more.");
        }
        else if (_search.LowerBound is { Sign: > 0 } lowerBound)
        {
            NoteGap(pool.Best[0].Values[0], lowerBound);
        }
    }

    // The percentage is rounded up, so that the claim stays true.
    private void NoteGap(Rational best, Rational lowerBound)
    {
        var hundredths = Rational.Ceiling(10_000 * ((best / lowerBound) - 1));
        var percent = $"{Rational.Floor(hundredths / 100)}.{(hundredths % 100).ToString().PadLeft(2, '0')}";
        run.Note($"The best value found is proven to be within {percent}% of the optimum.");
    }

    private void ListBox(ObjectiveBox box)
    {
        if (box.Placements is not null)
        {
            box.Placements.ForEach(listing.AddAllOn);
        }
        else if (!listing.IsOverfull)
        {
            _search.Run(box.Caps, [], Effort.Listing, placement =>
            {
                listing.AddAllOn(placement);
                return !listing.IsOverfull;
            });
        }
    }

    /// <summary>The part of a box where a criterion is least, or null if the box is empty or the time is up.</summary>
    private ObjectiveBox? Minimize(ObjectiveBox box, int criterion)
    {
        if (box.Placements is not { } placements)
            return Minimizer.Minimize(_search, [criterion], box.Caps);
        var least = placements[0].Values[criterion];
        foreach (var placement in placements)
            least = Rational.Min(least, placement.Values[criterion]);
        var ties = placements.FindAll(placement => placement.Values[criterion] == least);
        return new ObjectiveBox(With(box.Caps, criterion, least), ties);
    }

    private ObjectiveBox? LexMinimum(Rational[] caps, int[] ordering)
    {
        ObjectiveBox? least = null;
        var search = new LexicographicSearch<ObjectiveBox> { Minimize = Minimize, Accept = box => least = box };
        search.Run(new ObjectiveBox(caps, null), ordering, everyOrdering: false);
        return least;
    }

    private void ListForAllOrderings(int[] criteria)
    {
        var whole = new ObjectiveBox(table.Top, null);
        HashSet<Rational[]> seen = new(VectorComparer.Comparer);
        var search = new LexicographicSearch<ObjectiveBox>
        {
            Minimize = (box, criterion) =>
            {
                if (ReferenceEquals(box, whole))
                    run.Report(ProgressShare * criterion / criteria.Length);
                return AreAllTied(box) ? box : run.ShouldStop() ? null : Minimize(box, criterion);
            },
            // Different orderings often fix the same criteria at the same values.
            IsNew = (box, rest) => seen.Add([.. box.Caps, .. Array.ConvertAll(rest, criterion => (Rational)criterion)]),
            Accept = ListBox,
        };
        search.Run(whole, criteria, everyOrdering: true);

        static bool AreAllTied(ObjectiveBox box) =>
            box.Placements is { } all && all.TrueForAll(other => VectorComparer.Comparer.Equals(other.Values, all[0].Values));
    }

    private void ListFront(bool weak)
    {
        List<Rational[]> open = [table.Top], empty = [];
        var points = 0;
        while (open.Count > 0 && !run.ShouldStop())
        {
            var caps = open[^1];
            if (LexMinimum(caps, _easyFirst) is not { } least)
            {
                open.RemoveAt(open.Count - 1);
                empty.Add(caps);
                continue;
            }

            if (!weak)
                ListBox(least);
            SplitBoxes(point: least.Caps, searched: caps, open, empty);
            points++;
            var expectedPoints = Math.Max(pool.Best.Count + 1, points + open.Count);
            run.Report(Math.Max(run.ShareDone, ProgressShare * points / expectedPoints));
        }

        if (weak)
            ListWeakOptima(empty);
    }

    // Takes what a new point dominates or equals out of the open boxes. A part that lies in another box is redundant.
    private void SplitBoxes(Rational[] point, Rational[] searched, List<Rational[]> open, List<Rational[]> empty)
    {
        // The point has the least value of the first criterion in the box that was searched.
        var provenEmpty = Below(searched, point, _easyFirst[0]);
        var parts = open.FindAll(box => Placement.IsWithin(point, box))
            .SelectMany(box => _easyFirst.Select(q => Below(box, point, q)))
            .Distinct(VectorComparer.Comparer)
            .ToList();
        open.RemoveAll(box => Placement.IsWithin(point, box));
        List<Rational[]> all = [.. parts, .. open, .. empty];
        foreach (var part in parts)
        {
            var isRedundant = all.Exists(other => other != part && Placement.IsWithin(part, other));
            if (!isRedundant)
                (Placement.IsWithin(part, provenEmpty) ? empty : open).Add(part);
        }
    }

    // Nothing is better than a placement in all criteria if and only if the values one grain below its own lie in an empty box.
    private void ListWeakOptima(List<Rational[]> empty)
    {
        for (var k = 0; k < empty.Count && !run.ShouldStop(); k++)
            ListBox(new ObjectiveBox([.. empty[k].Zip(table.Grains, (cap, grain) => cap + grain)], null));
    }

    // The part of a box that is strictly better than a point in one criterion.
    private Rational[] Below(Rational[] caps, Rational[] point, int criterion) =>
        With(caps, criterion, point[criterion] - table.Grains[criterion]);
}
