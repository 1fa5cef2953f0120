using ExactLoc.Cells;
using ExactLoc.Geometry.Linear;
using ExactLoc.Pipeline;

namespace ExactLoc.Spaces.Common;

/// <summary>The locations in a space with polyhedral distances. They all lie on one host.</summary>
internal sealed class GaugeLocations(SpaceInstance instance) : ILocationSpace
{
    public Rational[] Evaluate(Location location)
    {
        var (point, values) = (instance.Feasible(location), new Rational[instance.Criteria.Length]);
        for (var q = 0; q < values.Length; q++)
        {
            var demands = instance.Criteria[q];
            var distances = new Rational[demands.Count];
            for (var k = 0; k < distances.Length; k++)
            {
                var way = Vectors.Difference(point, instance.Problem.Points[demands.Indices[k]].At.AsSpan());
                distances[k] = instance.GaugeOf(instance.Distances[q][k]).Length(way);
            }

            values[q] = demands.Value(distances);
        }

        return values;
    }

    public Cell Normalize(Cell cell) => cell;

    public ImmutableArray<Site> SitesOf(Host host) => [];
}
