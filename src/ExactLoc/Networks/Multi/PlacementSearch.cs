using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// Multi-objective branch and bound for several facilities anywhere on a network. It narrows all placements down to cells near
/// the front: from tuples of clusters to hosts, from hosts to small boxes of positions, and from those to exact cells.
/// </summary>
/// <remarks>
/// <para>
/// Exact cutting costs most, so it comes last, when the samples from the boxes have made the front tight. Hosts pass through the
/// stages in batches, which bounds the memory.
/// </para>
/// <para>
/// Invariant: each optimal placement lies in a pending tuple of clusters, in a box of a waiting host, in a cell already cut, or
/// in a host that <see cref="GrowOptimalHosts"/> will reach. Cells may hold beaten placements too, which Keep drops later.
/// </para>
/// </remarks>
/// <typeparam name="TDistance">Holds <see cref="RowProblem.DistanceBound"/>.</typeparam>
/// <typeparam name="TValue">Holds <see cref="RowProblem.ValueBound"/>.</typeparam>
internal sealed class PlacementSearch<TDistance, TValue>(PlacementWorkers<TDistance, TValue> workers, MemoryLimits limits)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    // The front is updated, and memory checked, only between rounds. So the costlier a task is, the fewer make a round.
    private const int HostsPerRound = 2048;
    private const int HostsCutPerRound = HostsPerRound / 4;
    private const int HostsGrownPerRound = HostsPerRound / 16;

    // A host with so many boxes is not halved again.
    private const int MostBoxesPerHost = 64;
    private const int MostSamplesToMove = 1024;
    private const int MostPointsAtTimeLimit = 2000;

    // The shares of the progress bar for the search over clusters, and for the last batch of exact cuts.
    private const double SearchProgress = 0.8;
    private const double CutProgress = 0.15;

    private readonly IntegerCriterion[] _criteria = workers.Problem.Criteria;
    private readonly SolveRun _run = workers.Run;
    private readonly Cofaces<TDistance> _cofaces = new(workers.Sites);
    private readonly List<Cell> _cells = [];

    /// <summary>Cells that hold all optima or, if the time runs out, the best placements tried.</summary>
    /// <param name="nodes">The codes below this are nodes, and the others edges.</param>
    public List<Cell> Cut(int nodes)
    {
        var facilities = workers.Problem.Facilities;
        SampleEdges();
        var grows = _run.Tuning.Allows(Shortcuts.Concave) && workers.Problem.AllConcave && facilities >= _criteria.Length;
        try
        {
            var roots = grows ? FewOnEdges(facilities, nodes) : [Tree(..).Times(facilities)];
            SearchInBatches(new ClusterBranchAndBound<TDistance, TValue>(workers, roots));
        }
        catch (OutOfTimeException)
        {
            return BestSoFar();
        }

        if (grows)
            GrowOptimalHosts();
        return _run.IsComplete ? _cells : BestSoFar();
    }

    private Cluster<TDistance> Tree(Range codes)
    {
        var sites = new SiteRow<TDistance>[workers.Sites.Length];
        workers.Sites.AsSpan(codes).CopyTo(sites.AsSpan(codes));
        return ClusterTree.Build(sites, withMost: !workers.Problem.AllAttract, _run);
    }

    // A front of placements on nodes is a coarse staircase. Samples on the edges at those nodes fill in its steps.
    private void SampleEdges()
    {
        HashSet<Host> seen = [];
        var samples = Sampling.Spread(workers.Archive.Items, MostSamplesToMove);
        var hosts = samples.SelectMany(sample => _cofaces.Of(sample.Codes, 1)).Where(host => seen.Add(new Host(host.Codes)));
        Refine([.. hosts.Take(_run.Tuning.WaitingHosts)]);
        workers.Archive.Update();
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
    private void GrowOptimalHosts()
    {
        HashSet<Host> grown = [], seen = [];
        while (!_run.ShouldStop())
        {
            var faces = _cells.Select(cell => cell.Host).Where(grown.Add).ToArray();
            if (faces.Length == 0)
                return;
            var hosts = NewCofaces(faces, seen);
            _run.Counters?.Add(Counter.HostsGrown, hosts.Count);
            Refine(hosts);
            CutExactly(hosts, report: _ => { });
        }
    }

    // The hosts next to these that may hold an optimum. Those with fewer facilities on edges than criteria have been searched.
    private List<CandidateHost<TDistance>> NewCofaces(Host[] faces, HashSet<Host> seen)
    {
        List<CandidateHost<TDistance>> hosts = [];
        foreach (var chunk in faces.Chunk(HostsGrownPerRound))
        {
            var found = new CandidateHost<TDistance>[]?[chunk.Length];
            workers.Round(chunk.Length, (bounds, k) => found[k] =
            [
                .. _cofaces.Of(chunk[k].Codes.ToArray(), _criteria.Length)
                    .TakeWhile(_ => !_run.ShouldStop())
                    .Where(host => host.Moving >= _criteria.Length && bounds.MayHoldOptimum(host.Codes, host.Box(0))),
            ]);
            hosts.AddRange(found.SelectMany(part => part ?? []).Where(host => seen.Add(new Host(host.Codes))));
            limits.RequireRoomForCells(seen.Count * MemoryLimits.BytesOf(chunk[0]));
        }

        return hosts;
    }

    // Hosts wait before each stage as long as memory allows, since the later they are looked at, the better the front is.
    private void SearchInBatches(ClusterBranchAndBound<TDistance, TValue> search)
    {
        List<CandidateHost<TDistance>> toRefine = [], toCut = [];
        var boxesToCut = 0L;
        var progress = 0.0;
        while (!search.IsDone && !_run.ShouldStop())
        {
            toRefine.AddRange(search.Advance());
            progress = Math.Max(progress, SearchProgress * search.ShareDone);
            _run.Report(progress);
            if (toRefine.Count < _run.Tuning.WaitingHosts && !search.IsDone)
                continue;

            Refine(toRefine);
            toCut.AddRange(toRefine);
            boxesToCut += toRefine.Sum(host => host.BoxCount);
            toRefine.Clear();
            if (boxesToCut < _run.Tuning.WaitingBoxes && !search.IsDone)
                continue;

            CutExactly(toCut, share => _run.Report(search.IsDone ? SearchProgress + (CutProgress * share) : progress));
            toCut.Clear();
            boxesToCut = 0;
        }
    }

    // Halves the hosts' boxes and drops the beaten ones, and then the hosts with none left. All are halved in step, so that each
    // gains from the samples of the others before it goes deeper.
    private void Refine(List<CandidateHost<TDistance>> hosts)
    {
        var active = hosts;
        for (var depth = 0; active.Count > 0 && !_run.ShouldStop(); depth++)
        {
            workers.Archive.Update();
            foreach (var chunk in active.Chunk(HostsPerRound))
                workers.Round(chunk.Length, (bounds, k) => DropBeatenBoxes(chunk[k], bounds, halve: depth > 0));
            active = active.FindAll(
                host => depth < _run.Tuning.Halvings * host.Moving && host.BoxCount > 0 && host.BoxCount < MostBoxesPerHost);
        }

        hosts.RemoveAll(host => host.BoxCount == 0);
    }

    private void DropBeatenBoxes(CandidateHost<TDistance> host, PlacementBounds<TDistance, TValue> bounds, bool halve) =>
        host.FilterBoxes(halve, (codes, box) => _run.ShouldStop() || bounds.MayHoldOptimum(codes, box));

    private void CutExactly(List<CandidateHost<TDistance>> hosts, Action<double> report)
    {
        workers.Archive.Update();
        _cells.RemoveAll(cell => !_run.ShouldStop() && IsBeaten(cell));
        var cutter = new HostCutter(_criteria, workers.Problem.Order, IsBeaten, _run);
        var (done, bytes) = (0, _cells.Sum(MemoryLimits.BytesOf));
        foreach (var chunk in hosts.Chunk(HostsCutPerRound))
        {
            var cells = new List<Cell>?[chunk.Length];
            workers.Round(chunk.Length, (bounds, k) =>
            {
                DropBeatenBoxes(chunk[k], bounds, halve: false);
                cells[k] = chunk[k].BoxCount > 0 ? CutHost(chunk[k], cutter) : null;
            });
            var added = cells.SelectMany(part => part ?? []).ToList();
            _cells.AddRange(added);
            bytes += added.Sum(MemoryLimits.BytesOf);
            limits.RequireRoomForCells(bytes);
            done += chunk.Length;
            report((double)done / hosts.Count);
        }
    }

    private List<Cell> CutHost(CandidateHost<TDistance> host, HostCutter cutter)
    {
        var sites = Array.ConvertAll(host.Codes, code => workers.Sites[code]);
        var spans = Array.ConvertAll(sites[^host.Moving..], site => IntegerScaling.ToRational(site.Span));
        var boxes = new Rational[host.BoxCount][];
        for (var k = 0; k < boxes.Length; k++)
            boxes[k] = Array.ConvertAll(host.Box(k).ToArray(), IntegerScaling.ToRational);
        var around = host.Bounds();
        var choices = RouteChoices.Of(sites, around);
        return cutter.Cut(host.Codes, spans, boxes, Array.ConvertAll(around, IntegerScaling.ToRational), choices);
    }

    private bool IsBeaten(Cell cell) => IsBeaten(
        Array.ConvertAll(cell.Corners, corner => corner.Values.Zip(_criteria, (value, each) => value * each.Scale).ToArray()));

    // The values are on the criteria's integer scales, but need not be whole. Rounding down keeps them lower bounds.
    private bool IsBeaten(Rational[][] corners)
    {
        var points = new TValue[corners.Length * _criteria.Length];
        for (var k = 0; k < points.Length; k++)
            points[k] = IntegerScaling.From<TValue>(Rational.Floor(corners[k / _criteria.Length][k % _criteria.Length]));
        return workers.Front.BeatsHull(points);
    }

    private List<Cell> BestSoFar()
    {
        workers.Archive.Update();
        var unbeaten = Array.FindAll(workers.Archive.Items, sample => !workers.Front.Beats(sample.Values));
        return [.. Sampling.Spread(unbeaten, MostPointsAtTimeLimit).Select(ToCell)];
    }

    private Cell ToCell(Sample<TValue> sample)
    {
        Rational[] values = [.. sample.Values.Zip(_criteria, (value, each) => IntegerScaling.ToRational(value) / each.Scale)];
        return Cell.Point(new Host(sample.Codes), new Corner(sample.Shares, values));
    }
}
