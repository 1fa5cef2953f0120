namespace ExactLoc.Geometry.Plane;

/// <summary>The sizes of planar structures in words.</summary>
internal static class Counts
{
    public static string Text(int vertices, int edges) => $"{Of(vertices, "vertex", "vertices")}, {Of(edges, "edge", "edges")}";

    public static string Text(int vertices, int edges, int faces) => $"{Text(vertices, edges)}, {Of(faces, "face", "faces")}";

    private static string Of(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
