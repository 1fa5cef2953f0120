using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Tests.Placements;

/// <summary>The optimal placements among some cells, as a set: it does not matter how they are cut up or spelled.</summary>
internal sealed class OptimalSet(NetworkInstance instance, IReadOnlyList<Cell> cells)
{
    private readonly IReadOnlyList<Cell> _optimal =
        Optima.Keep(cells, instance.Problem.Order, new SolveRun(new SolveOptions { Threads = 1 }));

    /// <summary>
    /// Compares the two at the middle of every face of their cells, open or not, and the values with the definition.
    /// </summary>
    public static void AssertSame(OptimalSet expected, OptimalSet actual)
    {
        foreach (var places in expected.Probes().Concat(actual.Probes()).DistinctBy(Text))
        {
            var isOptimal = expected.Holds(places);
            Assert.True(isOptimal == actual.Holds(places), $"{Text(places)} is {(isOptimal ? "missing" : "not optimal")}");
        }
    }

    /// <summary>Checks the values that cells claim, at their corners and inside.</summary>
    public static void AssertTrueValues(NetworkInstance instance, IEnumerable<Cell> cells)
    {
        var distances = new PlainDistances(instance);
        foreach (var cell in cells)
        {
            var corners = cell.Corners.Where((_, k) => cell.Includes(k))
                .Append(new Corner(cell.Shape.InnerPoint(), cell.InnerValues()));
            foreach (var corner in corners)
                Assert.Equal(distances.Values(Places(instance, cell.Host, corner.At)), corner.Values);
        }
    }

    private static string Text((int Code, Rational Share)[] places) => string.Join(" + ", places);

    private static (int Code, Rational Share)[] Places(NetworkInstance instance, Host host, Rational[] at) =>
    [
        .. host.Codes.ToArray().Zip(at, (code, share) => code < instance.NodeCount || !share.IsInteger
            ? (code, share)
            : ((share.IsZero ? instance.Network.Tails : instance.Network.Heads)[code - instance.NodeCount], Rational.Zero))
            .Order(),
    ];

    private IEnumerable<(int Code, Rational Share)[]> Probes() =>
        from cell in _optimal
        from face in cell.Shape.Faces().SelectMany(faces => faces)
        select Places(instance, cell.Host, cell.Shape.Face(face).InnerPoint());

    private bool Holds((int Code, Rational Share)[] places) =>
        _optimal.Any(cell => Spellings(cell.Host.Codes.ToArray(), places).Any(at => Holds(cell, at)));

    private static bool Holds(Cell cell, Rational[] at) =>
        cell.Shape.Contains(at) && !cell.Without.Any(face => cell.Shape.Face(face).Contains(at));

    // Each way to give the places to the sites, as shares.
    private IEnumerable<Rational[]> Spellings(int[] codes, (int Code, Rational Share)[] places) => codes.Length == 0
        ? [[]]
        : from k in Enumerable.Range(0, places.Length)
          from share in Shares(codes[0], places[k])
          from rest in Spellings(codes[1..], [.. places[..k], .. places[(k + 1)..]])
          select (Rational[])[share, .. rest];

    private IEnumerable<Rational> Shares(int code, (int Code, Rational Share) place)
    {
        if (code == place.Code)
            yield return place.Share;
        if (code >= instance.NodeCount && instance.Network.Tails[code - instance.NodeCount] == place.Code)
            yield return 0;
        if (code >= instance.NodeCount && instance.Network.Heads[code - instance.NodeCount] == place.Code)
            yield return 1;
    }
}
