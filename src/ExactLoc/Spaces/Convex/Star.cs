namespace ExactLoc.Spaces.Convex;

/// <summary>What a walk optimises: a range of its functions. A better point improves one at no cost; if weak, all.</summary>
internal sealed record FunctionRange(int First, int Count, bool IsWeak);

/// <summary>An optimal edge that leaves a vertex.</summary>
/// <param name="Direction">Coprime integers.</param>
/// <param name="Tangents">The form of each function on the edge.</param>
/// <param name="IsMaximal">Whether it lies in no larger optimal face.</param>
internal sealed record Spoke(Rational[] Direction, Rational[][] Tangents, bool IsMaximal);

/// <summary>The optimal faces through a vertex of the complex on whose faces all functions are affine.</summary>
/// <param name="Spokes">The edges.</param>
/// <param name="Faces">For each maximal face of two or more dimensions, numbers that name it alike from all its vertices.</param>
internal sealed record Star(List<Spoke> Spokes, List<Rational[]> Faces);
