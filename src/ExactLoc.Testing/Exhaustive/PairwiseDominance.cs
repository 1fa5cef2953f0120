namespace ExactLoc.Testing.Exhaustive;

/// <summary>Holds every cell against every other under one preference.</summary>
internal sealed class PairwiseDominance
{
    private readonly Preference _preference;
    private readonly List<BoundedCell> _candidates;

    public PairwiseDominance(IReadOnlyList<ReferenceCell> cells, Preference preference)
    {
        _preference = preference;
        List<Rational[]> leaders = [];
        var samples = cells.SelectMany(cell => cell.Region.Samples.Select(cell.ValuesAt));
        foreach (var values in samples.Distinct(CoordinateComparer.Instance))
        {
            if (leaders.Exists(leader => preference.Beats(leader, values)))
                continue;
            leaders.RemoveAll(leader => preference.Beats(values, leader));
            leaders.Add(values);
        }

        // Beating is transitive, so a cell that one location beats as a whole is not needed as a rival either.
        _candidates = [.. cells.Select(cell => new BoundedCell(cell, preference))
            .Where(candidate => !leaders.Exists(leader => preference.Beats(leader, candidate.Best)))
            .OrderBy(candidate => candidate.Best.Aggregate(Rational.Zero, (sum, value) => sum + value))];
    }

    /// <summary>Disjoint cells that make up the locations that nothing beats.</summary>
    public IEnumerable<ReferenceCell> Unbeaten()
    {
        foreach (var candidate in _candidates)
        {
            List<BoundedCell> parts = [candidate];
            foreach (var rival in _candidates.Prepend(candidate).TakeWhile(_ => parts.Count > 0))
                parts = [.. parts.SelectMany(part => _preference.Beats(rival.Best, part.Worst) ? part.Escaping(rival) : [part])];
            foreach (var part in parts)
                yield return part.Cell;
        }
    }

    /// <summary>A location that beats the values, or null.</summary>
    public Location? Rival(Rational[] values) => RivalAmong(_candidates.Select(candidate => candidate.Cell), values);

    public Location? RivalAmong(IEnumerable<ReferenceCell> cells, Rational[] values) => cells
        .SelectMany(cell => _preference
            .WhereBeats(cell.Values, Array.ConvertAll(values, value => Form.Constant(cell.Region.Dimension, value)))
            .Select(sides => cell.Region.Within(sides) is { } part ? cell.Chart.LocationAt(part.Samples.First()) : null))
        .FirstOrDefault(location => location is not null);

    /// <summary>A cell with the least and the greatest that each value is on it.</summary>
    private sealed class BoundedCell(ReferenceCell cell, Preference preference)
    {
        public ReferenceCell Cell => cell;

        public Rational[] Best { get; } = [.. cell.Values.Select(form => cell.Region.Corners.Min(corner => form.At(corner)))];

        public Rational[] Worst { get; } = [.. cell.Values.Select(form => cell.Region.Corners.Max(corner => form.At(corner)))];

        /// <summary>Convex sets of value vectors whose union is what some location of the cell beats.</summary>
        private HalfSpace[][] Dominated => field ??= ProjectDominated();

        public IEnumerable<BoundedCell> Escaping(BoundedCell rival) => cell.Region
            .OutsideAll(
                rival.Dominated.Select(sides => Array.ConvertAll(sides, side => side.After(cell.Values, cell.Region.Dimension))))
            .Select(part => part == cell.Region ? this : new BoundedCell(cell with { Region = part }, preference));

        private HalfSpace[][] ProjectDominated()
        {
            // The coordinates are those of the cell, and then the values that it may beat.
            var (own, all) = (cell.Region.Dimension, cell.Region.Dimension + cell.Values.Length);
            var axes = Enumerable.Range(0, all).Select(axis => Form.Coordinate(all, axis)).ToArray();
            var inside = cell.Region.Sides.Select(side => side.After(axes, all)).ToList();
            var values = Array.ConvertAll(cell.Values, form => form.After(axes, all));
            return [.. preference.WhereBeats(values, axes[own..])
                .Select(beats => FourierMotzkin.Eliminate(inside.Concat(beats), own))];
        }
    }
}
