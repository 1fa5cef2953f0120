using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Cuts the cells of one facility on any network: batch by batch on all threads, keeping only what may be optimal.
/// </summary>
/// <remarks>If the overtime is used up too, the cells are a sample of those found.</remarks>
internal sealed class TracingCutter(NetworkInstance instance) : ICutter
{
    public CutResult Cut(SolveRun run) => new(IntegerWidths.Run(new Tracing(instance), run));
}
