using System.Numerics;
using ExactLoc.Cells;

namespace ExactLoc.Dominance;

/// <summary>
/// The value vectors that some point of a cell beats: its image plus the positive orthant, less some faces of that.
/// </summary>
/// <param name="Bounds">The half-spaces whose intersection it is.</param>
/// <param name="UnbeatenFaces">The largest faces of the cell's closure that the cell does not beat itself.</param>
internal sealed record DominatedRegion(ValueBound[] Bounds, int[][] UnbeatenFaces)
{
    /// <param name="cell">The cell.</param>
    /// <param name="weak">Whether beating takes being better in all criteria. Then the region is the interior.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static DominatedRegion Of(Cell cell, bool weak, CancellationToken cancellation = default)
    {
        var image = new UpperImage(cell, cancellation);
        var unbeaten = weak ? UpperImage.Largest(image.Facets.ConvertAll(image.WithoutRays)) : image.BoundedFaces();
        var faces = unbeaten.ConvertAll(face => image.CornersOf(face.Members)).ToArray();
        if (weak)
            return new DominatedRegion([.. image.Facets.ConvertAll(facet => facet.Bound with { IsStrict = true })], faces);

        // On a bounded face the cell only ties, and a face that rests on a gap of the cell is never reached.
        foreach (var gap in cell.Without)
            unbeaten.AddRange(image.FacesOver(gap));
        var missing = UpperImage.Largest(unbeaten);
        var bounds = missing.ConvertAll(face => face.Bound with { IsStrict = true });
        foreach (var facet in image.Facets)
        {
            if (!missing.Exists(face => face.Members == facet.Members))
                bounds.Add(facet.Bound);
        }

        return new DominatedRegion([.. bounds], faces);
    }
}

/// <summary>A face of an <see cref="UpperImage"/>.</summary>
/// <param name="Members">
/// A bit for each corner of the cell on it, and after these one for each axis along which it is unbounded.
/// </param>
/// <param name="Bound">A valid bound whose border meets the upper image in just this face.</param>
internal sealed record ImageFace(BigInteger Members, ValueBound Bound)
{
    public bool Holds(BigInteger members) => (Members & members) == members;

    public ImageFace Meet(ImageFace other) => new(Members & other.Members, Bound.StrictSum(other.Bound));
}
