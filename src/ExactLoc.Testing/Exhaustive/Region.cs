using System.Numerics;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>A bounded convex set that is not empty, whose sides may be open.</summary>
/// <remarks>It shares no code with the kernel's polyhedra, so that a fault there cannot hide in a comparison.</remarks>
internal sealed class Region
{
    private readonly ImmutableArray<HalfSpace> _sides;

    // Bit k of a mask stands for side k: the sides that each corner lies on, and the sides that are strict.
    private readonly BigInteger[] _touched;
    private readonly BigInteger _strict;

    private Region(ImmutableArray<HalfSpace> sides, Rational[][] corners, BigInteger[] touched, BigInteger strict) =>
        (_sides, Corners, _touched, _strict) = (sides, corners, touched, strict);

    /// <summary>The vertices of the closure.</summary>
    public Rational[][] Corners { get; }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => Corners[0].Length;

    /// <summary>Sides that bound the region, without those that miss its closure.</summary>
    public IEnumerable<HalfSpace> Sides => _sides.Where((_, k) => Array.Exists(_touched, mask => Has(mask, k)));

    /// <summary>The faces of the closure that strict sides leave out, as indices of corners.</summary>
    public IEnumerable<int[]> OpenFaces => Enumerable.Range(0, _sides.Length)
        .Where(k => Has(_strict, k))
        .Select(k => Enumerable.Range(0, Corners.Length).Where(corner => Has(_touched[corner], k)).ToArray())
        .Where(face => face.Length > 0);

    /// <summary>The mean of the corners. It is in the relative interior, and so in the region.</summary>
    public Rational[] Middle =>
        [.. Enumerable.Range(0, Dimension)
            .Select(k => Corners.Aggregate(Rational.Zero, (sum, at) => sum + at[k]) / Corners.Length)];

    /// <summary>The corners that belong to the region, and then the middle.</summary>
    public IEnumerable<Rational[]> Samples => Corners.Where((_, k) => (_touched[k] & _strict).IsZero).Append(Middle);

    public static Region Cube(int dimension, Rational low, Rational high, bool open = false)
    {
        var axes = Enumerable.Range(0, dimension).ToArray();
        var picks = Enumerable.Range(0, 1 << dimension).Select(bits => Array.ConvertAll(axes, k => (bits >> k) & 1)).ToArray();
        return new Region(
            [.. axes.Select(k => Form.Coordinate(dimension, k))
                .SelectMany(x => new HalfSpace[] { new((-1 * x) + low, open), new(x + -high, open) })],
            Array.ConvertAll(picks, pick => Array.ConvertAll(pick, bit => bit == 0 ? low : high)),
            Array.ConvertAll(
                picks, pick => axes.Aggregate(BigInteger.Zero, (mask, k) => mask | (BigInteger.One << ((2 * k) + pick[k])))),
            open ? (BigInteger.One << (2 * dimension)) - 1 : 0);
    }

    /// <summary>Sides whose intersection is the points' convex hull. Some may be redundant.</summary>
    public static HalfSpace[] HullOf(IReadOnlyList<Rational[]> points)
    {
        // The forms that are at most 0 on all points make a cone, which the corners of its part in a cube generate.
        var forms = Cube(points[0].Length + 1, -1, 1).Within(points.Select(point => new HalfSpace(new Form([.. point, 1], 0))))!;
        return [.. forms.Corners.Where(form => form[..^1].Any(x => !x.IsZero))
            .Select(form => new HalfSpace(new Form(form[..^1], form[^1])))];
    }

    public bool Contains(Rational[] point) => _sides.All(side => side.Holds(point));

    /// <summary>The part on all the sides, or null if there is none.</summary>
    public Region? Within(IEnumerable<HalfSpace> sides)
    {
        var part = this;
        foreach (var side in sides)
        {
            if (part.Within(side) is not { } smaller)
                return null;
            part = smaller;
        }

        return part;
    }

    /// <summary>The part on the side, or null if there is none.</summary>
    public Region? Within(HalfSpace side)
    {
        var heights = Array.ConvertAll(Corners, corner => side.Form.At(corner));
        if (Array.TrueForAll(heights, height => height.Sign < (side.IsStrict ? 0 : 1)))
            return this;
        if (Array.TrueForAll(heights, height => height.Sign > (side.IsStrict ? -1 : 0)))
            return null;

        var bit = BigInteger.One << _sides.Length;
        List<(Rational[] At, BigInteger Touched)> kept = [];
        for (var i = 0; i < Corners.Length; i++)
        {
            if (heights[i].Sign <= 0)
                kept.Add((Corners[i], heights[i].IsZero ? _touched[i] | bit : _touched[i]));
            for (var j = 0; j < Corners.Length && heights[i].Sign < 0; j++)
            {
                var shared = _touched[i] & _touched[j];
                if (heights[j].Sign <= 0 || _touched.Count(mask => (mask & shared) == shared) > 2)
                    continue;
                var share = heights[i] / (heights[i] - heights[j]);
                kept.Add(([.. Corners[i].Zip(Corners[j], (from, to) => from + (share * (to - from)))], shared | bit));
            }
        }

        var strict = side.IsStrict ? _strict | bit : _strict;
        return kept.Aggregate(strict, (mask, corner) => mask & corner.Touched).IsZero
            ? new Region(
                _sides.Add(side), [.. kept.Select(corner => corner.At)], [.. kept.Select(corner => corner.Touched)], strict)
            : null;
    }

    /// <summary>Disjoint parts that make up what lies outside the intersection of the sides.</summary>
    public List<Region> Outside(IReadOnlyList<HalfSpace> sides)
    {
        List<Region> rests = [this];
        foreach (var side in sides)
        {
            if (rests[^1].Within(side) is not { } rest)
                return [this];
            rests.Add(rest);
        }

        return [.. sides.Select((side, k) => rests[k] == rests[k + 1] ? null : rests[k].Within(side.Complement))
            .OfType<Region>()];
    }

    /// <summary>Disjoint parts that make up what lies in none of the convex sets.</summary>
    public List<Region> OutsideAll(IEnumerable<IReadOnlyList<HalfSpace>> sets)
    {
        List<Region> parts = [this];
        foreach (var sides in sets)
        {
            if ((parts = [.. parts.SelectMany(part => part.Outside(sides))]).Count == 0)
                break;
        }

        return parts;
    }

    /// <summary>
    /// Disjoint parts, each with the index of the first form that is least (sign 1) or greatest (sign -1) on it.
    /// </summary>
    public IEnumerable<(Region Part, int Index)> ByLeast(IReadOnlyList<Form> forms, int sign)
    {
        for (var index = 0; index < forms.Count; index++)
        {
            var part = this;
            for (var other = 0; other < forms.Count && part is not null; other++)
            {
                if (other != index)
                    part = part.Within(
                        new HalfSpace(sign > 0 ? forms[index] - forms[other] : forms[other] - forms[index], other < index));
            }

            if (part is not null)
                yield return (part, index);
            if (part == this)
                yield break;
        }
    }

    private static bool Has(BigInteger mask, int bit) => !(mask >> bit).IsEven;
}
