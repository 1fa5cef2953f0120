using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Words;

/// <summary>The values that one criterion takes in an answer, limits at open ends included.</summary>
internal sealed class ValueRange
{
    private const int DigitsOfDifference = 3, MostDigits = 30;

    private ValueRange(string name, bool isMaximized, Rational least, Rational greatest)
    {
        (Name, IsMaximized, Best, Worst) = (name, isMaximized, isMaximized ? greatest : least, isMaximized ? least : greatest);
        var scale = Scale.Between(Best, Worst);
        Shortfall = least == greatest && isMaximized ? scale with { Unit = -scale.Unit } : scale;
        var shared = Varies ? Scale.Magnitude(Rational.Max(-least, greatest)) - Scale.Magnitude(greatest - least) : 0;
        Digits = Math.Clamp(shared + DigitsOfDifference, Numerals.UsualDigits, MostDigits);
    }

    public string Name { get; }

    public bool IsMaximized { get; }

    public Rational Best { get; }

    public Rational Worst { get; }

    public bool Varies => Best != Worst;

    /// <summary>Puts the best value at 0 and the worst at 1.</summary>
    public Scale Shortfall { get; }

    /// <summary>Enough significant digits to tell the values apart.</summary>
    public int Digits { get; }

    /// <summary>The name, and which way is better.</summary>
    public string Label => $"{Name} ({(IsMaximized ? "more" : "less")} is better)";

    public static ValueRange[] Of(Problem problem, Answer answer)
    {
        var ranges = new ValueRange[answer.Criteria.Length];
        for (var q = 0; q < ranges.Length; q++)
        {
            var least = answer.Pieces.IsEmpty ? Rational.Zero : answer.Pieces[0].Vertices[0].Values[q];
            var greatest = least;
            foreach (var piece in answer.Pieces)
            {
                foreach (var vertex in piece.Vertices)
                    (least, greatest) = (Rational.Min(least, vertex.Values[q]), Rational.Max(greatest, vertex.Values[q]));
            }

            ranges[q] = new ValueRange(answer.Criteria[q], problem.Criteria[q].IsMaximized, least, greatest);
        }

        return ranges;
    }

    public string Show(Rational value, bool isExact = true) =>
        isExact ? Numerals.Short(value, Digits) : Numerals.About(value, Digits);
}
