namespace ExactLoc.Benchmarks.Plane;

/// <summary>A planar job on seeded random input, for whole processes and warm runs alike.</summary>
/// <param name="Command">The word that <c>exactloc geometry</c> and the CGAL peer both take.</param>
/// <param name="Count">The number of points or segments.</param>
/// <param name="Reach">The size of the largest coordinate.</param>
/// <param name="Target">The greatest share of CGAL's time that it should take.</param>
internal sealed record PlaneJob(string Command, int Count, int Reach, double Target)
{
    public static readonly PlaneJob Hull = new("hull", 1_000_000, 1_000_000_000, 1);
    public static readonly PlaneJob Envelope = new("envelope", 200_000, 1_000_000, 1);
    public static readonly PlaneJob GeneralArrangement = new("arrangement", 2_000, 1_000_000, 1.0 / 3);
    public static readonly PlaneJob DegenerateArrangement = new("arrangement", 1_500, 25, 1.0 / 3);

    /// <summary>The coordinates of each point or segment. No segment is vertical, because the peer takes none.</summary>
    public IEnumerable<int[]> Rows()
    {
        var random = new Random(1);
        return Enumerable.Range(0, int.MaxValue)
            .Select(_ => Enumerable.Range(0, Command == "hull" ? 2 : 4).Select(_ => random.Next(-Reach, Reach + 1)).ToArray())
            .Where(row => row.Length == 2 || row[0] != row[2])
            .Take(Count);
    }

    public Segment2[] Segments() => [.. Rows().Select(row => new Segment2(new(row[0], row[1]), new(row[2], row[3])))];
}
