using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Formats.Text;

/// <summary>The sizes past which input is refused. docs/limits.md states them.</summary>
internal static class Limits
{
    /// <summary>A file, after unpacking.</summary>
    public const int FileBytes = 1_000_000_000;

    /// <summary>The characters of one number.</summary>
    public const int NumberLength = 10_000;

    /// <summary>The size of a number's exponent.</summary>
    public const int Exponent = 1_000;

    /// <summary>The rows times the columns of a worksheet.</summary>
    public const int SheetCells = 200_000_000;

    /// <summary>The decimals of <c>--precision</c>. A double has no more to give.</summary>
    public const int Precision = 15;

    /// <summary>The depth of JSON and XML.</summary>
    public const int Nesting = 64;

    /// <summary>The GraphML keys with a default, each of which every node or edge gets.</summary>
    public const int DefaultAttributes = 1_000;

    public const int Criteria = 1_000;

    public const int Dimensions = 100;

    /// <summary>The digits of the common denominator of all lengths, of all coordinates, or of one criterion's weights.</summary>
    public const int DenominatorDigits = IntegerScaling.MaxDenominatorDigits;
}
