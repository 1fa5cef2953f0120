using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>The functions of a walk arbitrarily near one point: the criteria, and under the max order their maximum.</summary>
internal sealed class LocalCriteria
{
    private readonly Subdifferential[] _germs;
    private readonly bool _withMaximum;
    private Rational[]? _values;

    /// <summary>Takes criteria that are valid around the point.</summary>
    public LocalCriteria(OrderedSum[] sums, Rational[] point, bool withMaximum)
    {
        (Point, _germs, _withMaximum) = (point, new Subdifferential[sums.Length], withMaximum);
        for (var q = 0; q < sums.Length; q++)
            _germs[q] = new Subdifferential(sums[q], point);
    }

    public Rational[] Point { get; }

    /// <summary>The criteria's values at the point.</summary>
    public Rational[] Values
    {
        get
        {
            if (_values is not null)
                return _values;
            _values = new Rational[_germs.Length];
            for (var q = 0; q < _values.Length; q++)
                _values[q] = Vectors.ValueAt(_germs[q].Tangent([]), Point);
            return _values;
        }
    }

    /// <summary>The <see cref="Subdifferential.Tangent"/> of each function.</summary>
    public Rational[][] Tangents(params Rational[][] directions)
    {
        var tangents = new Rational[_germs.Length + (_withMaximum ? 1 : 0)][];
        for (var q = 0; q < _germs.Length; q++)
            tangents[q] = _germs[q].Tangent(directions);
        if (!_withMaximum)
            return tangents;
        var top = 0;
        for (var q = 1; q < _germs.Length; q++)
        {
            if (Values[q] > Values[top] || (Values[q] == Values[top] && Subdifferential.Compare(tangents[q], tangents[top], directions) > 0))
                top = q;
        }

        tangents[^1] = tangents[top];
        return tangents;
    }
}
