namespace ExactLoc.Placements;

/// <summary>A placement that was tried: its integer values, its sites' codes, and each facility's share of its edge.</summary>
internal sealed record Sample<T>(T[] Values, int[] Codes, Rational[] Shares);
