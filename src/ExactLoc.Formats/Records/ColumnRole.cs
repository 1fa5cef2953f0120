namespace ExactLoc.Formats;

/// <summary>What a column of a table, or an attribute of a GIS file, stands for.</summary>
public enum ColumnRole
{
    /// <summary>The id of a node, a point or an edge.</summary>
    Id,

    /// <summary>The node where an edge starts, or the site of a cost.</summary>
    From,

    /// <summary>The node where an edge ends, or the demand of a cost.</summary>
    To,

    /// <summary>An edge's length, or a cost.</summary>
    Length,

    /// <summary>Whether an edge is one-way.</summary>
    OneWay,

    /// <summary>The first coordinate in a plane.</summary>
    X,

    /// <summary>The second coordinate in a plane.</summary>
    Y,

    /// <summary>The longitude in degrees.</summary>
    Lon,

    /// <summary>The latitude in degrees.</summary>
    Lat,
}
