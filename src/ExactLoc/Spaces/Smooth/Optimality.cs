using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Proves that a rational point minimises an objective on a polytope. A no only means that no proof was found.</summary>
internal static class Optimality
{
    // The square of a sum of so many unit vectors stays within what a RootSum decides.
    private const int MostDirections = 32;

    public static bool IsProven(MaxOfNormSums objective, Polytope part, Rational[] point)
    {
        if (objective.Tops(point) is not { } tops)
            return false;
        var singles = Array.FindAll(tops, term => term.Sites.Length == 1);
        return HasOpposites(singles, point) ||
            LeavesNoDescent(singles, part, point, objective.Cancellation) ||
            Array.Exists(tops, term => !term.IsQuadric && Minimises(term, part, point, objective.Cancellation));
    }

    // Under one norm, sites on opposite sides of the point have opposite gradients.
    private static bool HasOpposites(NormSum[] singles, Rational[] point) => singles
        .GroupBy(term => term.P, term => NormSum.Direction(Vectors.Difference(point, term.Sites[0])))
        .SelectMany(norm => norm.GroupBy(way => way.Line, way => way.Side, VectorComparer.Comparer))
        .Any(sides => sides.Contains(1) && sides.Contains(-1));

    // A linear program looks for a feasible step along which all the terms fall. Only the gradients' directions matter.
    private static bool LeavesNoDescent(NormSum[] singles, Polytope part, Rational[] point, CancellationToken cancellation)
    {
        var falls = singles.Select(term => GradientDirection(Vectors.Difference(point, term.Sites[0]), term.P))
            .OfType<Rational[]>()
            .Select(gradient => AffineForm.AtMost([.. gradient, 1], Vectors.Dot(gradient, point)));
        var least = LinearProgram.Maximize(
            new AffineForm(0, Vectors.OnAxis(point.Length + 1, point.Length, 1)),
            falls.Concat(part.Constraints.Inequalities.Select(Lifted)),
            part.Constraints.Equations.Select(Lifted),
            cancellation);
        return least.Value is { Sign: <= 0 };

        static AffineForm Lifted(AffineForm form) => new(form.Constant, [.. form.Coefficients, 0]);
    }

    // A positive multiple of the norm's gradient, if there is a rational one.
    private static Rational[]? GradientDirection(Rational[] way, Rational p)
    {
        if (p.IsInteger)
            return Array.ConvertAll(way, entry => entry.Sign * Rational.Pow(Rational.Abs(entry), (int)p.Numerator - 1));
        var size = Vectors.Size(way);
        return Array.TrueForAll(way, entry => entry.IsZero || Rational.Abs(entry) == size) ? way : null;
    }

    // The Fermat-Weber condition: the point is optimal if the other sites' gradient, in the dual norm, is at most its weight.
    private static bool Minimises(NormSum term, Polytope part, Rational[] point, CancellationToken cancellation)
    {
        var (hold, others) = SeenFrom(term, point);
        if (others.Sites.Length == 0 || (others.Sites.Length == 1 && others.Weights[0] <= hold))
            return true;
        var origin = new Rational[point.Length];
        var steps = part.Vertices.Select(vertex => Vectors.Difference(vertex, point))
            .Where(step => !Vectors.Size(step).IsZero)
            .ToList();
        MaxOfNormSums otherSum = new([others], cancellation), norm = Norm(term.P), dual = Norm(term.P / (term.P - 1));
        for (var bits = ShortInterval.Bits; bits <= MaxOfNormSums.DecidingBits; bits *= 2)
        {
            var gradient = otherSum.Read(IntervalBox.At(origin), otherSum.All, bits).Gradient;
            var strength = dual.Read(gradient, dual.All, bits);
            if (strength.High <= hold || steps.TrueForAll(step => NeverFalls(step, gradient, bits)))
                return true;
            if (strength.TopLow > hold)
                return false;
            if (bits == ShortInterval.Bits && term.P == 2 && IsEuclideanStrength(others, hold))
                return true;
        }

        return false;

        MaxOfNormSums Norm(Rational p) => new([new NormSum([origin], [1], p)], cancellation);

        // On a segment, the steps to the two ends are all the directions there are.
        bool NeverFalls(Rational[] step, Interval[] gradient, int bits)
        {
            var held = part.Dimension == 1 ? hold * norm.Read(IntervalBox.At(step), norm.All, bits).TopLow : 0;
            return (gradient.LeastDot(step) + held).Sign >= 0 || (term.P == 2 && IsEuclideanLevel(others, step));
        }
    }

    // Whether the weighted unit vectors add up to a vector at right angles to the step.
    private static bool IsEuclideanLevel(NormSum others, Rational[] step)
    {
        if (others.Sites.Length > MostDirections)
            return false;
        var rise = new RootSum();
        foreach (var (site, weight) in others.Sites.Zip(others.Weights))
            rise.AddRoot(weight * Vectors.Dot(site, step), 1 / Vectors.Dot(site, site), 2);
        return rise.IsProvenZero();
    }

    // The weight at the point, and the other sites as seen from it, with those on one line through it set off against each other.
    private static (Rational Hold, NormSum Others) SeenFrom(NormSum term, Rational[] point)
    {
        var (hold, netWeights) = (Rational.Zero, new Dictionary<Rational[], Rational>(VectorComparer.Comparer));
        for (var k = 0; k < term.Sites.Length; k++)
        {
            var (line, side) = NormSum.Direction(Vectors.Difference(term.Sites[k], point));
            hold += side == 0 ? term.Weights[k] : 0;
            netWeights[line] = netWeights.GetValueOrDefault(line) + (side * term.Weights[k]);
        }

        var left = netWeights.Where(net => !net.Value.IsZero).ToList();
        return (hold, new NormSum(
            [.. left.Select(net => Vectors.Times(net.Key, net.Value.Sign))],
            [.. left.Select(net => Rational.Abs(net.Value))],
            term.P));
    }

    // Whether the weighted unit vectors add up to a vector of exactly this length.
    private static bool IsEuclideanStrength(NormSum others, Rational strength)
    {
        if (others.Sites.Length > MostDirections)
            return false;
        var excess = new RootSum();
        excess.Add(-strength * strength);
        foreach (var (first, firstWeight) in others.Sites.Zip(others.Weights))
        {
            foreach (var (second, secondWeight) in others.Sites.Zip(others.Weights))
            {
                var squares = Vectors.Dot(first, first) * Vectors.Dot(second, second);
                excess.AddRoot(firstWeight * secondWeight * Vectors.Dot(first, second), 1 / squares, 2);
            }
        }

        return excess.IsProvenZero();
    }
}
