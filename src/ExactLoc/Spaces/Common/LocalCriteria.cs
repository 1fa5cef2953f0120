using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>The functions of a walk arbitrarily near one point: the criteria, and under the max order their maximum.</summary>
internal sealed class LocalCriteria
{
    private readonly Subdifferential[] _subdifferentials;
    private readonly bool _withMaximum;
    private Rational[]? _values;

    /// <summary>Takes criteria that are valid around the point.</summary>
    public LocalCriteria(OrderedSum[] sums, Rational[] point, bool withMaximum)
    {
        (Point, _subdifferentials, _withMaximum) = (point, new Subdifferential[sums.Length], withMaximum);
        for (var q = 0; q < sums.Length; q++)
            _subdifferentials[q] = new Subdifferential(sums[q], point);
    }

    public Rational[] Point { get; }

    /// <summary>The criteria's values at the point.</summary>
    public Rational[] Values
    {
        get
        {
            if (_values is not null)
                return _values;
            _values = new Rational[_subdifferentials.Length];
            for (var q = 0; q < _values.Length; q++)
                _values[q] = Vectors.ValueAt(_subdifferentials[q].Tangent([]), Point);
            return _values;
        }
    }

    /// <summary>The <see cref="Subdifferential.Tangent"/> of each function.</summary>
    public Rational[][] Tangents(params Rational[][] directions)
    {
        var tangents = new Rational[_subdifferentials.Length + (_withMaximum ? 1 : 0)][];
        for (var q = 0; q < _subdifferentials.Length; q++)
            tangents[q] = _subdifferentials[q].Tangent(directions);
        if (!_withMaximum)
            return tangents;
        var top = 0;
        for (var q = 1; q < _subdifferentials.Length; q++)
        {
            var isGreater = Values[q] > Values[top]
                || (Values[q] == Values[top] && Subdifferential.Compare(tangents[q], tangents[top], directions) > 0);
            if (isGreater)
                top = q;
        }

        tangents[^1] = tangents[top];
        return tangents;
    }
}
