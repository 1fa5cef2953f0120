using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// The short cut for concave criteria that are minimised one after the other, as in the p-median problem. An optimum inside
/// a host makes the whole host optimal, its corners too. So the optima on nodes are found first, and then grown along edges.
/// </summary>
internal readonly struct ConstantHosts(NetworkRows rows) : IIntegerAlgorithm
{
    public IntegerWidth Width => rows.Problem.Width;

    public static bool Fits(NetworkInstance instance) =>
        instance.Order.Kind == OrderKind.Lexicographic && Array.TrueForAll(instance.Criteria, criterion => criterion.IsConcave);

    /// <summary>A cell for each optimal host that is no face of another.</summary>
    public IReadOnlyList<Cell> Cut<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        rows.RequireRoom<TDistance>(withClusters: false, furtherBytes: 0, run);
        var nodeCutter = new IntegerCutter<NodePlacementCutter>(new(new NetworkRows(OnNodes(rows.Instance))));
        var onNodes = rows.Instance.Order.Keep(nodeCutter.Cut(run).Cells, run);
        try
        {
            return run.IsComplete ? Grow<TDistance, TValue>(onNodes, run) : onNodes;
        }
        catch (OutOfTimeException)
        {
            return onNodes;
        }
    }

    private List<Cell> Grow<TDistance, TValue>(IReadOnlyList<Cell> onNodes, SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var (instance, problem) = (rows.Instance, rows.Problem);
        var limits = new MemoryLimits(run.Tuning);
        var sites = rows.Build<TDistance>(run);
        var (tails, heads, nodes) = (instance.Network.Tails, instance.Network.Heads, instance.NodeCount);
        var edgesFrom = Enumerable.Range(0, instance.EdgeCount).Where(edge => instance.IsSiteEdge[edge])
            .ToLookup(edge => tails[edge]);
        var criteria = Array.ConvertAll(problem.Criteria, criterion => new RowCriterion<TDistance, TValue>(criterion));
        var row = new TDistance[problem.Columns];

        List<Cell> cells = [];
        var level = onNodes.DistinctBy(cell => cell.Host).ToDictionary(cell => cell.Host, cell => cell.Corners[0].Values);
        for (var (moving, bytes) = (0, 0.0); level.Count > 0; moving++)
        {
            MemoryLimits.RequireFewMoving(moving);
            Dictionary<Host, Rational[]> next = [];
            HashSet<Host> faces = [];
            foreach (var (host, values) in level)
            {
                foreach (var edge in host.Codes.ToArray().Distinct().SelectMany(code => edgesFrom[code]))
                {
                    run.Deadline.Check();
                    Host opposite = Replace(host, tails[edge], heads[edge]), grown = Replace(host, tails[edge], nodes + edge);
                    if (!level.ContainsKey(opposite) || !IsFlat(grown, values))
                        continue;
                    faces.UnionWith([host, opposite]);
                    next[grown] = values;
                    run.Counters?.Add(Counter.HostsGrown);
                }

                limits.RequireRoomForCells(bytes + (next.Count * MemoryLimits.BytesOf(host)));
            }

            foreach (var (host, values) in level.Where(pair => !faces.Contains(pair.Key)))
            {
                run.Deadline.Check();
                cells.Add(AllOf(host, moving, values));
                limits.RequireRoomForCells(bytes += MemoryLimits.BytesOf(cells[^1]));
            }

            level = next;
        }

        return cells;

        // A concave function that is least at the centre of a box is constant on it.
        bool IsFlat(Host host, Rational[] values)
        {
            sites[host.Codes[0]].Flat.CopyTo(row, 0);
            foreach (var code in host.Codes)
            {
                Rows.Min(row, sites[code].Flat, row);
                sites[code].At(sites[code].Span >> 1, row, row);
            }

            var atCentre = criteria.Zip(
                problem.Criteria, (onRows, each) => IntegerScaling.ToRational(onRows.Value(row)) / each.Scale);
            return atCentre.SequenceEqual(values);
        }
    }

    private static NetworkInstance OnNodes(NetworkInstance instance)
    {
        var ids = instance.Network.Nodes.Where((_, node) => instance.IsSiteNode[node]).Select(node => node.Id);
        return new NetworkInstance(instance.Problem with { Sites = Sites.Only(ids, []) });
    }

    private static Host Replace(Host host, int code, int other)
    {
        var codes = host.Codes.ToArray();
        codes[Array.IndexOf(codes, code)] = other;
        Array.Sort(codes);
        return new Host(codes);
    }

    private static Cell AllOf(Host host, int moving, Rational[] values)
    {
        var domain = HostCutter.Domain(host.Codes[^moving..], [.. Enumerable.Repeat(Rational.One, moving)]);
        var onNodes = new Rational[host.Codes.Length - moving];
        var corners = Array.ConvertAll(domain.Vertices, vertex => new Corner([.. onNodes, .. vertex], values));
        return new Cell(host, corners, [], domain);
    }
}
