namespace ExactLoc.Execution;

/// <summary>
/// What a run has done and what it was spared, so that a test can tell that a fast path ran. Any thread may add.
/// </summary>
/// <remarks>A run has counters only if it is given some, so counting costs other runs one test for null.</remarks>
internal sealed class Counters
{
    private readonly long[] _counts = new long[Enum.GetValues<Counter>().Length];

    public long this[Counter counter] => Interlocked.Read(ref _counts[(int)counter]);

    public void Add(Counter counter, long count = 1) => Interlocked.Add(ref _counts[(int)counter], count);
}

/// <summary>The things that are counted.</summary>
internal enum Counter
{
    // Networks.
    BruteForceCells,
    DemandSearches,
    HierarchySearches,
    CorrectingSearches,

    // One facility on a network.
    TreesFolded,
    BatchesTraced,
    BatchesPruned,
    DemandsGrouped,
    RanksSettled,
    KineticSweeps,
    EdgesPruned,
    StretchesPruned,

    // Several facilities.
    TuplesPruned,
    SitesDropped,
    PositionBoxesPruned,
    PositionBoxesDescending,
    HostsCut,
    HostsGrown,
    BranchesPruned,
    SitesFixed,

    // Spaces.
    SearchBoxesPruned,
    SearchBoxesDescending,
    SearchBoxesCut,
    PlanarStars,
    SpatialStars,
    LexicographicFaces,
    MedianChainSteps,

    // Pairs of a segment and a rival: those on which doubles took something away, and those left to exact arithmetic.
    DominanceFiltered,
    DominanceExact,
}
