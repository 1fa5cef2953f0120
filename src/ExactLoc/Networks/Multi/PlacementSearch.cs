using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// Narrows all placements down to cells near the front: from tuples of clusters to hosts, from hosts to small boxes, and
/// only then, when samples from those boxes have made the front tight, to exact cells.
/// </summary>
/// <typeparam name="TDistance">Holds <see cref="RowProblem.DistanceBound"/>.</typeparam>
/// <typeparam name="TValue">Holds <see cref="RowProblem.ValueBound"/>.</typeparam>
internal sealed class PlacementSearch<TDistance, TValue>(PlacementWorkers<TDistance, TValue> crew, MemoryLimits limits)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private const int HostsPerRound = 2048;
    private const int MostBoxesPerHost = 64;
    private const int MostSamplesToMove = 1024;
    private const int MostPointsAtTimeLimit = 2000;

    private readonly IntegerCriterion[] _criteria = crew.Problem.Criteria;
    private readonly SolveRun _run = crew.Run;
    private readonly Cofaces<TDistance> _cofaces = new(crew.Sites);
    private readonly List<Cell> _cells = [];

    /// <param name="nodes">The codes below this are nodes, and the others edges.</param>
    public List<Cell> Cut(int nodes)
    {
        var facilities = crew.Problem.Facilities;
        SampleEdges();
        var grows = _run.Tuning.Allows(Shortcuts.Concave) && crew.Problem.AllConcave && facilities >= _criteria.Length;
        try
        {
            Drain(new ClusterBranchAndBound<TDistance, TValue>(crew, grows ? FewOnEdges(facilities, nodes) : [Tree(..).Times(facilities)]));
        }
        catch (OutOfTimeException)
        {
            return BestSoFar();
        }

        if (grows)
            Grow();
        return _run.IsComplete ? _cells : BestSoFar();
    }

    private Cluster<TDistance> Tree(Range codes)
    {
        var sites = new SiteRow<TDistance>[crew.Sites.Length];
        crew.Sites.AsSpan(codes).CopyTo(sites.AsSpan(codes));
        return ClusterTree.Build(sites, withMost: !crew.Problem.AllAttract, _run);
    }

    // Between two placements on nodes the front has a wide step, which the places on the edges at those nodes fill.
    private void SampleEdges()
    {
        HashSet<Host> seen = [];
        var samples = Sampling.Spread(crew.Archive.Items, MostSamplesToMove);
        var hosts = samples.SelectMany(sample => _cofaces.Of(sample.Codes, 1)).Where(host => seen.Add(new Host(host.Codes)));
        Refine([.. hosts.Take(_run.Tuning.WaitingHosts)]);
        crew.Archive.Update();
    }

    // The tuples with fewer facilities on edges than there are criteria.
    private Cluster<TDistance>[][] FewOnEdges(int facilities, int nodes)
    {
        Cluster<TDistance> onNodes = Tree(..nodes), onEdges = Tree(nodes..);
        var starts = new Cluster<TDistance>[_criteria.Length][];
        for (var moving = 0; moving < starts.Length; moving++)
            starts[moving] = [.. onNodes.Times(facilities - moving), .. onEdges.Times(moving)];
        return starts;
    }

    // Take k concave criteria, an optimum with at least k facilities inside edges, and affine forms that touch the criteria
    // from above there. No direction lowers all forms, so their rank is below k, and any k of those facilities have a joint
    // move that keeps the forms constant. It stays optimal until one of them reaches a node. So such an optimum's host comes
    // from another optimum's host, as at most k facilities leave their nodes.
    private void Grow()
    {
        HashSet<Host> grown = [], seen = [];
        while (!_run.ShouldStop() && _cells.Select(cell => cell.Host).Where(grown.Add).ToArray() is { Length: > 0 } faces)
        {
            List<CandidateHost<TDistance>> hosts = [];
            foreach (var chunk in faces.Chunk(HostsPerRound / 16))
            {
                var found = new CandidateHost<TDistance>[]?[chunk.Length];
                crew.Round(chunk.Length, (bounder, k) => found[k] =
                [
                    .. _cofaces.Of(chunk[k].Codes.ToArray(), _criteria.Length)
                        .TakeWhile(_ => !_run.ShouldStop())
                        .Where(host => host.Moving >= _criteria.Length && bounder.Survives(host.Codes, host.Box(0))),
                ]);
                hosts.AddRange(found.SelectMany(part => part ?? []).Where(host => seen.Add(new Host(host.Codes))));
                limits.RequireRoomForCells(seen.Count * MemoryLimits.BytesOf(chunk[0]));
            }

            _run.Counters?.Add(Counter.HostsGrown, hosts.Count);
            Refine(hosts);
            CutExactly(hosts, _ => { });
        }
    }

    // Hosts wait as long as memory allows, since the later they are looked at, the better the front is.
    private void Drain(ClusterBranchAndBound<TDistance, TValue> walk)
    {
        List<CandidateHost<TDistance>> whole = [], refined = [];
        var (boxes, reported) = (0L, 0.0);
        while (!walk.IsDone && !_run.ShouldStop())
        {
            whole.AddRange(walk.Advance());
            _run.Report(reported = Math.Max(reported, 0.8 * walk.ShareDone));
            if (whole.Count < _run.Tuning.WaitingHosts && !walk.IsDone)
                continue;
            Refine(whole);
            refined.AddRange(whole);
            boxes += whole.Sum(host => host.BoxCount);
            whole.Clear();
            if (boxes < _run.Tuning.WaitingBoxes && !walk.IsDone)
                continue;
            CutExactly(refined, share => _run.Report(walk.IsDone ? 0.8 + (0.15 * share) : reported));
            refined.Clear();
            boxes = 0;
        }
    }

    // All hosts are halved in step, so that each gains from the samples of the others before it goes deeper.
    private void Refine(List<CandidateHost<TDistance>> hosts)
    {
        var active = hosts;
        for (var depth = 0; active.Count > 0 && !_run.ShouldStop(); depth++)
        {
            crew.Archive.Update();
            foreach (var chunk in active.Chunk(HostsPerRound))
                crew.Round(chunk.Length, (bounder, k) => Sift(chunk[k], bounder, halve: depth > 0));
            active = active.FindAll(
                host => depth < _run.Tuning.Halvings * host.Moving && host.BoxCount > 0 && host.BoxCount < MostBoxesPerHost);
        }

        hosts.RemoveAll(host => host.BoxCount == 0);
    }

    private void Sift(CandidateHost<TDistance> host, PlacementBounds<TDistance, TValue> bounder, bool halve) =>
        host.Sift(halve, (codes, box) => _run.ShouldStop() || bounder.Survives(codes, box));

    private void CutExactly(List<CandidateHost<TDistance>> hosts, Action<double> report)
    {
        crew.Archive.Update();
        _cells.RemoveAll(cell => !_run.ShouldStop() && IsBeaten(cell));
        var cutter = new HostCutter(_criteria, crew.Problem.Order, IsBeaten, _run);
        var (done, bytes) = (0, _cells.Sum(MemoryLimits.BytesOf));
        foreach (var chunk in hosts.Chunk(HostsPerRound / 4))
        {
            var cells = new List<Cell>?[chunk.Length];
            crew.Round(chunk.Length, (bounder, k) =>
            {
                Sift(chunk[k], bounder, halve: false);
                cells[k] = chunk[k].BoxCount > 0 ? CutExactly(chunk[k], cutter) : null;
            });
            var added = cells.SelectMany(part => part ?? []).ToList();
            _cells.AddRange(added);
            limits.RequireRoomForCells(bytes += added.Sum(MemoryLimits.BytesOf));
            report((double)(done += chunk.Length) / hosts.Count);
        }
    }

    private List<Cell> CutExactly(CandidateHost<TDistance> host, HostCutter cutter)
    {
        var (sites, bounds) = (Array.ConvertAll(host.Codes, code => crew.Sites[code]), host.Bounds());
        return cutter.Cut(
            host.Codes,
            Array.ConvertAll(sites[^host.Moving..], site => IntegerScaling.ToRational(site.Span)),
            [.. Enumerable.Range(0, host.BoxCount).Select(k => Array.ConvertAll(host.Box(k).ToArray(), IntegerScaling.ToRational))],
            Array.ConvertAll(bounds, IntegerScaling.ToRational),
            RouteChoices.Of(sites, bounds));
    }

    private bool IsBeaten(Cell cell) => IsBeaten(
        Array.ConvertAll(cell.Corners, corner => corner.Values.Zip(_criteria, (value, each) => value * each.Scale).ToArray()));

    private bool IsBeaten(Rational[][] scaledValues)
    {
        var points = new TValue[scaledValues.Length * _criteria.Length];
        for (var k = 0; k < points.Length; k++)
            points[k] = IntegerScaling.From<TValue>(Rational.Floor(scaledValues[k / _criteria.Length][k % _criteria.Length]));
        return crew.Front.BeatsHull(points);
    }

    private List<Cell> BestSoFar()
    {
        crew.Archive.Update();
        var unbeaten = Array.FindAll(crew.Archive.Items, sample => !crew.Front.Beats(sample.Values));
        return [.. Sampling.Spread(unbeaten, MostPointsAtTimeLimit).Select(ToCell)];
    }

    private Cell ToCell(Sample<TValue> sample) => Cell.Point(
        new Host(sample.Codes),
        new Corner(sample.Shares, [.. sample.Values.Zip(_criteria, (value, each) => IntegerScaling.ToRational(value) / each.Scale)]));
}
