namespace ExactLoc.Geometry.Linear;

/// <summary>Nearest points under the Euclidean distance. They are rational.</summary>
internal static class EuclideanProjection
{
    /// <summary>The point of the corners' hull that is nearest to the target, by Wolfe's algorithm.</summary>
    public static Rational[] InHull(Rational[][] corners, Rational[] target)
    {
        List<Rational[]> support = [corners[0]];
        List<Rational> shares = [1];
        for (var point = corners[0]; ;)
        {
            var away = Vectors.Difference(point, target);
            var entering = corners.MinBy(corner => Vectors.Dot(away, corner))!;
            if (Vectors.Dot(away, entering) >= Vectors.Dot(away, point))
                return point;
            support.Add(entering);
            shares.Add(0);
            point = Settle(support, shares, target);
        }
    }

    /// <summary>The nearest point of the corners' affine hull, and each corner's share in it.</summary>
    public static (Rational[] Point, Rational[] Shares) InSpan(IReadOnlyList<Rational[]> corners, Rational[] target)
    {
        // Gram-Schmidt. Each vector carries its shares behind its coordinates.
        var dimension = target.Length;
        var point = Marked(0);
        List<Rational[]> basis = [];
        for (var k = 1; k < corners.Count && basis.Count < dimension; k++)
        {
            var step = Vectors.Difference(Marked(k), Marked(0));
            foreach (var known in basis)
                Vectors.Add(step, -Along(step, known), known);
            if (Vectors.Size(step.AsSpan(0, dimension)).IsZero)
                continue;
            basis.Add(step);
            Vectors.Add(point, Along(Vectors.Difference(target, point), step), step);
        }

        return (point[..dimension], point[dimension..]);

        Rational[] Marked(int k) => [.. corners[k], .. Vectors.OnAxis(corners.Count, k, 1)];

        Rational Along(Rational[] vector, Rational[] axis) =>
            Vectors.Dot(axis.AsSpan(0, dimension), vector) / Vectors.Dot(axis.AsSpan(0, dimension), axis);
    }

    // Moves toward the nearest point of the support's span, and drops each corner whose share falls to 0 on the way.
    private static Rational[] Settle(List<Rational[]> support, List<Rational> shares, Rational[] target)
    {
        while (true)
        {
            var (point, wanted) = InSpan(support, target);
            var reach = Rational.One;
            for (var k = 0; k < wanted.Length; k++)
                reach = wanted[k].Sign < 0 ? Rational.Min(reach, shares[k] / (shares[k] - wanted[k])) : reach;
            for (var k = wanted.Length - 1; k >= 0; k--)
            {
                shares[k] += reach * (wanted[k] - shares[k]);
                if (!shares[k].IsZero)
                    continue;
                shares.RemoveAt(k);
                support.RemoveAt(k);
            }

            if (reach == 1)
                return point;
        }
    }
}
