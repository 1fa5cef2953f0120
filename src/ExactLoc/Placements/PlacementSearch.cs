using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Networks;
using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>
/// Narrows all placements down to cells near the front: from tuples of clusters to hosts, from hosts to small boxes, and
/// only then, when samples from those boxes have made the front tight, to exact cells.
/// </summary>
/// <typeparam name="TLength">Holds <see cref="ScaledCriteria.LengthBound"/>.</typeparam>
/// <typeparam name="TValue">Holds <see cref="ScaledCriteria.ValueBound"/>.</typeparam>
internal sealed class PlacementSearch<TLength, TValue>(Crew<TLength, TValue> crew, SearchLimits limits)
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private const int HostsPerRound = 2048;
    private const int MostPointsAtTimeLimit = 2000;

    private readonly ScaledCriterion[] _criteria = crew.Scaled.Criteria;
    private readonly SolveRun _run = crew.Run;
    private readonly List<Cell> _cells = [];

    public static IReadOnlyList<Cell> Cut(NetworkInstance instance, ScaledCriteria scaled, SearchLimits limits, SolveRun run)
    {
        if (SiteRows.Build<TLength>(instance, scaled, run) is not { } sites)
            return [];
        var crew = new Crew<TLength, TValue>(scaled, sites, instance.Problem.Order, run);
        int[] nodes = [.. Enumerable.Range(0, instance.NodeCount).Where(node => instance.IsSiteNode[node])];
        StartFront.Find(crew, nodes, instance.Problem.Facilities);
        var search = new PlacementSearch<TLength, TValue>(crew, limits);
        if (ClusterTree.Build(sites, withMost: !scaled.AllAttract, run) is { } root)
            search.Drain(new TupleWalk<TLength, TValue>(crew, root, instance.Problem.Facilities));
        return run.IsComplete ? search._cells : search.BestSoFar();
    }

    // Hosts wait as long as memory allows, since the later they are looked at, the better the front is.
    private void Drain(TupleWalk<TLength, TValue> walk)
    {
        List<Survivor<TLength>> whole = [], refined = [];
        var (boxes, reported) = (0L, 0.0);
        while (!walk.IsDone && !_run.ShouldStop())
        {
            whole.AddRange(walk.Advance());
            _run.Report(reported = Math.Max(reported, 0.8 * walk.ShareDone));
            if (whole.Count < limits.WaitingHosts && !walk.IsDone)
                continue;
            Refine(whole);
            refined.AddRange(whole);
            boxes += whole.Sum(host => host.BoxCount);
            whole.Clear();
            if (boxes < limits.WaitingBoxes && !walk.IsDone)
                continue;
            CutExactly(refined, share => _run.Report(walk.IsDone ? 0.8 + (0.15 * share) : reported));
            refined.Clear();
            boxes = 0;
        }
    }

    // All hosts are halved in step, so that each gains from the samples of the others before it goes deeper.
    private void Refine(List<Survivor<TLength>> hosts)
    {
        var active = hosts;
        for (var depth = 0; active.Count > 0 && !_run.ShouldStop(); depth++)
        {
            crew.UpdateFront();
            foreach (var chunk in active.Chunk(HostsPerRound))
                crew.Round(chunk.Length, (bounder, k) => Sift(chunk[k], bounder, halve: depth > 0));
            active = active.FindAll(
                host => depth < limits.Halvings * host.Moving && host.BoxCount > 0 && host.BoxCount < limits.BoxesPerHost);
        }

        hosts.RemoveAll(host => host.BoxCount == 0);
    }

    private void Sift(Survivor<TLength> host, Bounder<TLength, TValue> bounder, bool halve) =>
        host.Sift(halve, (codes, box) => _run.ShouldStop() || bounder.Survives(codes, box));

    private void CutExactly(List<Survivor<TLength>> hosts, Action<double> report)
    {
        crew.UpdateFront();
        _cells.RemoveAll(cell => !_run.ShouldStop() && IsBeaten(cell));
        var cutter = new HostCutter(_criteria, IsBeaten, _run);
        var (done, bytes) = (0, _cells.Sum(SearchLimits.BytesOf));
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
            limits.RequireRoomForCells(bytes += added.Sum(SearchLimits.BytesOf));
            report((double)(done += chunk.Length) / hosts.Count);
        }
    }

    private List<Cell> CutExactly(Survivor<TLength> host, HostCutter cutter)
    {
        var (sites, bounds) = (Array.ConvertAll(host.Codes, code => crew.Sites[code]), host.Bounds());
        return cutter.Cut(
            host.Codes,
            Array.ConvertAll(sites[^host.Moving..], site => Whole.ToRational(site.Span)),
            [.. Enumerable.Range(0, host.BoxCount).Select(k => Array.ConvertAll(host.Box(k).ToArray(), Whole.ToRational))],
            Array.ConvertAll(bounds, Whole.ToRational),
            Forks.Of(sites, bounds));
    }

    private bool IsBeaten(Cell cell) => IsBeaten(
        Array.ConvertAll(cell.Corners, corner => corner.Values.Zip(_criteria, (value, each) => value * each.Scale).ToArray()));

    private bool IsBeaten(Rational[][] scaledValues)
    {
        var points = new TValue[scaledValues.Length * _criteria.Length];
        for (var k = 0; k < points.Length; k++)
            points[k] = Whole.From<TValue>(Rational.Floor(scaledValues[k / _criteria.Length][k % _criteria.Length]));
        return crew.Front.BeatsHull(points, new TValue[_criteria.Length]);
    }

    private List<Cell> BestSoFar()
    {
        crew.UpdateFront();
        var unbeaten = Array.FindAll(crew.Front.Samples, sample => !crew.Front.Beats(sample.Values));
        return [.. SampleFront<TValue>.Spread(unbeaten, MostPointsAtTimeLimit).Select(ToCell)];
    }

    private Cell ToCell(Sample<TValue> sample) => Cell.Point(
        new Host(sample.Codes),
        new Corner(sample.Shares, [.. sample.Values.Zip(_criteria, (value, each) => Whole.ToRational(value) / each.Scale)]));
}
