using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Placements;

/// <summary>Decides whether facilities can move so that they beat where they were. It is immutable.</summary>
internal sealed class DescentTest
{
    private readonly Polytope _mixes;

    public DescentTest(int criteria, Order order)
    {
        var corners = new Rational[criteria][];
        for (var q = 0; q < criteria; q++)
            (corners[q] = new Rational[criteria])[q] = Rational.One;
        (_mixes, FewestToFall) = (Polytope.Simplex(corners), order is Order.WeakPareto or Order.Max ? criteria : 1);
    }

    /// <summary>How many criteria must fall, while none rises.</summary>
    public int FewestToFall { get; }

    /// <summary>Whether one direction does that, whatever the slopes are within their ranges.</summary>
    /// <remarks>
    /// Take the mixes of criteria that can have slope 0 for every facility. All criteria can fall if there is none (Gordan's
    /// theorem), and one can if none has a share of it (Motzkin's).
    /// </remarks>
    /// <param name="lows">For each facility, the least slope of each criterion.</param>
    /// <param name="highs">The greatest slopes.</param>
    public bool Exists(Rational[][] lows, Rational[][] highs)
    {
        var mixes = _mixes;
        for (var j = 0; j < lows.Length && mixes is not null; j++)
        {
            mixes = mixes.Clip(new AffineForm(0, highs[j]));
            mixes = mixes?.Clip(new AffineForm(0, Array.ConvertAll(lows[j], slope => -slope)));
        }

        if (mixes is null)
            return true;
        for (var q = 0; q < _mixes.Vertices.Length && FewestToFall == 1; q++)
        {
            if (Array.TrueForAll(mixes.Vertices, mix => mix[q].IsZero))
                return true;
        }

        return false;
    }
}
