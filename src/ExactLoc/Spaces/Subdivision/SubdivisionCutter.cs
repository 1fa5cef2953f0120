using ExactLoc.Execution;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>The general method for polyhedral distances: any criteria, in any region.</summary>
internal sealed class SubdivisionCutter(SpaceInstance instance) : GaugeCutter(instance)
{
    protected override CutResult Cut(GaugeCriteria criteria, SolveRun run) =>
        new(new BoxBranchAndBound(criteria, Domain, Order, run).Cut());
}
