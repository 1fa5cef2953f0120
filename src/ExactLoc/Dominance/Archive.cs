using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>The best locations that a search has tried, none as good as another in all criteria, with their front.</summary>
/// <remarks>One thread adds and updates, between the rounds in which all threads ask the front.</remarks>
/// <typeparam name="T">The numbers of the <see cref="Front{T}"/>.</typeparam>
/// <typeparam name="TItem">A location that was tried.</typeparam>
internal sealed class Archive<T, TItem>
    where T : INumber<T>
    where TItem : class
{
    // Fewer items only prune less, so their number may be capped.
    private const int Capacity = 1 << 16;

    private readonly OrderRule _order;
    private readonly int _criteria;
    private readonly Func<TItem, T[]> _valuesOf;
    private readonly Deadline _deadline;
    private readonly List<TItem> _waiting = [];

    public Archive(OrderRule order, int criteria, Func<TItem, T[]> valuesOf, SolveRun run)
    {
        // What the archive holds is the answer at a time limit, so it is always brought up to date.
        (_order, _criteria, _valuesOf, _deadline) = (order, criteria, valuesOf, run.Deadline.WithoutLimit());
        Front = new Front<T>(order, criteria, [], _deadline);
    }

    /// <summary>The items as of the last update, by ascending values. Of equal ones the oldest stays.</summary>
    public TItem[] Items { get; private set; } = [];

    public Front<T> Front { get; private set; }

    /// <inheritdoc cref="Front{T}.BeatsTies"/>
    public bool BeatsTies
    {
        get => Front.BeatsTies;
        set => Front = Front with { BeatsTies = value };
    }

    /// <summary>Adds an item, which counts from the next update on.</summary>
    public void Add(TItem item) => _waiting.Add(item);

    /// <summary>Takes in what was added, if that is more than this share of the items. Updating rebuilds the front.</summary>
    public void Update(double leastShare = 0)
    {
        if (_waiting.Count <= leastShare * Items.Length)
            return;
        TItem[] all = [.. Items, .. _waiting];
        _waiting.Clear();
        var points = new T[all.Length * _criteria];
        for (var k = 0; k < all.Length; k++)
            _valuesOf(all[k]).CopyTo(points, k * _criteria);
        var best = Sampling.Spread(ParetoIndex<T>.NonDominated(points, all.Length, _criteria, _deadline), Capacity);
        Items = Array.ConvertAll(best, place => all[place]);
        Front =
            new Front<T>(_order, _criteria, ParetoIndex<T>.Gather(points, _criteria, best), _deadline) { BeatsTies = BeatsTies };
    }
}
