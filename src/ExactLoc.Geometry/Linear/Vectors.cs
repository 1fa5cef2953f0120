using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Linear;

/// <summary>Arithmetic on coordinate arrays. Where two lengths differ, the first operand's counts.</summary>
internal static class Vectors
{
    public static Rational Dot(ReadOnlySpan<Rational> left, ReadOnlySpan<Rational> right)
    {
        var sum = left[0] * right[0];
        for (var k = 1; k < left.Length; k++)
            sum += left[k] * right[k];
        return sum;
    }

    /// <summary>The value of a form, which is a gradient and then a constant.</summary>
    public static Rational ValueAt(Rational[] form, Rational[] point) => Dot(point, form) + form[^1];

    public static Rational[] Copy(Rational[] vector) => vector.AsSpan().ToArray();

    public static Rational[] Times(ReadOnlySpan<Rational> vector, Rational factor)
    {
        var product = new Rational[vector.Length];
        for (var k = 0; k < product.Length; k++)
            product[k] = factor * vector[k];
        return product;
    }

    public static Rational[] Join(ReadOnlySpan<Rational> first, ReadOnlySpan<Rational> second)
    {
        var both = new Rational[first.Length + second.Length];
        first.CopyTo(both);
        second.CopyTo(both.AsSpan(first.Length));
        return both;
    }

    public static Rational[] Sum(ReadOnlySpan<Rational> left, ReadOnlySpan<Rational> right)
    {
        var sum = new Rational[left.Length];
        for (var k = 0; k < sum.Length; k++)
            sum[k] = left[k] + right[k];
        return sum;
    }

    public static Rational[] Difference(ReadOnlySpan<Rational> left, ReadOnlySpan<Rational> right)
    {
        var difference = new Rational[left.Length];
        for (var k = 0; k < difference.Length; k++)
            difference[k] = left[k] - right[k];
        return difference;
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="vector"/> to <paramref name="sum"/>.</summary>
    public static void Add(Rational[] sum, Rational factor, ReadOnlySpan<Rational> vector)
    {
        var isOne = factor == Rational.One;
        for (var k = 0; k < sum.Length; k++)
            sum[k] += isOne ? vector[k] : factor * vector[k];
    }

    /// <summary>The size of the largest coordinate.</summary>
    public static Rational Size(ReadOnlySpan<Rational> vector)
    {
        var size = Rational.Zero;
        foreach (var coordinate in vector)
            size = Rational.Max(size, Rational.Abs(coordinate));
        return size;
    }

    /// <summary>The l1 norm.</summary>
    public static Rational SumOfSizes(ReadOnlySpan<Rational> vector)
    {
        var sum = Rational.Zero;
        foreach (var coordinate in vector)
            sum += Rational.Abs(coordinate);
        return sum;
    }

    /// <summary>The indices of the numbers, least number first. Unlike a sort of numbers, this one is precompiled.</summary>
    public static int[] Ascending(Rational[] numbers)
    {
        var order = Ranges.Below(numbers.Length);
        Array.Sort(order, (left, right) => numbers[left].CompareTo(numbers[right]));
        return order;
    }

    /// <summary>The point at <paramref name="share"/> of the way from one point to another.</summary>
    public static Rational[] Lerp(Rational[] start, Rational[] end, Rational share)
    {
        var between = new Rational[start.Length];
        for (var k = 0; k < between.Length; k++)
            between[k] = start[k] == end[k] ? start[k] : start[k] + (share * (end[k] - start[k]));
        return between;
    }

    public static Rational[] Mean(Rational[][] points)
    {
        var mean = new Rational[points[0].Length];
        for (var k = 0; k < mean.Length; k++)
        {
            foreach (var point in points)
                mean[k] += point[k];
            mean[k] /= points.Length;
        }

        return mean;
    }

    public static Rational[] OnAxis(int dimension, int axis, Rational length)
    {
        var vector = new Rational[dimension];
        vector[axis] = length;
        return vector;
    }
}
