namespace ExactLoc.Gauges;

/// <summary>A weighted distance in a frame, with the facets of its gauge that may count in some box.</summary>
internal readonly record struct Term(Term.Source Of, int[] Facets)
{
    public Gauge Gauge => Of.Pull.Gauge;

    /// <summary>The same term, less the facets that are shorter than another all over the box and just beyond it.</summary>
    public Term Narrow(Box box)
    {
        var facets = Facets;
        if (facets.Length == 1)
            return this;
        Span<double> values = stackalloc double[Math.Min(facets.Length, Shape.MostCorners)];
        values = facets.Length > values.Length ? new double[facets.Length] : values;
        var (normals, radius, best) = (Gauge.RoundedNormals, box.Radius, 0);
        for (var k = 0; k < facets.Length; k++)
        {
            values[k] = Length(facets[k], box.Center);
            best = values[k] > values[best] ? k : best;
        }

        var (longest, leading, kept) = (values[best], facets[best] * radius.Length, 0);
        for (var k = 0; k < facets.Length; k++)
        {
            var (lead, own) = (longest - values[k], facets[k] * radius.Length);
            for (var axis = 0; axis < radius.Length; axis++)
                lead -= Math.Abs(normals[leading + axis] - normals[own + axis]) * radius[axis];
            values[k] = lead;
            kept += lead > Frame.Slack ? 0 : 1;
        }

        if (kept == facets.Length)
            return this;
        if (kept == 1)
            return new Term(Of, Gauge.Alone[facets[best]]);
        var rest = new int[kept];
        for (var k = facets.Length - 1; k >= 0; k--)
        {
            if (values[k] <= Frame.Slack)
                rest[--kept] = facets[k];
        }

        return new Term(Of, rest);
    }

    /// <summary>Bounds that hold the rounded weight times the distance strictly between them, all over the box.</summary>
    public void Range(Box box, out double low, out double high)
    {
        (low, high) = (double.NegativeInfinity, double.NegativeInfinity);
        foreach (var facet in Facets)
        {
            var (middle, spread) = (Length(facet, box.Center), 0.0);
            var normal = Normal(facet);
            for (var axis = 0; axis < normal.Length; axis++)
                spread += Math.Abs(normal[axis]) * box.Radius[axis];
            (low, high) = (Math.Max(low, middle - spread), Math.Max(high, middle + spread));
        }

        low = (Of.Weight * (low - Frame.Slack)) - Frame.Underflow;
        high = (Of.Weight * (high + Frame.Slack)) + Frame.Underflow;
    }

    public ReadOnlySpan<double> Normal(int facet) => Gauge.RoundedNormals.AsSpan(facet * Of.At.Length, Of.At.Length);

    /// <summary>The facet's rounded normal times the way from the demand to the point.</summary>
    public double Length(int facet, double[] point)
    {
        var (normals, at, length) = (Gauge.RoundedNormals, Of.At, 0.0);
        for (int axis = 0, start = facet * at.Length; axis < at.Length; axis++)
            length += normals[start + axis] * (point[axis] - at[axis]);
        return length;
    }

    /// <summary>Adds a multiple of the facet's weighted distance to a form: the gradient, then the constant.</summary>
    public void AddTo(Rational[] form, int facet, Rational factor)
    {
        var (normal, at, weight) = (Gauge.Normals[facet], Of.Pull.At, factor * Of.Pull.Weight);
        for (var axis = 0; axis < normal.Length; axis++)
        {
            var slope = weight * normal[axis];
            form[axis] += slope;
            form[^1] -= slope * at[axis];
        }
    }

    /// <summary>A pull with its numbers rounded.</summary>
    /// <param name="Pull">The exact numbers.</param>
    /// <param name="Weight">The weight that goes with the rounded normals, at most 1.</param>
    /// <param name="At">The demand in the frame.</param>
    internal sealed record Source(Pull Pull, double Weight, double[] At);
}
