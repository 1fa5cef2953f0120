using ExactLoc.Geometry.Linear;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>Holds every patch against every other under one preference.</summary>
internal sealed class Contest
{
    private readonly Preference _preference;
    private readonly List<Entrant> _entrants;

    public Contest(IReadOnlyList<Patch> patches, Preference preference)
    {
        _preference = preference;
        List<Rational[]> leaders = [];
        foreach (var values in patches.SelectMany(patch => patch.Region.Samples.Select(patch.ValuesAt)).Distinct(VectorComparer.Comparer))
        {
            if (leaders.Exists(leader => preference.Beats(leader, values)))
                continue;
            leaders.RemoveAll(leader => preference.Beats(values, leader));
            leaders.Add(values);
        }

        // Beating is transitive, so a patch that one location beats as a whole is not needed as a rival either.
        _entrants = [.. patches.Select(patch => new Entrant(patch, preference))
            .Where(entrant => !leaders.Exists(leader => preference.Beats(leader, entrant.Best)))
            .OrderBy(entrant => entrant.Best.Aggregate(Rational.Zero, (sum, value) => sum + value))];
    }

    /// <summary>Disjoint patches that make up the locations that nothing beats.</summary>
    public IEnumerable<Patch> Unbeaten()
    {
        foreach (var entrant in _entrants)
        {
            List<Entrant> parts = [entrant];
            foreach (var rival in _entrants.Prepend(entrant).TakeWhile(_ => parts.Count > 0))
                parts = [.. parts.SelectMany(part => _preference.Beats(rival.Best, part.Worst) ? part.Escaping(rival) : [part])];
            foreach (var part in parts)
                yield return part.Patch;
        }
    }

    /// <summary>A location that beats the values, or null.</summary>
    public Location? Rival(Rational[] values) => RivalAmong(_entrants.Select(entrant => entrant.Patch), values);

    public Location? RivalAmong(IEnumerable<Patch> patches, Rational[] values) => patches
        .SelectMany(patch => _preference
            .WhereBeats(patch.Values, Array.ConvertAll(values, value => Form.Constant(patch.Region.Dimension, value)))
            .Select(sides => patch.Region.Within(sides) is { } part ? patch.Chart.LocationAt(part.Samples.First()) : null))
        .FirstOrDefault(location => location is not null);

    private sealed class Entrant(Patch patch, Preference preference)
    {
        public Patch Patch => patch;

        public Rational[] Best { get; } = [.. patch.Values.Select(form => patch.Region.Corners.Min(corner => form.At(corner)))];

        public Rational[] Worst { get; } = [.. patch.Values.Select(form => patch.Region.Corners.Max(corner => form.At(corner)))];

        /// <summary>Convex sets of value vectors whose union is what some location of the patch beats.</summary>
        private Side[][] Shadows => field ??= CastShadows();

        public IEnumerable<Entrant> Escaping(Entrant rival) => patch.Region
            .OutsideAll(
                rival.Shadows.Select(sides => Array.ConvertAll(sides, side => side.After(patch.Values, patch.Region.Dimension))))
            .Select(part => part == patch.Region ? this : new Entrant(patch with { Region = part }, preference));

        private Side[][] CastShadows()
        {
            // The coordinates are those of the patch, and then the values that it may beat.
            var (own, all) = (patch.Region.Dimension, patch.Region.Dimension + patch.Values.Length);
            var axes = Enumerable.Range(0, all).Select(axis => Form.Coordinate(all, axis)).ToArray();
            var inside = patch.Region.Sides.Select(side => side.After(axes, all)).ToList();
            var values = Array.ConvertAll(patch.Values, form => form.After(axes, all));
            return [.. preference.WhereBeats(values, axes[own..])
                .Select(beats => Projection.Eliminate(inside.Concat(beats), own))];
        }
    }
}
