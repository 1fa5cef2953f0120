using BenchmarkDotNet.Attributes;
using ExactLoc.NetTopologySuite;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;

namespace ExactLoc.Benchmarks.Plane;

/// <summary>The hull of a million points, warm, beside NetTopologySuite's in doubles.</summary>
[MemoryDiagnoser]
public class HullBenchmarks
{
    private Point2[] _points = [];
    private Coordinate[] _coordinates = [];

    [GlobalSetup]
    public void Prepare()
    {
        _points = [.. PlaneJob.Hull.Rows().Select(row => new Point2(row[0], row[1]))];
        _coordinates = [.. _points.Select(point => point.ToCoordinate())];
    }

    [Benchmark]
    public int Exact() => ConvexPolygon.Hull(_points).Vertices.Length;

    [Benchmark(Baseline = true)]
    public int Nts() => new ConvexHull(_coordinates, GeometryFactory.Default).GetConvexHull().NumPoints;
}

/// <summary>
/// Arrangements, warm, beside NetTopologySuite's indexed noder, which cuts the segments in doubles and builds no faces.
/// </summary>
[MemoryDiagnoser]
public class ArrangementBenchmarks
{
    private Segment2[] _segments = [];
    private Coordinate[][] _lines = [];

    [Params(false, true)]
    public bool Degenerate { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _segments = (Degenerate ? PlaneJob.DegenerateArrangement : PlaneJob.GeneralArrangement).Segments();
        _lines = [.. _segments.Select(segment => segment.ToNts().Coordinates)];
    }

    [Benchmark]
    public int Exact() => Arrangement.Of(_segments).Edges.Count;

    [Benchmark(Baseline = true)]
    public int Nts()
    {
        var noder = new MCIndexNoder(new IntersectionAdder(new RobustLineIntersector()));
        noder.ComputeNodes([.. _lines.Select(line => new NodedSegmentString(line, null))]);
        return noder.GetNodedSubstrings().Count;
    }
}

/// <summary>The lower envelope, warm. NetTopologySuite has none.</summary>
[MemoryDiagnoser]
public class EnvelopeBenchmarks
{
    private readonly Segment2[] _segments = PlaneJob.Envelope.Segments();

    [Benchmark]
    public int Exact() => Envelope2.Lower(_segments).Edges.Length;
}
