using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Networks.Single;

/// <summary>Incumbents of three criteria and more: the unbeaten points, in a k-d tree.</summary>
internal sealed class PointCloud : Incumbents
{
    private readonly OrthantIndex _index;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointCloud(ReadOnlySpan<double> points, int criteria, Overtime overtime)
        : base(criteria)
    {
        // A double is below another just if the next one up is not above it.
        var raised = new double[points.Length];
        for (var k = 0; k < raised.Length; k++)
            raised[k] = Math.BitIncrement(points[k]);
        var all = new int[points.Length / criteria];
        for (var k = 0; k < all.Length; k++)
            all[k] = k;
        var whole = new OrthantIndex(raised, criteria, all, overtime.Check);
        List<int> unbeaten = [];
        foreach (var k in all)
        {
            overtime.CheckNowAndThen(k);
            if (whole.AnyUnder(points.Slice(k * criteria, criteria)) < 0)
                unbeaten.Add(k);
        }

        _index = new OrthantIndex(raised, criteria, [.. unbeaten], overtime.Check);
    }

    protected override bool Beat(ReadOnlySpan<double> point) => _index.AnyUnder(point) >= 0;
}
