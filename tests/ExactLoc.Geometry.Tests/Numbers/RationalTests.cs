using System.Globalization;
using System.Numerics;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Testing;
using FsCheck;
using FsCheck.Fluent;
using PeterO.Numbers;

namespace ExactLoc.Geometry.Tests.Numbers;

/// <summary>Rational against PeterO's ERational, with terms at the borders where its form or its intermediates change.</summary>
public class RationalTests
{
    private static readonly Gen<BigInteger> Borders =
        from bits in Gen.Elements(0, 0, 2, 31, 32, 53, 62, 63, 63, 64, 126, 127, 128, 200)
        from offset in Gen.Choose(-3, 3)
        from divisor in Gen.Elements(1, 1, 1, 3, 10)
        from factor in Gen.Elements(1, 1, 1, -1, -1, -1, 6, -15)
        select (((BigInteger.One << bits) / divisor) + offset) * factor;

    // Products of a few fixed factors share long divisors, which terms near powers of two seldom do.
    private static readonly Gen<BigInteger> Products =
        from count in Gen.Choose(1, 5)
        from factors in Gen.Elements(-1L, 3, 40, 1 << 30, 1_000_003, -int.MaxValue, 847_288_609_443, (1L << 61) - 1)
            .ArrayOf(count)
        select factors.Aggregate(BigInteger.One, (product, factor) => product * factor);

    private static readonly Gen<BigInteger> Terms = Gen.OneOf(Borders, Products);

    // Each fraction is built twice from the same terms, so that the oracle does not depend on Rational.
    private static readonly Gen<(Rational Value, ERational Oracle)> Fractions =
        from above in Terms
        from below in Gen.OneOf(Terms, Terms, Gen.Constant(BigInteger.One))
        where !below.IsZero
        select (new Rational(above, below), ERational.Create(Whole(above), Whole(below)));

    [Fact]
    public void Arithmetic_and_order_agree_with_the_oracle() => Laws.Hold(3000, Fractions.Two(), pair =>
    {
        var ((a, x), (b, y)) = pair;
        AssertIs(x, a);
        AssertIs(x + y, a + b);
        AssertIs(x - y, a - b);
        AssertIs(x * y, a * b);
        AssertIs(x.Negate(), -a);
        var order = x.CompareToValue(y);
        Assert.Equal(Math.Sign(order), Math.Sign(a.CompareTo(b)));
        Assert.Equal(
            (order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0),
            (a == b, a != b, a < b, a <= b, a > b, a >= b));
        if (b.IsZero)
            return;
        AssertIs(x / y, a / b);
        AssertIs(x - (y * ERational.FromEInteger((x / y).ToEInteger())), a % b);
    });

    [Fact]
    public void Every_width_finds_the_same_divisor_and_fraction() => Laws.Hold(2000, Terms.Two(), pair =>
    {
        var (a, b) = pair;
        Assert.Equal(BigInteger.GreatestCommonDivisor(a, b), Integers.Gcd(a, b));
        var bits = Math.Max(a.GetBitLength(), b.GetBitLength());
        if (bits < 128 && !b.IsZero)
            Assert.Equal(new Rational(a, b), new Rational((Int128)a, (Int128)b));
        if (bits < 64 && !b.IsZero)
            Assert.Equal(new Rational(a, b), new Rational((long)a, (long)b));
    });

    [Fact]
    public void Neighbours_that_doubles_cannot_tell_apart_are_ordered() => Laws.Hold(500, Terms.Two(), pair =>
    {
        var (above, below) = (pair.Item1, BigInteger.Abs(pair.Item2) + 1);
        Assert.True(new Rational(above, below) < new Rational(above + 1, below));
        Assert.Equal((below - above).Sign, new Rational(above + 1, below + 1).CompareTo(new Rational(above, below)));
    });

    [Fact]
    public void Field_laws_hold_and_equals_hash_alike() => Laws.Hold(500, Arbitraries.Rationals().Generator.Three(), triple =>
    {
        var (a, b, c) = triple;
        Assert.Equal(a + b + c, a + (b + c));
        Assert.Equal(a * (b + c), (a * b) + (a * c));
        Assert.Equal(a.GetHashCode(), (a + b - b).GetHashCode());
        Assert.Equal(default, a - a);
        Assert.True(a < a + Rational.Pow(2, -300));
    });

    [Fact]
    public void Whole_parts_and_powers_are_right() => Laws.Hold(500, Fractions, sample =>
    {
        var (a, x) = sample;
        AssertIs(ERational.FromEInteger(x.ToEInteger()), Rational.Truncate(a));
        if (x.ToEInteger().CanFitInInt64())
            Assert.Equal(x.ToInt64Checked(), (long)a);
        else
            Assert.Throws<OverflowException>(() => (long)a);
        AssertIs(x * x * x, Rational.Pow(a, 3));
        var (floor, ceiling) = (Rational.Floor(a), Rational.Ceiling(a));
        Assert.True(floor.IsInteger && floor <= a && a < floor + 1 && ceiling == (a.IsInteger ? a : floor + 1));
        var rounded = EDecimal.FromEInteger(x.Numerator)
            .DivideToExponent(EDecimal.FromEInteger(x.Denominator), -3, ERounding.HalfEven);
        AssertIs(ERational.FromEDecimal(rounded), Rational.Round(a, 3));
        Assert.Equal((rounded.IsZero ? rounded.Abs() : rounded).ToPlainString(), a.ToString("F3", null));
        AssertIs(
            ERational.FromEDecimal(x.ToEDecimal(EContext.ForPrecisionAndRounding(6, ERounding.HalfEven))),
            Rational.Parse(a.ToString("G6", null)));
    });

    [Fact]
    public void Floats_are_correctly_rounded_and_the_estimate_keeps_its_bound() =>
        Laws.Hold(1000, Fractions.Zip(Gen.Elements(0, 0, 0, -1075, -1140, -1022, -149, -24, 100, 960, 1023)), sample =>
        {
            var a = sample.Item1.Value * Rational.Pow(2, sample.Item2);
            var x = a.ToERational();
            Assert.Equal(x.ToDouble(), (double)a);
            Assert.Equal(x.ToSingle(), float.CreateChecked(a));
            var estimate = a.Estimate();
            if (double.IsNormal(estimate))
                Assert.True(Rational.Abs((Rational)estimate - a) <= Rational.Abs(a) / (1L << 50));
            else
                Assert.True(Rational.Abs(a) < Rational.Pow(2, -1021) || Rational.Abs(a) > Rational.Pow(2, 1023));
        });

    [Fact]
    public void Every_finite_double_comes_in_exactly_and_goes_back()
    {
        var random = new Random(1);
        double[] borders =
            [0.1, double.Epsilon, -double.MaxValue, 2.2250738585072014e-308, long.MinValue, 1.0 / (1L << 62), 0.5 / (1L << 62)];
        var anywhere = Enumerable.Range(0, 300).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()));
        foreach (var value in borders.Concat(anywhere)
            .Concat(Enumerable.Range(-80, 160).Select(power => Math.ScaleB(-random.NextDouble(), power))).Where(double.IsFinite))
        {
            AssertIs(ERational.FromDouble(value), (Rational)value);
            Assert.Equal(value, (double)(Rational)value);
            Assert.Equal((Rational)value, Rational.FromEFloat(EFloat.FromDouble(value)));
        }

        Assert.Throws<OverflowException>(() => (Rational)double.NaN);
        Assert.Throws<OverflowException>(() => Rational.FromERational(ERational.PositiveInfinity));
    }

    [Fact]
    public void Decimals_come_in_exactly_and_go_back_to_the_nearest() => Laws.Hold(300, Fractions, sample =>
    {
        var a = sample.Value;
        if (Rational.Abs(a) > (Rational)decimal.MaxValue + 0.5m)
        {
            Assert.Throws<OverflowException>(() => (decimal)a);
            return;
        }

        var nearest = (decimal)a;
        Assert.Equal(decimal.Parse(a.ToString("F150", null), CultureInfo.InvariantCulture), nearest);
        AssertIs(ERational.FromDecimal(nearest), nearest);
        Assert.Equal(nearest, Rational.FromEDecimal(EDecimal.FromDecimal(nearest)));
    });

    [Fact]
    public void Text_and_ERational_lose_nothing() => Laws.Hold(500, Fractions, sample =>
    {
        var (value, buffer) = (sample.Value, new char[400]);
        var text = FormattableString.Invariant($"{value.Numerator}{(value.IsInteger ? "" : $"/{value.Denominator}")}");
        Assert.Equal(text, value.ToString());
        Assert.True(value.TryFormat(buffer, out var length, default, null));
        Assert.Equal(text, new string(buffer, 0, length));
        Assert.False(value.TryFormat(buffer.AsSpan(0, length - 1), out _, default, null));
        Assert.Equal(value, Rational.Parse(text));
        Assert.Equal(sample.Value, Rational.FromERational(sample.Oracle));
        Assert.Equal(0, sample.Value.ToERational().CompareToValue(sample.Oracle));
    });

    [Fact]
    public void Decimal_text_of_any_length_is_read_as_the_oracle_reads_it() =>
        Laws.Hold(1500, Terms.Zip(Gen.Choose(0, 45)).Zip(Gen.OneOf(Gen.Constant(0), Gen.Choose(-45, 45))), sample =>
        {
            var ((term, decimals), exponent) = sample;
            var plain = EDecimal.Create(Whole(term), -decimals).ToPlainString();
            var text = exponent == 0 ? plain : FormattableString.Invariant($"{plain}e{exponent}");
            AssertIs(ERational.FromEDecimal(EDecimal.FromString(text)), Rational.Parse(text));
        });

    [Theory]
    [InlineData("0.1", "1/10")]
    [InlineData("1e-0000000000000000000001", "1/10")]
    [InlineData(" -.50 ", "-1/2")]
    [InlineData("+12.", "12")]
    [InlineData("-0", "0")]
    [InlineData("2.5E+3", "2500")]
    [InlineData("1e-19", "1/10000000000000000000")]
    [InlineData("-58/6", "-29/3")]
    [InlineData("-9223372036854775808", "-9223372036854775808")]
    [InlineData("0.9999999999999999999", "9999999999999999999/10000000000000000000")]
    public void Text_means_what_is_typed(string text, string expected) => Assert.Equal(expected, Rational.Parse(text).ToString());

    [Fact]
    public void Other_text_is_refused()
    {
        string[] texts =
        [
            "", ".", "-", "1e", "e1", "1/0", "1/-2", "1/2/3", "1,5", "1 2", "--1", "NaN", "0x1", "١",
            "1e10001", "1e999999999999", "1e18446744073709551617", "1/", "/2", "1.2.3", "1e1.5", "1e1\0",
        ];
        Assert.All(texts, text => Assert.Throws<FormatException>(() => Rational.Parse(text)));
        Assert.False(Rational.TryParse((string?)null, out _));
    }

    [Theory]
    [InlineData("5/2", "F0", "2")]
    [InlineData("-1/3000", "F2", "0.00")]
    [InlineData("99999/100", "G3", "1000")]
    [InlineData("1e-7", "G3", "1e-7")]
    [InlineData("-123456e20", "G3", "-1.23e25")]
    public void Formats_round_half_to_even_in_any_culture(string text, string format, string expected)
    {
        var commas = new NumberFormatInfo { NumberDecimalSeparator = ",", NegativeSign = "−" };
        Assert.Equal(expected, string.Format(commas, $"{{0:{format}}}", Rational.Parse(text)));
    }

    [Fact]
    public void The_least_long_and_zero_divisors_are_handled()
    {
        Assert.Equal("9223372036854775808", new Rational(long.MinValue, -1).ToString());
        Assert.Equal("-1/4611686018427387904", new Rational(2, long.MinValue).ToString());
        Assert.Equal(long.MinValue, (Rational)(-long.MaxValue) - 1);
        Assert.Equal(Rational.Pow(-2, 127), Int128.MinValue);
        Assert.Equal(1, Rational.Pow(-1, int.MinValue));
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
        Assert.Throws<DivideByZeroException>(() => Rational.Pow(0, -1));
    }

    [Fact]
    public void Generic_code_can_use_it()
    {
        Assert.Equal(new Rational(7, 12), Mean<Rational>("1/2", "2/3"));
        Assert.Throws<ArgumentException>(() => Hex<Rational>("10"));
        Assert.Equal(-3, (int)new Rational(-7, 2));
        Assert.Throws<OverflowException>(() => (int)Rational.Pow(2, 31));
        Assert.Equal(-3, int.CreateChecked(new Rational(-7, 2)));
        Assert.Equal(byte.MaxValue, byte.CreateSaturating((Rational)300));
        Assert.Equal(decimal.MaxValue, decimal.CreateSaturating(Rational.Pow(10, 40)));
        Assert.Equal((Half)0.1, Half.CreateChecked(new Rational(1, 10)));
        Assert.Equal(Rational.Pow(2, 64) - 1, From<Rational, ulong>(ulong.MaxValue));
        Assert.Equal(new Rational(1, 4), From<Rational, float>(0.25f));
        Assert.Throws<OverflowException>(() => int.CreateChecked(Rational.Pow(2, 31)));

        static T Hex<T>(string text) where T : INumber<T> => T.Parse(text, NumberStyles.HexNumber, null);

        static T Mean<T>(params string[] texts) where T : INumber<T> =>
            texts.Aggregate(T.Zero, (sum, text) => sum + T.Parse(text, null)) / T.CreateChecked(texts.Length);

        static T From<T, TOther>(TOther value) where T : INumber<T> where TOther : INumber<TOther> => T.CreateChecked(value);
    }

    private static EInteger Whole(BigInteger value) => EInteger.FromBytes(value.ToByteArray(), littleEndian: true);

    // The same value, in lowest terms, and in the one form that its size calls for.
    private static void AssertIs(ERational expected, Rational actual)
    {
        var (above, below) = (actual.Numerator, actual.Denominator);
        Assert.Equal(expected.Numerator * Whole(below), expected.Denominator * Whole(above));
        Assert.True(below.Sign > 0 && BigInteger.GreatestCommonDivisor(above, below).IsOne);
        Assert.Equal(BigInteger.Max(BigInteger.Abs(above), below) <= long.MaxValue, actual.TryGetSmall(out _, out _));
        Assert.Equal(BigInteger.Max(BigInteger.Abs(above), below) <= Int128.MaxValue, actual.TryGetMedium(out _, out _));
        Assert.Equal((expected.Sign, expected.IsZero, below.IsOne), (actual.Sign, actual.IsZero, actual.IsInteger));
    }
}
