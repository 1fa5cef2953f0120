using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance.TwoCriteria;

/// <summary>Pareto and weak Pareto optima for two criteria, from the lower envelope of the cells' images.</summary>
/// <remarks>
/// Cells come arbitrarily near all of their closures, so the weak optima are the locations with values on the closures' front.
/// Of these, one beats another only along a level or upright edge, and there it matters which values are attained.
/// </remarks>
internal static class EnvelopeFilter
{
    public static List<Cell> Keep(IReadOnlyList<Cell> cells, bool weak, SolveRun run)
    {
        var sieve = new CornerFilter(cells, run);
        var chains = run.Workers.Collect<Chain>(cells.Count, 256, found => k =>
        {
            if (!sieve.Beats(k))
                found.Add(new Chain(cells[k], Array.FindAll(ImageSegment.ChainOf(cells[k]), link => !sieve.Beats(link))));
        });
        List<ImageSegment> links = [];
        chains.ForEach(chain => links.AddRange(chain.Links));
        var front = run.Deadline.Watch(cancellation => new ParetoCurve(links, cancellation), isLong: links.Count > 4096);

        var parts = run.Workers.Collect<CellOnEdge>(chains.Count, 64, found => k =>
        {
            List<Contact> contacts = [];
            foreach (var link in chains[k].Links)
                front.AddContacts(link, contacts);
            foreach (var contact in contacts)
            {
                if (Preimage(chains[k].Cell, contact) is { } cell)
                    found.Add(new CellOnEdge(cell, contact.Edge));
            }
        });
        return weak ? parts.ConvertAll(part => part.Cell) : WithoutTrailing(parts, front, run);
    }

    private static Cell? Preimage(Cell cell, Contact contact)
    {
        var (link, stretch) = (contact.Link, contact.Stretch);
        List<int> face = [];
        for (var k = 0; k < cell.Corners.Length; k++)
        {
            var point = ImageSegment.PointOf(cell.Corners[k].Values);
            if (link.Spans(point) && link.SideOf(point) == 0)
                face.Add(k);
        }

        // The first criterion tells the points of a link apart unless it is upright.
        var part = cell.Face([.. face]);
        var isUpright = link.From.X == link.To.X;
        if (stretch.From != link.From)
            part = part?.Clip(isUpright ? AtMost(1, stretch.From.Y) : AtMost(0, stretch.From.X).Opposite());
        if (stretch.To != link.To)
            part = part?.Clip(isUpright ? AtMost(1, stretch.To.Y).Opposite() : AtMost(0, stretch.To.X));
        return part;
    }

    // On an edge where one criterion is constant, all is beaten that lies beyond the infimum of the other.
    private static List<Cell> WithoutTrailing(List<CellOnEdge> parts, ParetoCurve front, SolveRun run)
    {
        var levels = new AxisParallelEdge?[front.Edges.Count];
        for (var k = 0; k < levels.Length; k++)
        {
            var (from, to) = (front.Edges[k].From, front.Edges[k].To);
            levels[k] = from.X == to.X
                ? new AxisParallelEdge(0, from.X, from.Y)
                : from.Y == to.Y ? new AxisParallelEdge(1, from.Y, to.X) : null;
        }

        for (var k = 0; k < parts.Count; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            foreach (var level in Around(parts[k]))
                level?.Meet(parts[k].Cell);
        }

        return run.Workers.Collect<Cell>(parts.Count, 1024, kept => k =>
        {
            var cell = parts[k].Cell;
            foreach (var level in Around(parts[k]))
                cell = level is null || cell is null ? cell : level.Trim(cell);
            if (cell is not null)
                kept.Add(cell);
        });

        ReadOnlySpan<AxisParallelEdge?> Around(CellOnEdge part) =>
            levels.AsSpan()[Math.Max(part.Edge - 1, 0)..Math.Min(part.Edge + 2, levels.Length)];
    }

    private static ValueBound AtMost(int criterion, Rational limit, bool strict = false) =>
        ValueBound.AtMost(2, criterion, limit, strict);

    private sealed record Chain(Cell Cell, ImageSegment[] Links);

    private sealed record CellOnEdge(Cell Cell, int Edge);

    /// <summary>
    /// An edge on which one criterion keeps a level, and the infimum of the other among the parts that meet it.
    /// </summary>
    private sealed class AxisParallelEdge(int constant, Rational value, Rational least)
    {
        private readonly int _other = 1 - constant;

        public void Meet(Cell part)
        {
            if (OnLevel(part) is { } shared)
                least = Rational.Min(least, shared.Least(_other));
        }

        // A part that is not all on the level has just one end there.
        public Cell? Trim(Cell part)
        {
            if (OnLevel(part) is not { } shared || shared.Greatest(_other) <= least)
                return part;
            return part.Clip(
                shared == part ? AtMost(_other, least)
                : part.Least(constant) == value ? AtMost(constant, value).Complement()
                : AtMost(constant, value, strict: true));
        }

        private Cell? OnLevel(Cell part)
        {
            List<int>? face = null;
            for (var k = 0; k < part.Corners.Length; k++)
            {
                if (part.Corners[k].Values[constant] == value)
                    (face ??= []).Add(k);
            }

            return face is null ? null : part.Face([.. face]);
        }
    }
}
