using ExactLoc.Cells;

namespace ExactLoc.Pipeline;

/// <summary>Where a problem's facilities may stand: what the shared steps must know to turn cells into locations.</summary>
internal interface ILocationSpace
{
    /// <summary>The values to minimise at a location, straight from their definition.</summary>
    /// <exception cref="InvalidInputException">The location is not feasible.</exception>
    Rational[] Evaluate(Location location);

    /// <summary>The same locations on the smallest host that holds them all, in the one spelling that answers use.</summary>
    Cell Normalize(Cell cell);

    ImmutableArray<Site> SitesOf(Host host);
}
