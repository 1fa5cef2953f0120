using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>A planar criterion over the map, in doubles and up to a positive factor. It is good for pictures only.</summary>
internal sealed class HeightField
{
    private const int CostOfPower = 40;

    private readonly PointD[] _points;
    private readonly Func<PointD, double>[] _lengths;
    private readonly double[] _weights, _factors, _products;
    private readonly bool _needsOrder;

    /// <param name="space">The problem.</param>
    /// <param name="criterion">The criterion's index.</param>
    /// <param name="points">Where the map shows each demand point.</param>
    /// <param name="unit">The length of a unit of the map.</param>
    public HeightField(SpaceInstance space, int criterion, PointD[] points, Rational unit)
    {
        var (demands, distances) = (space.Criteria[criterion], space.Distances[criterion]);
        var measures = distances.Distinct().ToDictionary(distance => distance, distance => Measure(space, distance, unit));
        _points = Array.ConvertAll(demands.Indices, index => points[index]);
        _lengths = Array.ConvertAll(distances, distance => measures[distance].Length);
        _weights = Normalized([.. demands.Weights.Select((weight, k) => weight * measures[distances[k]].Factor)]);
        _factors = Normalized([.. demands.Factors.Factors.Zip(demands.Factors.Counts, Enumerable.Repeat).SelectMany(run => run)]);
        (_products, _needsOrder) = (new double[demands.Count], !demands.IsSum);
        Cost = distances.Sum(distance => measures[distance].Cost + (_needsOrder ? 3.0 * int.Log2(demands.Count) : 0));
    }

    /// <summary>Roughly the steps that one height takes.</summary>
    public double Cost { get; }

    public double HeightAt(PointD dot)
    {
        for (var k = 0; k < _products.Length; k++)
            _products[k] = _weights[k] * _lengths[k](dot - _points[k]);
        if (_needsOrder)
            Array.Sort(_products);
        var height = 0.0;
        for (var k = 0; k < _products.Length; k++)
            height += _factors[k] * _products[k];
        return height;
    }

    private static double[] Normalized(Rational[] numbers)
    {
        var largest = Scale.Bounds(numbers.Select(Rational.Abs)).Greatest;
        return Array.ConvertAll(numbers, number => largest.IsZero ? 0 : (number / largest).Estimate());
    }

    private static (Func<PointD, double> Length, Rational Factor, int Cost) Measure(
        SpaceInstance space, Distance distance, Rational unit)
    {
        switch (distance.Kind)
        {
            case DistanceKind.L2:
                return (way => way.Length, 1, 4);
            case DistanceKind.L2Squared:
                return (way => (way.X * way.X) + (way.Y * way.Y), unit, 2);
            case DistanceKind.Lp:
                var power = (double)distance.P;
                return (way => PowerLength(Math.Abs(way.X), Math.Abs(way.Y), power), 1, CostOfPower);
            default:
                var gauge = space.GaugeOf(distance);
                return (way => GaugeLength(gauge.RoundedNormals, way), gauge.Longest, gauge.Normals.Length);
        }
    }

    private static double PowerLength(double x, double y, double power) =>
        Math.Max(x, y) is > 0 and var longer ? longer * Math.Pow(1 + Math.Pow(Math.Min(x, y) / longer, power), 1 / power) : 0;

    private static double GaugeLength(double[] normals, PointD way)
    {
        var length = 0.0;
        for (var k = 0; k < normals.Length; k += 2)
            length = double.MaxNative(length, (normals[k] * way.X) + (normals[k + 1] * way.Y));
        return length;
    }
}
