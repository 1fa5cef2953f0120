using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Finds where goals are least on the feasible set, with boxes no wider than <paramref name="mostWidth"/>.</summary>
internal sealed class Minima(Domain domain, Rational mostWidth, SolveRun run)
{
    // However coarse the tolerance, a search gains so many bits, so that guesses have a chance and near places are told apart.
    private const int LeastGain = 40;

    // The further bits that may go into separating the values of different places.
    private const int SeparatingGain = 100;

    /// <summary>Whether several places were kept whose values could be neither told apart nor proven equal.</summary>
    public bool HasUnprovenTie { get; private set; }

    /// <summary>The lexicographic minima for the goals as listed, or for all their orderings.</summary>
    public List<OptimumEnclosure> Lexicographic(MaxOfNormSums[] goals, bool anyOrdering)
    {
        List<OptimumEnclosure> found = [];
        var search = new LexicographicSearch<Remainder>
        {
            Minimize = (left, q) => Shrink(left, goals[q], hasFallback: found.Count > 0),
            Accept = left => found.AddRange(left.Optima!),
        };
        search.Run(new Remainder(null, IsFinal: false), Ranges.Below(goals.Length), anyOrdering);
        return OptimumEnclosure.Distinct(found, mostWidth);
    }

    // At the time limit the best point seen is the answer, unless another ordering has been finished.
    private Remainder? Shrink(Remainder left, MaxOfNormSums goal, bool hasFallback)
    {
        if (left.IsFinal)
            return left;
        if (hasFallback && !run.IsComplete)
            return null;
        var within = left.Optima?.ConvertAll(spot => spot.Shape);
        var (spots, isProven) = Minimise(goal, within);
        if (!run.IsComplete)
            return hasFallback ? null : new Remainder(spots, IsFinal: true);
        HasUnprovenTie |= !isProven;
        if (!isProven || spots is [{ IsExact: false } or { Shape.Dimension: 0 }])
            return new Remainder(spots, IsFinal: true);
        var isConstant = within is not null && within.TrueForAll(part => spots.Exists(spot => spot.Shape.Contains(part)));
        return isConstant ? left : new Remainder(spots, IsFinal: false);
    }

    private (List<OptimumEnclosure> Spots, bool IsProven) Minimise(MaxOfNormSums goal, List<Polytope>? within)
    {
        var best = goal.IsConvex && goal.Terms is [var only] ? only.CollinearMinimum() : null;
        if (best is not null)
        {
            var feasible = within?.Select(part => part.Intersect(best.Constraints)).OfType<Polytope>()
                ?? (domain.IsEverywhere ? [best] : FeasibleParts.Of(best, domain, run));
            if (FeasibleParts.Joined(feasible) is { Count: > 0 } joined)
                return (joined.ConvertAll(OptimumEnclosure.Exactly), true);
        }

        if (!goal.IsConvex)
        {
            var corners = (within ?? Parts(Surroundings(goal))).SelectMany(part => part.Vertices);
            return Race(goal, [.. corners.Select(Polytope.Point)]);
        }

        if (within is not null)
            return Race(goal, within);

        var whole = Surroundings(goal);
        if (domain is { Region: null or { IsConvex: true }, Forbidden: [] })
            return Race(goal, [whole]);

        // The minimum on the surroundings is mostly feasible, and else tells which part to try first. One that is known
        // is not sought again: it may be a segment, and a search needs a single minimum.
        var spot = best is null ? Race(goal, [whole]).Spots[0] : OptimumEnclosure.Exactly(best);
        if (best is null && IsFeasibleAround(spot))
            return ([spot], true);
        var near = spot.Shape.Vertices[0];
        var parts = Parts(whole);
        var nearest = parts.MinBy(part => Vectors.Size(Vectors.Difference(part.Vertices[0], near)))!;
        return Race(goal, [nearest, .. parts.Where(part => part != nearest)]);
    }

    // The margin leaves room for the printed point, which is rounded.
    private bool IsFeasibleAround(OptimumEnclosure spot)
    {
        var margin = spot.IsExact ? 0 : mostWidth;
        var box = Array.ConvertAll(spot.Box, bounds => new Interval(bounds.Low - margin, bounds.High + margin));
        return FeasibleParts.Cover(box.ToPolytope(), domain, run.Cancellation);
    }

    private List<Polytope> Parts(Polytope whole) => FeasibleParts.Of(whole, domain, run) is { Count: > 0 } parts
        ? parts
        : throw Domain.NothingFeasible();

    /// <summary>A convex set that holds every minimum. It is the region itself if that is convex.</summary>
    private Polytope Surroundings(MaxOfNormSums goal)
    {
        var dimension = goal.Terms[0].Sites[0].Length;
        if (dimension > SpaceInstance.MostDimensions && (domain.Region is null || goal.Terms is not [{ IsQuadric: true }]))
        {
            throw new InvalidInputException(
                $"Under l2-squared, l2 and lp, optima are enclosed in up to {SpaceInstance.MostDimensions} dimensions, and " +
                $"the space has {dimension}. {SpaceInstance.RemedyForManyDimensions}");
        }

        if (domain.Region is { IsConvex: true } region)
            return Polytope.Hull(region.Corners, run.Cancellation);

        // Without a region, moving a point onto this box keeps it feasible and brings it nearer to every site.
        var bounds = domain.Region?.Bounds ?? BoundingBox.Of(
            [.. goal.Terms.SelectMany(term => term.Sites), .. domain.Forbidden.SelectMany(shape => shape.Corners)]);
        return Polytope.Box(bounds.Low, bounds.High);
    }

    // The parts' searches take turns, and one drops out when its lower bound passes another's upper bound.
    private (List<OptimumEnclosure> Spots, bool IsProven) Race(MaxOfNormSums goal, List<Polytope> parts)
    {
        List<CuttingPlanes> searches = [new(goal, parts[0])];
        var high = searches[0].High;
        foreach (var part in parts.Skip(1).TakeWhile(_ => !run.ShouldStop()))
        {
            // Neighbours in the list mostly lie side by side, so the last tangent plane often spares a pass over the sites.
            if (goal.IsConvex && searches[^1].LowOn(part) > high)
                continue;
            searches.Add(new CuttingPlanes(goal, part));
            high = Rational.Min(high, searches[^1].High);
        }

        var extent = IntervalBox.Around([.. parts.SelectMany(part => part.Vertices)]).Width();
        var width = Rational.Min(mostWidth / 4, extent * Grid.PowerOfTwo(-LeastGain));
        List<OptimumEnclosure> spots = [];
        foreach (var target in new[] { width, width * Grid.PowerOfTwo(-SeparatingGain) })
        {
            if (!Narrow(searches, target))
                return ([OptimumEnclosure.Exactly(Polytope.Point(searches.MinBy(search => search.High)!.Best))], true);
            spots = OptimumEnclosure.Distinct(searches.Select(search => search.Result), mostWidth);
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
    private static List<OptimumEnclosure>? Least(MaxOfNormSums goal, List<OptimumEnclosure> points)
    {
        List<OptimumEnclosure> least = [points[0]];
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

    /// <summary>The minima of the goals so far, or at first null. If final, later goals cannot choose among them.</summary>
    private sealed record Remainder(List<OptimumEnclosure>? Optima, bool IsFinal);
}
