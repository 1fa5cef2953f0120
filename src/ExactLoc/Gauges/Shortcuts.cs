namespace ExactLoc.Gauges;

/// <summary>How much of a problem's structure is used. Each level is tested against those before it.</summary>
internal enum Shortcuts
{
    /// <summary>Every problem is subdivided.</summary>
    None,

    /// <summary>Convex problems are walked, the plane like any other space.</summary>
    Convex,

    /// <summary>In the plane, the walk goes once around each vertex.</summary>
    Planar,

    /// <summary>Two medians that separate by axes are chained.</summary>
    All,
}
