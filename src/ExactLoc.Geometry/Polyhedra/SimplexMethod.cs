using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// The simplex method in homogeneous coordinates, on a corner of independent rows: its point and an edge for each row.
/// </summary>
/// <remarks>
/// After a step that gains nothing, the next follows Bland's rule of least indices, so the method cannot cycle.
/// </remarks>
internal sealed class SimplexMethod
{
    private readonly IntegerVector[] _rows;
    private readonly SimplicialCone _corner;
    private readonly CancellationToken _cancellation;

    public SimplexMethod(int width, IntegerVector[] inequalities, IntegerVector[] equations, CancellationToken cancellation)
    {
        // Row 0 is "the first coordinate is not negative". It stays first in the basis, so its ray is the point.
        _rows = [IntegerVector.Unit(width, 0), .. inequalities];
        _corner = new SimplicialCone(width, _rows, equations, cancellation);
        _cancellation = cancellation;
    }

    public IntegerVector Point => _corner.Rays[0];

    /// <summary>
    /// Moves to a feasible corner, by the dual method for a cost that the first corner minimises. False if there is none.
    /// </summary>
    public bool FindFeasible()
    {
        if (_corner.Basis is not [0, ..])
            return false;
        var cost = _corner.Basis.Aggregate(_rows[0], (sum, row) => IntegerVector.Combine(1, sum, -1, _rows[row]));
        for (var isStalled = false; MostViolated(isStalled) is >= 0 and var row;)
        {
            var (best, price) = (-1, Rational.Zero);
            for (var edge = 1; edge < _corner.Rays.Count; edge++)
            {
                if (_rows[row].Dot(_corner.Rays[edge]) is not { Sign: > 0 } rise)
                    continue;
                var ratio = cost.Dot(_corner.Rays[edge]) / rise;
                if (best < 0 || ratio < price || (ratio == price && _corner.Basis[edge] < _corner.Basis[best]))
                    (best, price) = (edge, ratio);
            }

            if (best < 0)
                return false;
            Pivot(best, row);
            isStalled = price.IsZero;
        }

        return true;
    }

    /// <summary>
    /// Moves from a feasible corner to one of least cost and returns null, or returns a direction of endless descent.
    /// </summary>
    public IntegerVector? Descend(IntegerVector cost)
    {
        foreach (var line in _corner.Lines)
        {
            if (cost.SignOfDot(line) is not 0 and var sign)
                return sign < 0 ? line : line.Negated();
        }

        for (var isStalled = false; SteepestEdge(cost, isStalled) is >= 0 and var edge;)
        {
            // The nearest row has the least slack / fall. Cross-multiplying spares the divisions.
            var (nearest, slack, fall) = (-1, Rational.One, Rational.Zero);
            for (var row = 1; row < _rows.Length && !slack.IsZero; row++)
            {
                if (_rows[row].SignOfDot(_corner.Rays[edge]) >= 0)
                    continue;
                var (ownSlack, ownFall) = (_rows[row].Dot(Point), -_rows[row].Dot(_corner.Rays[edge]));
                if (ownSlack * fall < slack * ownFall)
                    (nearest, slack, fall) = (row, ownSlack, ownFall);
            }

            if (nearest < 0)
                return _corner.Rays[edge];
            Pivot(edge, nearest);
            isStalled = slack.IsZero;
        }

        return null;
    }

    private int MostViolated(bool takeFirst)
    {
        var (worst, least) = (-1, Rational.Zero);
        for (var row = 1; row < _rows.Length && !(takeFirst && worst >= 0); row++)
        {
            if (_rows[row].SignOfDot(Point) < 0 && _rows[row].Dot(Point) is var value && value < least)
                (worst, least) = (row, value);
        }

        return worst;
    }

    private int SteepestEdge(IntegerVector cost, bool takeFirst)
    {
        var (best, steepest) = (-1, Rational.Zero);
        for (var edge = 1; edge < _corner.Rays.Count; edge++)
        {
            var ray = _corner.Rays[edge];
            if (cost.Dot(ray) is not { Sign: < 0 } change)
                continue;
            var squaredSlope = change * change / ray.Dot(ray);
            if (best < 0 || (takeFirst ? _corner.Basis[edge] < _corner.Basis[best] : squaredSlope > steepest))
                (best, steepest) = (edge, squaredSlope);
        }

        return best;
    }

    /// <summary>Moves along an edge to a row, which takes the place of the edge's own.</summary>
    private void Pivot(int edge, int row)
    {
        _cancellation.ThrowIfCancellationRequested();
        var ray = _rows[row].SignOfDot(_corner.Rays[edge]) > 0 ? _corner.Rays[edge] : _corner.Rays[edge].Negated();
        Subspace.Project(_corner.Rays, _rows[row], ray);
        (_corner.Rays[edge], _corner.Basis[edge]) = (ray, row);
    }
}
