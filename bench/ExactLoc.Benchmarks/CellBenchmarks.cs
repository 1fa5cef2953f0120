using BenchmarkDotNet.Attributes;
using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Merging;

namespace ExactLoc.Benchmarks;

/// <summary>The shared steps on made-up simplices whose values lie near one plane, so that many survive in part.</summary>
[MemoryDiagnoser]
public class CellBenchmarks
{
    private const int Count = 5000;

    private Cell[] _cells = [];
    private IReadOnlyList<Cell> _optimal = [];

    [Params(1, 2)]
    public int Dimension { get; set; }

    [Params(2, 3)]
    public int Criteria { get; set; }

    [GlobalSetup]
    public void Scatter()
    {
        var random = new Random(1);
        _cells = [.. Enumerable.Range(0, Count).Select(host => Simplex(random, new Host(host)))];
        _optimal = Optima.Keep(_cells, Order.Pareto, new SolveRun());
    }

    [Benchmark]
    public int Keep() => Optima.Keep(_cells, Order.Pareto, new SolveRun()).Count;

    [Benchmark]
    public int Merge() => CellMerger.Merge(_optimal, cell => cell, new SolveRun()).Count;

    private Cell Simplex(Random random, Host host)
    {
        var spread = (int)(100 * Math.Pow(Count, 1.0 / (Criteria - 1)));
        int[] middle = [.. Enumerable.Range(0, Criteria).Select(_ => random.Next(spread))];
        middle[^1] -= middle.Sum();
        var corners = new Corner[Dimension + 1];
        for (var k = 0; k < corners.Length; k++)
        {
            corners[k] = new Corner(new Rational[Dimension], [.. middle.Select(value => (Rational)(value + random.Next(200)))]);
            if (k > 0)
                corners[k].At[k - 1] = Rational.One;
        }

        return new Cell(host, corners, []);
    }
}
