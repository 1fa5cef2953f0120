using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>An extreme ray of a <see cref="Cone"/>.</summary>
internal sealed class ConeRay(IntegerVector direction, int[] tight)
{
    public IntegerVector Direction { get; } = direction;

    /// <summary>The rows that have cut the cone and are 0 on the ray, as ascending places in the order of insertion.</summary>
    public int[] Tight { get; set; } = tight;

    /// <summary>The rays with which this one spans a face.</summary>
    public List<ConeRay> Neighbors { get; } = new(direction.Length - 1);

    /// <summary>The first in the chain of waiting rows that know this ray to violate them, or -1.</summary>
    public int Conflict { get; set; } = -1;

    /// <summary>The last row that was evaluated here.</summary>
    public int SeenRow { get; set; } = -1;

    /// <summary>That row's value.</summary>
    public Rational Value { get; set; }
}
