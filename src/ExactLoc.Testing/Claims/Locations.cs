namespace ExactLoc.Testing.Claims;

/// <summary>Makes locations from the form that pieces have.</summary>
internal static class Locations
{
    /// <summary>A facility at its share of each site, or without sites the point with these coordinates.</summary>
    public static Location Of(ImmutableArray<Site> on, IEnumerable<Rational> at) => on.IsEmpty
        ? Location.Point(at)
        : on.Zip(at, OnSite).Aggregate((placed, next) => placed.And(next));

    private static Location OnSite(Site site, Rational share) =>
        site.IsEdge ? Location.OnEdge(site.Id, share) : Location.OnNode(site.Id);
}
