using System.Numerics;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>Fourier-Motzkin elimination, which is exact for strict inequalities too.</summary>
internal static class FourierMotzkin
{
    /// <summary>The conditions on the later coordinates under which some first <paramref name="count"/> meet all sides.</summary>
    public static HalfSpace[] Eliminate(IEnumerable<HalfSpace> sides, int count)
    {
        var rows = sides.Select((side, k) => (Side: side, Sources: BigInteger.One << k)).ToList();
        for (var axis = 0; axis < count; axis++)
        {
            var bySign = rows.ToLookup(row => row.Side.Form.Slopes[axis].Sign);
            rows = [.. bySign[0]];

            // Chernikov's rules: a sum follows from the others if it has too many sources, or all those of another.
            var pairs = from upper in bySign[1]
                        from lower in bySign[-1]
                        let sources = upper.Sources | lower.Sources
                        where BigInteger.PopCount(sources) <= axis + 2
                        orderby BigInteger.PopCount(sources)
                        select (upper.Side, lower.Side, sources);
            foreach (var (upper, lower, sources) in pairs)
            {
                if (rows.Exists(row => (row.Sources & sources) == row.Sources))
                    continue;
                var sum = upper.Form.Plus(-upper.Form.Slopes[axis] / lower.Form.Slopes[axis], lower.Form);
                rows.Add((new HalfSpace(sum, upper.IsStrict || lower.IsStrict), sources));
            }
        }

        return [.. rows.Select(row => row.Side with { Form = new Form(row.Side.Form.Slopes[count..], row.Side.Form.Offset) })];
    }
}
