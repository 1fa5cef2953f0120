using ExactLoc.Gauges;
using ExactLoc.Solving;

namespace ExactLoc.Smooth;

/// <summary>Finds where goals are least on the feasible set, with boxes no wider than <paramref name="mostWidth"/>.</summary>
internal sealed class Minima(Domain domain, Rational mostWidth, SolveRun run)
{
    /// <summary>The polytope of a search has too many vertices beyond this.</summary>
    public const int MostDimensions = 6;

    // However coarse the tolerance, a search gains so many bits, so that guesses have a chance and near places are told apart.
    private const int LeastGain = 40;

    // The further bits that may go into separating the values of different places.
    private const int SeparatingGain = 100;

    /// <summary>Whether several places were kept whose values could be neither told apart nor proven equal.</summary>
    public bool HasUnprovenTie { get; private set; }

    /// <summary>The lexicographic minima for the goals as listed, or for all their orderings.</summary>
    public List<Spot> Lexicographic(Goal[] goals, bool anyOrdering) =>
        Spot.Distinct(Descend(goals, anyOrdering, within: null), mostWidth);

    private List<Spot> Descend(Goal[] goals, bool anyOrdering, List<Polytope>? within)
    {
        List<Spot> found = [];
        foreach (var goal in anyOrdering ? goals : goals[..1])
        {
            var (spots, isProven) = Minimise(goal, within);
            if (!run.IsComplete)
                return found.Count > 0 ? found : spots;
            HasUnprovenTie |= !isProven;
            var rest = Array.FindAll(goals, other => other != goal);
            if (!isProven || rest.Length == 0 || spots is [{ IsExact: false } or { Shape.Dimension: 0 }])
            {
                found.AddRange(spots);
                continue;
            }

            // A goal that is the same on all that is left decides nothing, wherever it stands in the ordering.
            if (within is not null && within.TrueForAll(part => spots.Exists(spot => spot.Shape.Contains(part))))
                return Descend(rest, anyOrdering, within);
            var deeper = Descend(rest, anyOrdering, spots.ConvertAll(spot => spot.Shape));
            if (!run.IsComplete)
                return found.Count > 0 ? found : deeper;
            found.AddRange(deeper);
        }

        return found;
    }

    private (List<Spot> Spots, bool IsProven) Minimise(Goal goal, List<Polytope>? within)
    {
        var isConcave = goal.Terms[0].Weights[0].Sign < 0;
        if (!isConcave && goal.Terms is [var only] && only.CollinearMinimum() is { } best)
        {
            var feasible = within?.Select(part => part.Intersect(best.Constraints)).OfType<Polytope>()
                ?? (domain.IsEverywhere ? [best] : FeasibleParts.Of(best, domain, run));
            if (FeasibleParts.Joined(feasible) is { Count: > 0 } joined)
                return (joined.ConvertAll(Spot.Exactly), true);
        }

        var parts = within ?? Parts(goal);
        if (isConcave)
            parts = [.. parts.SelectMany(part => part.Vertices).Select(Polytope.Point)];
        return Race(goal, parts);
    }

    private List<Polytope> Parts(Goal goal)
    {
        var dimension = goal.Terms[0].Sites[0].Length;
        if (dimension > MostDimensions && (domain.Region is null || goal.Terms is not [{ IsQuadric: true }]))
        {
            throw new InvalidInputException(
                $"Under l2-squared, l2 and lp, optima are enclosed in up to {MostDimensions} dimensions, and the space has " +
                $"{dimension}. Use l1, linf or a ball, or medians under l2-squared.");
        }

        if (domain is { Region.IsConvex: true, Forbidden: [] })
            return [Polytope.Hull(domain.Region.Corners, run.Cancellation)];

        // Without a region, moving a point onto this box keeps it feasible and brings it nearer to every site.
        var bounds = domain.Region?.Bounds ?? Bounds.Of(
            [.. goal.Terms.SelectMany(term => term.Sites), .. domain.Forbidden.SelectMany(shape => shape.Corners)]);
        var box = Polytope.Box(bounds.Low, bounds.High);
        return domain.IsEverywhere ? [box]
            : FeasibleParts.Of(box, domain, run) is { Count: > 0 } parts ? parts
            : throw new InvalidInputException(
                "The forbidden areas cover the whole region, so no place is feasible. Widen the region, or forbid less.");
    }

    // The parts' searches take turns, and one drops out when its lower bound passes another's upper bound.
    private (List<Spot> Spots, bool IsProven) Race(Goal goal, List<Polytope> parts)
    {
        List<CuttingPlanes> searches = [];
        foreach (var part in parts.TakeWhile(_ => searches.Count == 0 || !run.ShouldStop()))
            searches.Add(new CuttingPlanes(goal, part));
        var extent = Box.Around([.. parts.SelectMany(part => part.Vertices)]).Width();
        var width = Rational.Min(mostWidth / 4, extent * Grid.PowerOfTwo(-LeastGain));
        List<Spot> spots = [];
        foreach (var target in new[] { width, width * Grid.PowerOfTwo(-SeparatingGain) })
        {
            if (!Narrow(searches, target))
                return ([Spot.Exactly(Polytope.Point(searches.MinBy(search => search.High)!.Best))], true);
            spots = Spot.Distinct(searches.Select(search => search.Result), mostWidth);
            if (spots.Count == 1)
                return (spots, true);
            if (spots.TrueForAll(spot => spot.IsExact) && Least(goal, spots) is { } least)
                return (least, true);
        }

        return (spots, false);
    }

    private bool Narrow(List<CuttingPlanes> searches, Rational target)
    {
        while (true)
        {
            var high = searches.Min(search => search.High);
            searches.RemoveAll(search => search.Low > high);
            var open = searches.FindAll(search => search.Width > target);
            if (open.Count == 0)
                return run.IsComplete;
            foreach (var search in open)
            {
                if (run.ShouldStop())
                    return false;
                search.Step();
                if (search.Width <= target)
                    search.Guess();
            }
        }
    }

    // Null if a comparison is not decided.
    private static List<Spot>? Least(Goal goal, List<Spot> points)
    {
        List<Spot> least = [points[0]];
        foreach (var spot in points.Skip(1))
        {
            if (goal.Compare(spot.Shape.Vertices[0], least[0].Shape.Vertices[0]) is not { } order)
                return null;
            if (order < 0)
                least.Clear();
            if (order <= 0)
                least.Add(spot);
        }

        return least;
    }
}
