using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>
/// Finds where objectives are least on the feasible set: exactly, or in boxes no wider than <paramref name="mostWidth"/>.
/// </summary>
/// <remarks>
/// The feasible set is divided into convex parts, with a search by <see cref="CuttingPlanes"/> on each. It is a branch and bound
/// over these parts. Invariant: a part is dropped only if its lower bound is strictly above the value at a feasible point, so the
/// parts that are kept hold every minimum. A concave objective is least at vertices, so each vertex is a part of its own.
/// </remarks>
internal sealed class Minima(Domain domain, Rational mostWidth, SolveRun run)
{
    // However coarse the tolerance, a search gains so many bits, so that rational guesses have a chance and near
    // places are told apart.
    private const int LeastBits = 40;

    // The further bits that may go into separating the values of different places.
    private const int SeparatingBits = 100;

    /// <summary>Whether several places were kept whose values could be neither told apart nor proven equal.</summary>
    public bool HasUnprovenTie { get; private set; }

    /// <summary>The lexicographic minima for the objectives as listed, or for all their orderings.</summary>
    public List<OptimumEnclosure> Lexicographic(MaxOfNormSums[] objectives, bool anyOrdering)
    {
        List<OptimumEnclosure> found = [];
        var search = new LexicographicSearch<Remainder>
        {
            Minimize = (remainder, q) => Shrink(remainder, objectives[q], hasFallback: found.Count > 0),
            Accept = remainder => found.AddRange(remainder.Optima!),
        };
        search.Run(new Remainder(null, IsFinal: false), Ranges.Below(objectives.Length), anyOrdering);
        return OptimumEnclosure.Distinct(found, mostWidth);
    }

    // One lexicographic step: keeps the objective's minima among those that remain. At the time limit the best point seen is the
    // answer, unless another ordering has been finished.
    private Remainder? Shrink(Remainder remainder, MaxOfNormSums objective, bool hasFallback)
    {
        if (remainder.IsFinal)
            return remainder;
        if (hasFallback && !run.IsComplete)
            return null;
        var within = remainder.Optima?.ConvertAll(optimum => optimum.Shape);
        var (optima, isProven) = Minimise(objective, within);
        if (!run.IsComplete)
            return hasFallback ? null : new Remainder(optima, IsFinal: true);
        HasUnprovenTie |= !isProven;
        var isOnePoint = optima is [{ IsExact: false } or { Shape.Dimension: 0 }];
        if (!isProven || isOnePoint)
            return new Remainder(optima, IsFinal: true);
        var isConstant = within is not null && within.TrueForAll(part => optima.Exists(optimum => optimum.Shape.Contains(part)));
        return isConstant ? remainder : new Remainder(optima, IsFinal: false);
    }

    // The minima on the given polytopes, or without any on the feasible set. They are proven unless a tie is left undecided.
    private (List<OptimumEnclosure> Optima, bool IsProven) Minimise(MaxOfNormSums objective, List<Polytope>? within)
    {
        // For a median of collinear sites, the unconstrained minimum is known exactly.
        var known = objective.IsConvex && objective.Terms is [var only] ? only.CollinearMinimum() : null;
        if (known is not null && FeasiblePartsOf(known, within) is { Count: > 0 } feasible)
            return (feasible.ConvertAll(OptimumEnclosure.Exactly), true);

        if (!objective.IsConvex)
        {
            var corners = (within ?? Parts(EnclosingPolytope(objective))).SelectMany(part => part.Vertices);
            return MinimiseOnParts(objective, [.. corners.Select(Polytope.Point)]);
        }

        if (within is not null)
            return MinimiseOnParts(objective, within);
        var whole = EnclosingPolytope(objective);
        var isDomainConvex = domain is { Region: null or { IsConvex: true }, Forbidden: [] };
        return isDomainConvex ? MinimiseOnParts(objective, [whole]) : MinimiseOnNonConvexDomain(objective, whole, known);
    }

    private List<Polytope> FeasiblePartsOf(Polytope set, List<Polytope>? within)
    {
        var parts = within?.Select(part => part.Intersect(set.Constraints)).OfType<Polytope>()
            ?? (domain.IsEverywhere ? [set] : FeasibleParts.Of(set, domain, run));
        return FeasibleParts.Joined(parts);
    }

    // The minimum on the enclosing polytope is mostly feasible, and else tells which part to try first. One that is known is not
    // sought again: it may be a segment, and a search needs a single minimum.
    private (List<OptimumEnclosure> Optima, bool IsProven) MinimiseOnNonConvexDomain(
        MaxOfNormSums objective, Polytope whole, Polytope? known)
    {
        var relaxed = known is null ? MinimiseOnParts(objective, [whole]).Optima[0] : OptimumEnclosure.Exactly(known);
        if (known is null && IsFeasibleAround(relaxed))
            return ([relaxed], true);
        var near = relaxed.Shape.Vertices[0];
        var parts = Parts(whole);
        var nearest = parts.MinBy(part => Vectors.Size(Vectors.Difference(part.Vertices[0], near)))!;
        return MinimiseOnParts(objective, [nearest, .. parts.Where(part => part != nearest)]);
    }

    // The margin leaves room for the printed point, which is rounded.
    private bool IsFeasibleAround(OptimumEnclosure optimum)
    {
        var margin = optimum.IsExact ? 0 : mostWidth;
        var box = Array.ConvertAll(optimum.Box, bounds => new Interval(bounds.Low - margin, bounds.High + margin));
        return FeasibleParts.Cover(box.ToPolytope(), domain, run.Cancellation);
    }

    private List<Polytope> Parts(Polytope whole) => FeasibleParts.Of(whole, domain, run) is { Count: > 0 } parts
        ? parts
        : throw Domain.NothingFeasible();

    /// <summary>A convex set that holds every minimum. It is the region itself if that is convex.</summary>
    private Polytope EnclosingPolytope(MaxOfNormSums objective)
    {
        var dimension = objective.Terms[0].Sites[0].Length;
        if (dimension > SpaceInstance.MostDimensions && (domain.Region is null || objective.Terms is not [{ IsQuadric: true }]))
        {
            throw new InvalidInputException(
                $"Under l2-squared, l2 and lp, optima are enclosed in up to {SpaceInstance.MostDimensions} dimensions, and " +
                $"the space has {dimension}. {SpaceInstance.RemedyForManyDimensions}");
        }

        if (domain.Region is { IsConvex: true } region)
            return Polytope.Hull(region.Corners, run.Cancellation);

        // Without a region, moving a point onto this box keeps it feasible and brings it nearer to every site.
        var bounds = domain.Region?.Bounds ?? BoundingBox.Of(
            [.. objective.Terms.SelectMany(term => term.Sites), .. domain.Forbidden.SelectMany(shape => shape.Corners)]);
        return Polytope.Box(bounds.Low, bounds.High);
    }

    // Narrows the parts' minima to the width that is asked for, and if several are left, much further to separate their values.
    private (List<OptimumEnclosure> Optima, bool IsProven) MinimiseOnParts(MaxOfNormSums objective, List<Polytope> parts)
    {
        var searches = StartSearches(objective, parts);
        var extent = IntervalBox.Around([.. parts.SelectMany(part => part.Vertices)]).Width();
        var width = Rational.Min(mostWidth / 4, extent * Grid.PowerOfTwo(-LeastBits));
        List<OptimumEnclosure> optima = [];
        foreach (var target in new[] { width, width * Grid.PowerOfTwo(-SeparatingBits) })
        {
            if (!TryNarrow(searches, target))
                return ([OptimumEnclosure.Exactly(Polytope.Point(searches.MinBy(search => search.High)!.Best))], true);
            optima = OptimumEnclosure.Distinct(searches.Select(search => search.Result), mostWidth);
            if (optima.Count == 1)
                return (optima, true);
            if (optima.TrueForAll(optimum => optimum.IsExact) && LeastAmong(objective, optima) is { } least)
                return (least, true);
        }

        return (optima, false);
    }

    private List<CuttingPlanes> StartSearches(MaxOfNormSums objective, List<Polytope> parts)
    {
        List<CuttingPlanes> searches = [new(objective, parts[0])];
        var high = searches[0].High;
        foreach (var part in parts.Skip(1).TakeWhile(_ => !run.ShouldStop()))
        {
            // Neighbours in the list mostly lie side by side, so the last tangent plane often spares a pass over the sites.
            if (objective.IsConvex && searches[^1].LowOn(part) > high)
                continue;
            searches.Add(new CuttingPlanes(objective, part));
            high = Rational.Min(high, searches[^1].High);
        }

        return searches;
    }

    // The searches take turns, and one drops out when its lower bound passes another's upper bound. False at the time limit.
    private bool TryNarrow(List<CuttingPlanes> searches, Rational target)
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
    private static List<OptimumEnclosure>? LeastAmong(MaxOfNormSums objective, List<OptimumEnclosure> points)
    {
        List<OptimumEnclosure> least = [points[0]];
        foreach (var optimum in points.Skip(1))
        {
            if (objective.Compare(optimum.Shape.Vertices[0], least[0].Shape.Vertices[0]) is not { } order)
                return null;
            if (order < 0)
                least.Clear();
            if (order <= 0)
                least.Add(optimum);
        }

        return least;
    }

    /// <summary>The minima of the objectives so far, or at first null. If final, later ones cannot choose among them.</summary>
    private sealed record Remainder(List<OptimumEnclosure>? Optima, bool IsFinal);
}
