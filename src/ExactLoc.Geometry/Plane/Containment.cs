namespace ExactLoc.Geometry;

/// <summary>Where a point lies with respect to a closed set of the plane.</summary>
public enum Containment
{
    /// <summary>Not in the set.</summary>
    Outside,

    /// <summary>On its boundary. A set without area is all boundary.</summary>
    Boundary,

    /// <summary>In its interior.</summary>
    Inside,
}
