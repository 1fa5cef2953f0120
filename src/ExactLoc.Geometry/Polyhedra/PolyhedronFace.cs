namespace ExactLoc.Geometry;

/// <summary>A face of a <see cref="Polyhedron"/>, as ascending indices into the polyhedron's lists.</summary>
public sealed class PolyhedronFace
{
    internal PolyhedronFace(ImmutableArray<int> vertices, ImmutableArray<int> rays, ImmutableArray<int> inequalities) =>
        (Vertices, Rays, Inequalities) = (vertices, rays, inequalities);

    /// <summary>The <see cref="Polyhedron.Vertices"/> on the face.</summary>
    public ImmutableArray<int> Vertices { get; }

    /// <summary>The <see cref="Polyhedron.Rays"/> along the face.</summary>
    public ImmutableArray<int> Rays { get; }

    /// <summary>The <see cref="Polyhedron.Inequalities"/> that are 0 on all of the face. A facet has one.</summary>
    public ImmutableArray<int> Inequalities { get; }
}
