using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>Level curves for the picture of a planar problem, by marching squares on a grid of rounded values.</summary>
/// <remarks>Unlike <see cref="LevelSet"/> this serves every distance, and its cost has a cap.</remarks>
internal sealed class Contours
{
    private const int FewestCells = 20, MostCells = 220, Levels = 7;
    private const double MostSteps = 6e7;

    // A ring around each of many points would bury the map.
    private const int MostCurvesOfLevel = 30;

    // The grid reaches past the window, because the frame may be wider or taller than that.
    private const double GridToWindow = 1.7;

    private readonly RectD _box;
    private readonly int _cells;
    private readonly double[] _values;

    private Contours(HeightField heights, RectD window, int cells)
    {
        (_box, _cells) = (new RectD(window.Middle, window.Middle).Grown(GridToWindow * window.Size / 2), cells);
        _values = [.. Enumerable.Range(0, Row * Row).Select(node => heights.HeightAt(PointOf(node)))];
    }

    private int Row => _cells + 1;

    /// <summary>Curves that are about evenly spaced in the window, or null if they would take too long.</summary>
    public static List<PointD[]>? Of(HeightField heights, RectD window)
    {
        var cells = (int)Math.Min(Math.Sqrt(MostSteps / heights.Cost), MostCells);
        if (cells < FewestCells)
            return null;
        var grid = new Contours(heights, window, cells);
        double[] inside = [.. grid._values.Where((_, node) => window.Holds(grid.PointOf(node))).Order()];
        if (inside.Length == 0 || !Array.TrueForAll(grid._values, double.IsFinite))
            return [];

        // Around a single optimum, the area below a level grows with the square of its curve's radius.
        var ranks = Enumerable.Range(1, Levels).Select(k => inside.Length * k * k / (Levels * Levels + Levels));
        var levels = ranks.Select(rank => inside[rank]).Distinct().Select(level => grid.Curves(level).ToList());
        return [.. levels.Where(curves => curves.Count <= MostCurvesOfLevel).SelectMany(curves => curves)];
    }

    private PointD PointOf(int node) => _box.From + (new PointD(node % Row, node / Row) * (_box.Size / _cells));

    // A crossing is named by the two nodes of its side, the one below the level first. Each leads to the next on its curve.
    private IEnumerable<PointD[]> Curves(double level)
    {
        var next = new SortedDictionary<(int Low, int High), (int Low, int High)>();
        for (var node = 0; node < Row * _cells; node++)
        {
            if (node % Row < _cells)
                Link([node, node + 1, node + Row + 1, node + Row], level, next);
        }

        List<(int Low, int High)> starts = [.. next.Keys.Except(next.Values), .. next.Keys];
        foreach (var start in starts.Where(next.ContainsKey))
        {
            List<(int Low, int High)> curve = [start];
            while (next.Remove(curve[^1], out var following))
                curve.Add(following);
            yield return [.. curve.Select(side => Crossing(side.Low, side.High, level))];
        }
    }

    // Going round the cell, each side that rises past the level is joined to the next that falls below it.
    private void Link(ReadOnlySpan<int> corners, double level, SortedDictionary<(int, int), (int, int)> next)
    {
        for (var side = 0; side < 4; side++)
        {
            if (_values[corners[side]] > level || _values[corners[(side + 1) % 4]] <= level)
                continue;
            var last = side + 1;
            while (_values[corners[(last + 1) % 4]] > level)
                last++;
            next[(corners[side], corners[(side + 1) % 4])] = (corners[(last + 1) % 4], corners[last % 4]);
        }
    }

    private PointD Crossing(int low, int high, double level) =>
        PointOf(low).Toward(PointOf(high), (level - _values[low]) / (_values[high] - _values[low]));
}
