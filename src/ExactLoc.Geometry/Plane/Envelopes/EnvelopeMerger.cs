namespace ExactLoc.Geometry.Plane.Envelopes;

/// <summary>Finds an envelope by halving the input and merging the halves' diagrams, keeping every tie.</summary>
/// <param name="lines">For each input, two points of its line from left to right. No line is vertical.</param>
/// <param name="extents">For each input, its ends as indices into <paramref name="lines"/>, or -1 where it has none.</param>
/// <param name="sense">1 for the lower envelope, -1 for the upper.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class EnvelopeMerger(PointTable lines, int[] extents, int sense, CancellationToken cancellationToken)
{
    /// <summary>The set of no owners. A set of one is that input's index, and the sets below this are unions.</summary>
    public const int Nobody = -1;

    private readonly List<Union> _unions = [];

    // A stack of diagrams. Each is a run of steps from left to right, of which the last has only its Before.
    private Step[] _steps = new Step[256];
    private int _top;

    /// <summary>The diagram of all inputs.</summary>
    public ArraySegment<Step> Run()
    {
        if (extents.Length == 0)
            Push(default, Nobody, Nobody);
        else
            Build(0, extents.Length / 2);
        return new ArraySegment<Step>(_steps, 0, _top);
    }

    /// <summary>One of the owners, whose line stands for them all.</summary>
    public int Representative(int owners) => owners >= 0 ? owners : _unions[Nobody - 1 - owners].Representative;

    public int Count(int owners) => owners >= Nobody ? owners == Nobody ? 0 : 1 : _unions[Nobody - 1 - owners].Count;

    public ImmutableArray<int> Members(int owners)
    {
        var members = new int[Count(owners)];
        Collect(owners, members);
        Array.Sort(members);
        return [.. members];
    }

    // Unions nest no deeper than the halving does.
    private void Collect(int owners, Span<int> members)
    {
        if (owners >= 0)
        {
            members[0] = owners;
            return;
        }

        var union = _unions[Nobody - 1 - owners];
        Collect(union.First, members);
        Collect(union.Second, members[Count(union.First)..]);
    }

    private void Build(int first, int count)
    {
        if (count == 1)
        {
            PushInput(first);
            return;
        }

        if (count > 64)
            cancellationToken.ThrowIfCancellationRequested();
        var left = _top;
        Build(first, count / 2);
        var right = _top;
        Build(first + (count / 2), count - (count / 2));
        var merged = _top;
        Merge(left, right, merged);
        Array.Copy(_steps, merged, _steps, left, _top - merged);
        _top = left + (_top - merged);
    }

    private void PushInput(int input)
    {
        int start = extents[2 * input], end = extents[(2 * input) + 1];
        if (start >= 0)
            Push(lines.At(start), Nobody, input);
        if (end >= 0 && end != start)
            Push(lines.At(end), input, input);
        Push(default, end < 0 ? input : Nobody, Nobody);
    }

    // Walks through the open intervals between the vertices of both diagrams. A vertex stays unless the other diagram
    // is strictly better there: what made it a vertex is then still on the envelope.
    private void Merge(int a, int b, int end)
    {
        int lastA = b - 1, lastB = end - 1;
        var steps = _steps;
        var started = false;
        SweepSpot previous = default;
        while (true)
        {
            ref readonly Step first = ref steps[a], second = ref steps[b];
            var finished = a == lastA && b == lastB;
            var order = a == lastA ? 1 : b == lastB ? -1 : lines.CompareX(first.Place, second.Place);
            ref readonly var place = ref order <= 0 ? ref first.Place : ref second.Place;

            // Which diagram is better at the interval's right end (lead), and just before it (leadBefore).
            int lead, leadBefore;
            if (first.Before == Nobody || second.Before == Nobody)
            {
                lead = leadBefore = first.Before == Nobody ? 1 : -1;
            }
            else
            {
                int p = Representative(first.Before), q = Representative(second.Before);
                var farLeft = sense * lines.Turn(p, q);
                if (farLeft == 0)
                {
                    lead = leadBefore = -sense * lines.Side(p, 2 * q);
                }
                else
                {
                    var crossing = lines.Crossing(p, q);
                    var passed = finished ? 1 : lines.CompareX(place, crossing);
                    (lead, leadBefore) = (-farLeft * passed, passed > 0 ? -farLeft : farLeft);
                    if (passed > 0 && (!started || lines.CompareX(previous, crossing) < 0))
                        Push(crossing, farLeft < 0 ? first.Before : second.Before, Unite(first.Before, second.Before));
                }
            }

            if (finished)
            {
                Push(default, Better(leadBefore, first.Before, second.Before), Nobody);
                return;
            }

            int atFirst = order <= 0 ? first.At : first.Before, atSecond = order >= 0 ? second.At : second.Before;
            if (atFirst != first.Before || atSecond != second.Before)
                lead = CompareAt(place, atFirst, atSecond);
            if (order * lead >= 0)
                Push(place, Better(leadBefore, first.Before, second.Before), Better(lead, atFirst, atSecond));
            (previous, started) = (place, true);
            a += order <= 0 ? 1 : 0;
            b += order >= 0 ? 1 : 0;
        }
    }

    // Negative if the first owners are better at the place, positive if the second are.
    private int CompareAt(in SweepSpot place, int first, int second)
    {
        if (first == Nobody || second == Nobody)
            return first == Nobody ? 1 : -1;
        int p = Representative(first), q = Representative(second);
        var turn = lines.Turn(p, q);
        return -sense * (turn == 0 ? lines.Side(p, 2 * q) : turn * lines.CompareX(place, lines.Crossing(p, q)));
    }

    private int Better(int lead, int first, int second) => lead < 0 ? first : lead > 0 ? second : Unite(first, second);

    private int Unite(int first, int second)
    {
        _unions.Add(new Union(first, second, Representative(first), Count(first) + Count(second)));
        return Nobody - _unions.Count;
    }

    private void Push(in SweepSpot place, int before, int at)
    {
        if (_top == _steps.Length)
            Array.Resize(ref _steps, 2 * _top);
        _steps[_top++] = new Step(place, before, at);
    }

    /// <summary>A vertex of a diagram: its x, the owners on the open interval to its left, and the owners at it.</summary>
    public readonly struct Step(SweepSpot place, int before, int at)
    {
        public readonly SweepSpot Place = place;
        public readonly int Before = before;
        public readonly int At = at;
    }

    private readonly record struct Union(int First, int Second, int Representative, int Count);
}
