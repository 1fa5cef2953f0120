namespace ExactLoc.Testing.Exhaustive;

/// <summary>The affine map that takes given values at given points, on the points' affine hull.</summary>
internal sealed class Interpolation
{
    // Rows of 1, coordinates and values, in echelon form.
    private readonly List<(int Pivot, Rational[] Row)> _basis = [];

    /// <summary>Adds a point, and tells whether its values agree with those before.</summary>
    public bool TryAdd(IReadOnlyList<Rational> point, IReadOnlyList<Rational> values)
    {
        var row = Reduce([1, .. point, .. values]);
        var pivot = Array.FindIndex(row, number => !number.IsZero);
        if (pivot >= 0 && pivot <= point.Count)
            _basis.Add((pivot, row));
        return pivot <= point.Count;
    }

    public Rational[] At(Rational[] point) =>
        [.. Reduce([1, .. point, .. new Rational[_basis[0].Row.Length - point.Length - 1]]).Skip(point.Length + 1)
            .Select(value => -value)];

    private Rational[] Reduce(Rational[] start) => _basis.Aggregate(
        start, (row, basis) =>
            [.. row.Zip(basis.Row, (own, other) => own - (row[basis.Pivot] / basis.Row[basis.Pivot] * other))]);
}
