using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A weighted distance in a frame, with the facets of its gauge that may count in some box.</summary>
internal readonly record struct ActiveFacets(ActiveFacets.RoundedGauge Of, int[] Facets)
{
    public Gauge Gauge => Of.Gauge;

    /// <summary>The same term, less the facets that are shorter than another all over the box and just beyond it.</summary>
    public ActiveFacets Narrow(FrameBox box)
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
            kept += lead > UnitCubeFrame.Slack ? 0 : 1;
        }

        if (kept == facets.Length)
            return this;
        if (kept == 1)
            return new ActiveFacets(Of, Gauge.Alone[facets[best]]);
        var rest = new int[kept];
        for (var k = facets.Length - 1; k >= 0; k--)
        {
            if (values[k] <= UnitCubeFrame.Slack)
                rest[--kept] = facets[k];
        }

        return new ActiveFacets(Of, rest);
    }

    /// <summary>Bounds that hold the rounded weight times the distance strictly between them, all over the box.</summary>
    /// <param name="box">The box.</param>
    /// <param name="tilt">The gradient of a function that is 0 in the box's middle and is taken off first.</param>
    /// <param name="low">The lower bound.</param>
    /// <param name="high">The upper bound.</param>
    public void Range(FrameBox box, ReadOnlySpan<double> tilt, out double low, out double high)
    {
        (low, high) = (double.NegativeInfinity, double.NegativeInfinity);
        foreach (var facet in Facets)
        {
            var (middle, spread) = (Of.Weight * Length(facet, box.Center), 0.0);
            var normal = Normal(facet);
            for (var axis = 0; axis < normal.Length; axis++)
                spread += Math.Abs((Of.Weight * normal[axis]) - tilt[axis]) * box.Radius[axis];
            (low, high) = (Math.Max(low, middle - spread), Math.Max(high, middle + spread));
        }

        // The tilt is exact as it stands, and adds roundings of its own size.
        var size = Of.Weight;
        foreach (var slope in tilt)
            size += Math.Abs(slope);
        var slack = (size * UnitCubeFrame.Slack) + UnitCubeFrame.Underflow;
        (low, high) = (low - slack, high + slack);
    }

    /// <summary>Adds a multiple of the mean of the rounded gradients by each facet.</summary>
    public void AddGradient(Span<double> sum, double factor)
    {
        foreach (var facet in Facets)
            DoubleVectors.Add(sum, factor * Of.Weight / Facets.Length, Normal(facet));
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

    /// <summary>The rounded normal that rises most in a direction; with a sign of −1, the one that rises least.</summary>
    public ReadOnlySpan<double> Steepest(double[] direction, int sign)
    {
        var (steepest, most) = (0, double.NegativeInfinity);
        foreach (var facet in Facets)
        {
            if (sign * DoubleVectors.Dot(direction, Normal(facet)) is var slope && slope > most)
                (steepest, most) = (facet, slope);
        }

        return Normal(steepest);
    }

    /// <summary>A weighted gauge with its numbers rounded.</summary>
    /// <param name="term">The exact numbers.</param>
    /// <param name="weight">The weight that goes with the rounded normals, at most 1.</param>
    /// <param name="at">The demand in the frame.</param>
    internal sealed class RoundedGauge(WeightedGauge term, double weight, double[] at)
    {
        // A search mostly asks for the same few neighbouring facets. Threads may race here: entries never change.
        private readonly CachedForm?[] _known = new CachedForm?[4];

        public Gauge Gauge { get; } = term.Gauge;

        public double Weight => weight;

        public double[] At => at;

        /// <summary>The weighted distance by one facet: the gradient, then the constant. It must not be changed.</summary>
        public Rational[] FormOf(int facet)
        {
            ref var slot = ref _known[facet % _known.Length];
            if (slot is { } known && known.Facet == facet)
                return known.Form;
            var (normal, form) = (Gauge.Normals[facet], new Rational[at.Length + 1]);
            for (var axis = 0; axis < normal.Length; axis++)
            {
                form[axis] = term.Weight * normal[axis];
                form[^1] -= form[axis] * term.At[axis];
            }

            slot = new CachedForm(facet, form);
            return form;
        }

        private sealed record CachedForm(int Facet, Rational[] Form);
    }
}
