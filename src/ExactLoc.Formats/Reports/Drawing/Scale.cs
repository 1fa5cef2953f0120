using System.Globalization;
using System.Numerics;

namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>Puts exact numbers on an axis. It subtracts before it rounds, so near numbers of any size stay apart.</summary>
/// <param name="Origin">The number at place 0.</param>
/// <param name="Unit">How much the number grows by place 1. It is not 0.</param>
internal readonly record struct Scale(Rational Origin, Rational Unit)
{
    /// <summary>From the least number at place 0 to the greatest at 1. If they are equal, a unit of their own size.</summary>
    public static Scale Over(IEnumerable<Rational> numbers)
    {
        var (least, greatest) = Bounds(numbers);
        return Between(least, greatest);
    }

    public static Scale Between(Rational zero, Rational one) =>
        new(zero, zero != one ? one - zero : zero.IsZero ? 1 : Rational.Abs(zero));

    /// <summary>The least and the greatest number, or zeros if there are none.</summary>
    public static (Rational Least, Rational Greatest) Bounds(IEnumerable<Rational> numbers)
    {
        var (least, greatest, isFirst) = (Rational.Zero, Rational.Zero, true);
        foreach (var number in numbers)
        {
            (least, greatest) = isFirst ? (number, number) : (Rational.Min(least, number), Rational.Max(greatest, number));
            isFirst = false;
        }

        return (least, greatest);
    }

    /// <summary>A scale for each coordinate, all with the same unit, that put the points into the unit cube.</summary>
    public static Scale[] Alike(int dimension, Func<int, IEnumerable<Rational>> coordinates)
    {
        var bounds = Enumerable.Range(0, dimension).Select(axis => Bounds(coordinates(axis))).ToList();
        var size = Bounds(bounds.Select(axis => axis.Greatest - axis.Least)).Greatest;
        return [.. bounds.Select(axis => new Scale(axis.Least, size.IsZero ? 1 : size))];
    }

    /// <summary>The exponent of the leading digit of a number other than 0.</summary>
    public static int Magnitude(Rational number)
    {
        var size = Rational.Abs(number);
        var guess = (int)Math.Round(BigInteger.Log10(size.Numerator) - BigInteger.Log10(size.Denominator));
        return size < Rational.Pow(10, guess) ? guess - 1 : guess;
    }

    public double Place(Rational number) => (double)((number - Origin) / Unit);

    public Rational NumberAt(double place) => Origin + ((Rational)place * Unit);

    /// <summary>Round numbers between two different places, at most one more than <paramref name="gaps"/>.</summary>
    public List<(double Place, string Label)> Ticks(double from, double to, int gaps)
    {
        var (low, high) = Bounds([NumberAt(from), NumberAt(to)]);
        var least = (high - low) / gaps;
        var power = Rational.Pow(10, Magnitude(least));
        var step = power * Array.Find([1, 2, 5, 10], factor => factor * power >= least);
        var magnitude = Magnitude(Rational.Max(-low, high));
        var exponent = magnitude is > 6 or < -4 ? magnitude : 0;
        List<(double, string)> ticks = [];
        for (var tick = Rational.Ceiling(low / step) * step; tick <= high; tick += step)
        {
            var digits = (tick / Rational.Pow(10, exponent)).ToString("G40", null);
            var suffix = exponent == 0 || tick.IsZero ? "" : string.Create(CultureInfo.InvariantCulture, $"e{exponent}");
            ticks.Add((Place(tick), digits + suffix));
        }

        return ticks;
    }
}
