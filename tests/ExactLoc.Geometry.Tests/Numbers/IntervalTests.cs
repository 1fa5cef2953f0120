using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Testing.Generation;

namespace ExactLoc.Geometry.Tests.Numbers;

public class IntervalTests
{
    [Fact]
    public void Short_arithmetic_holds_the_exact_result_tightly() => CheckArithmetic<ShortInterval>(ShortInterval.Bits);

    [Fact]
    public void Long_arithmetic_holds_the_exact_result_tightly() => CheckArithmetic<LongInterval>(200);

    [Fact]
    public void Short_powers_hold_the_exact_result_tightly() => CheckPowers<ShortInterval>(ShortInterval.Bits);

    [Fact]
    public void Long_powers_hold_the_exact_result_tightly() => CheckPowers<LongInterval>(400);

    [Fact]
    public void Overflow_is_known_and_underflow_is_enclosed()
    {
        var (huge, tiny) = (Rational.Pow(10, 200), Rational.Pow(10, -200));
        Assert.False((Short(huge) * Short(huge) * Short(tiny)).IsFinite);
        Assert.False(Short(huge * huge).IsFinite);
        AssertHolds(Short(tiny) * Short(tiny), tiny * tiny);
        AssertHolds(Short(tiny) / Short(huge), tiny * tiny);
        AssertHolds(Short(tiny * tiny), tiny * tiny);

        static ShortInterval Short(Rational value) => ShortInterval.Of(value, ShortInterval.Bits);
    }

    [Theory]
    [InlineData("0.33", "0.34", "1/3")]
    [InlineData("-0.34", "-0.33", "-1/3")]
    [InlineData("3.14159", "3.1416", "355/113")]
    [InlineData("22/7", "22/7", "22/7")]
    public void The_simplest_fraction_is_found(string low, string high, string simplest) =>
        Assert.Equal(Rational.Parse(simplest), Grid.Simplest(new Interval(Rational.Parse(low), Rational.Parse(high))));

    private static void CheckArithmetic<T>(int bits)
        where T : struct, IInterval<T>
    {
        var dice = new Dice(1);
        for (var round = 0; round < 1500; round++)
        {
            Rational a = Shapes.Number(dice), b = dice.OneIn(4) ? a + new Rational(1, dice.Border()) : Shapes.Number(dice);
            T x = T.Of(a, bits), y = T.Of(b, bits);
            var slack = Grid.PowerOfTwo(8 - bits);
            AssertHolds(x + y, a + b, slack * (Rational.Abs(a) + Rational.Abs(b)));
            AssertHolds(x - y, a - b, slack * (Rational.Abs(a) + Rational.Abs(b)));
            AssertHolds(x * y, a * b, slack * Rational.Abs(a * b));
            AssertHolds((x - y) * (x + y), (a * a) - (b * b));
            AssertHolds(x.Widened(y) * y, (a - b) * b);
            if (!b.IsZero)
                AssertHolds(x / y, a / b, slack * Rational.Abs(a / b));
            if ((x - y).Sign != 0)
                AssertHolds(x / (x - y), a / (a - b));
            Assert.True(Rational.Abs(a - b) < Grid.PowerOfTwo((x - y).Order));
        }
    }

    private static void CheckPowers<T>(int bits)
        where T : struct, IInterval<T>
    {
        var dice = new Dice(2);
        for (var round = 0; round < 300; round++)
        {
            var power = new Rational(dice.Between(1, 3), dice.Pick(1, 2, 2, 3, 7, 20));
            var (top, degree) = ((int)power.Numerator, (int)power.Denominator);
            var number = Shapes.Number(dice);
            var margin = dice.OneIn(3) ? number / dice.Pick(1, 3, 9, 1000) : 0;
            var given = margin.IsZero ? T.Of(number, bits) : T.Of(number + margin, bits).Widened(T.Of(margin, bits));
            var (low, high) = new Power<T>(power, bits).Of(given).ToRationals();
            Assert.InRange(Odd(number, top), Odd(low, degree), Odd(high, degree));
            if (margin.IsZero && !number.IsZero)
                Assert.True(high - low <= Rational.Abs(high) * Grid.PowerOfTwo(16 - bits), $"{number} to the {power}");
        }

        static Rational Odd(Rational x, int exponent) => x.Sign * Rational.Pow(Rational.Abs(x), exponent);
    }

    private static void AssertHolds<T>(T interval, Rational exact, Rational? mostWidth = null)
        where T : struct, IInterval<T>
    {
        var (low, high) = interval.ToRationals();
        Assert.InRange(exact, low, high);
        if (mostWidth is { Sign: > 0 } width)
            Assert.InRange(high - low, 0, width);
    }
}
