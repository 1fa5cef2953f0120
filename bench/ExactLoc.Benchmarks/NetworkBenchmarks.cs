using BenchmarkDotNet.Attributes;

namespace ExactLoc.Benchmarks;

/// <summary>The one-facility network solver, warm, on a made-up street grid.</summary>
[MemoryDiagnoser]
public class NetworkBenchmarks
{
    private Network _network = null!;
    private Dictionary<string, Rational> _people = [];
    private Dictionary<string, Rational> _jobs = [];

    [Params(30, 100)]
    public int Side { get; set; }

    [GlobalSetup]
    public void BuildTown()
    {
        var (random, builder) = (new Random(1), new NetworkBuilder());
        for (var k = 0; k < Side * Side; k++)
        {
            if (k % Side < Side - 1)
                builder.Edge($"v{k}", $"v{k + 1}", random.Next(60, 181));
            if (k + Side < Side * Side && (k % Side == 0 || random.NextDouble() < 0.55))
                builder.Edge($"v{k}", $"v{k + Side}", random.Next(60, 181));
        }

        _network = builder.Build();
        _people = _network.Nodes.ToDictionary(node => node.Id, _ => (Rational)random.Next(1, 101));
        _jobs = _network.Nodes.ToDictionary(node => node.Id, _ => (Rational)random.Next(1, 101));
    }

    [Benchmark]
    public Answer OpposedMedians() => Solve(Criterion.Median(_people).Maximized(), Criterion.Median(_jobs));

    [Benchmark]
    public Answer MedianAndCenter() => Solve(Criterion.Median(_people), Criterion.Center(_jobs));

    [Benchmark]
    public Answer NearestAndKCentrum() =>
        Solve(Criterion.Nearest(_people).Maximized(), Criterion.KCentrum(Side * Side / 10, _jobs));

    private Answer Solve(params Criterion[] criteria) => Solver.Solve(new NetworkProblem(_network, criteria));
}
