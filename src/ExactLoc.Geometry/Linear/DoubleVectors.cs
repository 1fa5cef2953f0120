namespace ExactLoc.Geometry.Linear;

/// <summary>Arithmetic on the doubles that filter. Where two lengths differ, the first operand's counts.</summary>
internal static class DoubleVectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var axis = 0; axis < left.Length; axis++)
            sum += left[axis] * right[axis];
        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="vector"/> to <paramref name="sum"/>.</summary>
    public static void Add(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (var axis = 0; axis < sum.Length; axis++)
            sum[axis] += factor * vector[axis];
    }

    public static double[] Copy(double[] vector) => vector.AsSpan().ToArray();

    /// <summary>The vector at length 1; NaN if it has no length.</summary>
    public static double[] Unit(double[] vector)
    {
        var unit = new double[vector.Length];
        Add(unit, 1 / Math.Sqrt(Dot(vector, vector)), vector);
        return unit;
    }

    /// <summary>How many of the ascending values are below the limit.</summary>
    public static int CountBelow(ReadOnlySpan<double> ascending, double limit)
    {
        int low = 0, high = ascending.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ascending[middle] < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
