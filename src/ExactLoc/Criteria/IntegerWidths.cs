using ExactLoc.Execution;

namespace ExactLoc.Criteria;

/// <summary>Chooses the integer types for hot loops.</summary>
internal static class IntegerWidths
{
    /// <summary>The narrowest width that holds distances and values up to these bounds in size.</summary>
    public static IntegerWidth Narrowest(Rational distances, Rational values) => (Bits(distances), Bits(values)) switch
    {
        ( <= 32, <= 64) => IntegerWidth.Bits32And64,
        ( <= 64, <= 64) => IntegerWidth.Bits64,
        ( <= 64, <= 128) => IntegerWidth.Bits64And128,
        ( <= 128, <= 128) => IntegerWidth.Bits128,
        _ => IntegerWidth.Unbounded,
    };

    /// <summary>The bits that whole numbers up to a bound in size take, the sign's included.</summary>
    public static long Bits(Rational bound) => bound.Numerator.GetBitLength() + 1;
}
