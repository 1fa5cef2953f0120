using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>Explores a part of the tree of a <see cref="LagrangianBranchAndBound"/>, depth first. One for each thread.</summary>
internal sealed class BranchWorker(CostTable table, Relaxation relaxation, int facilities, int thread, SolveRun run)
{
    // In costs read: a few milliseconds.
    private const long WorkPerTask = 50_000_000;
    private const int MostFoundPerTask = 4096;
    private const int CoverMoves = 50;
    private const int Window = 10;
    private const double LeastGain = 0.2;

    public LagrangianBound Bound { get; } = new(relaxation, facilities, run);

    public InterchangeHeuristic Interchange { get; } = new(relaxation, run);

    /// <summary>The placement that local search leads to.</summary>
    public Placement Improve(int[] chosen, int[] sites, double[] weights, int coverMoves)
    {
        Interchange.Improve(chosen, sites, weights, coverMoves);
        return table.Evaluate(chosen, thread);
    }

    /// <summary>Works on a stack of branches for a while, and leaves the rest on it.</summary>
    /// <param name="stack">The branches, the next one last.</param>
    /// <param name="caps">The caps.</param>
    /// <param name="mostBranches">The most branches to take.</param>
    /// <param name="improve">Whether to try local search once.</param>
    /// <param name="found">Gets the placements within the caps, and that of the local search.</param>
    public void Explore(List<Branch> stack, Rational[] caps, int mostBranches, bool improve, List<Placement> found)
    {
        var end = Bound.Work + WorkPerTask;
        for (; mostBranches > 0 && stack.Count > 0 && Bound.Work < end && found.Count < MostFoundPerTask; mostBranches--)
        {
            var taken = stack[^1];
            stack.RemoveAt(stack.Count - 1);
            if (Bound.Run(taken, Window, LeastGain) is not { } branch)
                continue;
            if (branch.Free.Length == 0 || Bound.Remaining == 1)
            {
                Try(branch.Open);
                for (var k = 0; k < branch.Free.Length && !run.ShouldStop(); k++)
                    Try([.. branch.Open, branch.Free[k]]);
                continue;
            }

            if (improve)
                found.Add(Improve(Bound.Rounded(), [.. branch.Open, .. branch.Free], branch.SurrogateWeights, CoverMoves));
            improve = false;
            var site = Bound.SiteToBranchOn();
            if (site >= 0)
                branch.PushChildren(site, stack);
        }

        void Try(int[] nodes)
        {
            if (nodes.Length == 0)
                return;
            var placement = table.Evaluate(nodes, thread);
            if (placement.IsWithin(caps))
                found.Add(placement);
        }
    }
}
