using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Discrete;

/// <summary>
/// Brings every order down to two tasks within a zone, which is a cap on each criterion: to minimise, and to list all.
/// </summary>
internal sealed class EpsilonConstraintSearch(CostTable table, PlacementPool pool, int facilities, TieListing listing, SolveRun run)
{
    private readonly LagrangianBranchAndBound _search = new(table, pool, facilities, run);

    // Where the order leaves the choice, medians come first: they have the tightest bounds and the fewest ties.
    private readonly int[] _easyFirst = [.. Enumerable.Range(0, table.Criteria.Length).OrderBy(q => table.Criteria[q].Hardness)];

    public void List(OrderRule order)
    {
        int[] all = Ranges.Below(table.Criteria.Length);
        Action list = order.Kind switch
        {
            OrderKind.Pareto => () => ListFront(order.IsWeak),
            OrderKind.Lexicographic when order.TakesEveryOrdering => () => ListForAllOrderings(all),
            OrderKind.Lexicographic => () => ListOneLevel(() => LexLeast(table.Top, all)),
            OrderKind.Minimax => () => ListOneLevel(() => Minimizer.Minimize(_search, all, table.Top)),
        };
        list();
    }

    private static Rational[] With(Rational[] caps, int criterion, Rational cap)
    {
        Rational[] changed = [.. caps];
        changed[criterion] = cap;
        return changed;
    }

    private void ListOneLevel(Func<ObjectiveBox?> minimize)
    {
        _search.ReportsProgress = true;
        if (minimize() is { } least)
        {
            List(least);
            if (!run.IsComplete)
                run.Abridge("The time limit ended the listing of ties. These placements are proven optimal; there may be more.");
        }
        else if (_search.Floor is { Sign: > 0 } floor)
        {
            var hundredths = Rational.Ceiling(10_000 * ((pool.Best[0].Values[0] / floor) - 1));
            var percent = $"{Rational.Floor(hundredths / 100)}.{(hundredths % 100).ToString().PadLeft(2, '0')}";
            run.Note($"The best value found is proven to be within {percent}% of the optimum.");
        }
    }

    private void List(ObjectiveBox zone)
    {
        if (zone.All is not null)
        {
            zone.All.ForEach(listing.AddAllOn);
        }
        else if (!listing.IsOverfull)
        {
            _search.Run(zone.Caps, [], Effort.Listing, placement =>
            {
                listing.AddAllOn(placement);
                return !listing.IsOverfull;
            });
        }
    }

    /// <summary>The part of a zone where a criterion is least, or null if the zone is empty or the time is up.</summary>
    private ObjectiveBox? Narrow(ObjectiveBox zone, int criterion)
    {
        if (zone.All is null)
            return Minimizer.Minimize(_search, [criterion], zone.Caps);
        var least = zone.All[0].Values[criterion];
        foreach (var placement in zone.All)
            least = Rational.Min(least, placement.Values[criterion]);
        return new ObjectiveBox(With(zone.Caps, criterion, least), zone.All.FindAll(placement => placement.Values[criterion] == least));
    }

    private ObjectiveBox? LexLeast(Rational[] caps, int[] ordering)
    {
        ObjectiveBox? least = null;
        var search = new LexicographicSearch<ObjectiveBox> { Minimize = Narrow, Accept = box => least = box };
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
                    run.Report(0.95 * criterion / criteria.Length);
                return AreAllTied(box) ? box : run.ShouldStop() ? null : Narrow(box, criterion);
            },
            // Different orderings often fix the same criteria at the same values.
            IsNew = (box, rest) => seen.Add([.. box.Caps, .. Array.ConvertAll(rest, criterion => (Rational)criterion)]),
            Accept = List,
        };
        search.Run(whole, criteria, everyOrdering: true);

        static bool AreAllTied(ObjectiveBox box) =>
            box.All is { } all && all.TrueForAll(other => VectorComparer.Comparer.Equals(other.Values, all[0].Values));
    }

    // The open and the empty zones together cover all values that no point found so far reaches. None lies in another.
    private void ListFront(bool weak)
    {
        List<Rational[]> open = [table.Top], empty = [];
        for (var points = 0; open.Count > 0 && !run.ShouldStop();)
        {
            var caps = open[^1];
            if (LexLeast(caps, _easyFirst) is not { Caps: var point } least)
            {
                open.RemoveAt(open.Count - 1);
                empty.Add(caps);
                continue;
            }

            if (!weak)
                List(least);
            var cleared = Below(caps, point, _easyFirst[0]);
            var parts = open.FindAll(zone => Placement.IsWithin(point, zone))
                .SelectMany(zone => _easyFirst.Select(q => Below(zone, point, q)))
                .Distinct(VectorComparer.Comparer)
                .ToList();
            open.RemoveAll(zone => Placement.IsWithin(point, zone));
            List<Rational[]> zones = [.. parts, .. open, .. empty];
            foreach (var part in parts.FindAll(part => !zones.Exists(other => other != part && Placement.IsWithin(part, other))))
                (Placement.IsWithin(part, cleared) ? empty : open).Add(part);
            points++;
            run.Report(Math.Max(run.ShareDone, 0.95 * points / Math.Max(pool.Best.Count + 1, points + open.Count)));
        }

        // Nothing is better than a placement in all criteria just if the values one step below its own lie in an empty zone.
        for (var k = 0; weak && k < empty.Count && !run.ShouldStop(); k++)
            List(new ObjectiveBox([.. empty[k].Zip(table.Grains, (cap, grain) => cap + grain)], null));
    }

    private Rational[] Below(Rational[] caps, Rational[] point, int criterion) =>
        With(caps, criterion, point[criterion] - table.Grains[criterion]);
}
