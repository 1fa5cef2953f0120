using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Dominance.TwoCriteria;

/// <summary>Tells in constant time of many values that some corner is surely better in both of two criteria.</summary>
/// <remarks>The first criterion is cut into equal bins. Rounding never reverses the order of two bins.</remarks>
internal sealed class CornerFilter
{
    // For each cell, numbers not above its two criteria.
    private readonly double[] _ideals;

    // For each bin, a number not below the second criterion of some corner in an earlier bin.
    private readonly double[] _bestBefore;
    private readonly double _origin;
    private readonly double _binsPerUnit;

    public CornerFilter(IReadOnlyList<Cell> cells, Overtime overtime)
    {
        _ideals = new double[2 * cells.Count];
        _bestBefore = new double[cells.Count + 2];

        // Only the stretch between the two criteria's best cells holds anything of the front.
        int leftmost = 0, lowest = 0;
        for (var k = 0; k < cells.Count; k++)
        {
            overtime.CheckNowAndThen(k);
            _ideals[2 * k] = DoubleFilter.Below(DoubleFilter.Of(cells[k].Least(0)));
            _ideals[(2 * k) + 1] = DoubleFilter.Below(DoubleFilter.Of(cells[k].Least(1)));
            leftmost = _ideals[2 * k] < _ideals[2 * leftmost] ? k : leftmost;
            lowest = _ideals[(2 * k) + 1] < _ideals[(2 * lowest) + 1] ? k : lowest;
        }

        _origin = _ideals[2 * leftmost];
        var density = cells.Count / (cells[lowest].Greatest(0).Estimate() - _origin);
        _binsPerUnit = double.IsNormal(density) && density > 0 ? density : 0;
        for (var bin = 0; bin < _bestBefore.Length; bin++)
            _bestBefore[bin] = double.PositiveInfinity;
        for (var k = 0; k < cells.Count; k++)
        {
            overtime.CheckNowAndThen(k);
            foreach (var corner in cells[k].Corners)
            {
                ref var best = ref _bestBefore[Bin(DoubleFilter.Above(DoubleFilter.Of(corner.Values[0]))) + 1];
                best = Math.Min(best, DoubleFilter.Above(DoubleFilter.Of(corner.Values[1])));
            }
        }

        for (var bin = 1; bin < _bestBefore.Length; bin++)
            _bestBefore[bin] = Math.Min(_bestBefore[bin], _bestBefore[bin - 1]);
    }

    /// <summary>True only if all of a cell, given by its place in the list, is beaten.</summary>
    public bool Beats(int cell) => _bestBefore[Bin(_ideals[2 * cell])] < _ideals[(2 * cell) + 1];

    /// <summary>True only if all of the link is beaten.</summary>
    public bool Beats(ImageSegment link) =>
        _bestBefore[Bin(DoubleFilter.Below(DoubleFilter.Of(link.From.X)))] < DoubleFilter.Below(DoubleFilter.Of(link.To.Y));

    private int Bin(double first) =>
        _binsPerUnit == 0 ? 0 : (int)Math.Clamp((first - _origin) * _binsPerUnit, 0, _bestBefore.Length - 2);
}
