using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc;

/// <summary>What can be worked out from a network problem besides its answer.</summary>
public static class NetworkProblemExtensions
{
    /// <summary>The problem on the largest strongly connected part of its through nodes.</summary>
    /// <remarks>
    /// Demand stays if it reaches that part and is reached from it. The <see cref="Problem.Notes"/> say what was dropped.
    /// </remarks>
    /// <exception cref="InvalidInputException">No site is left, or no demand of some criterion.</exception>
    public static NetworkProblem LargestComponent(this NetworkProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var component = new LargestComponent(problem, problem.Network.Nodes.Length);
        return component.Problem with { Notes = [.. problem.Notes, .. component.Notes] };
    }

    /// <summary>Each criterion's value as one facility moves along an edge, as a function of the share from 0 to 1.</summary>
    /// <remarks>
    /// Existing facilities count. The problem's sites, order and number of facilities do not. Values may jump at the ends of a
    /// one-way edge, and there the functions have the limits from inside it.
    /// </remarks>
    /// <param name="problem">The problem.</param>
    /// <param name="edgeId">An edge between two through nodes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The problem has no meaning, or there is no such edge.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static ImmutableArray<PiecewiseLinear> CriteriaAlong(
        this NetworkProblem problem, string edgeId, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(edgeId);
        var onEdge = problem with { Sites = Sites.Only([], [edgeId]), Facilities = 1, Order = Order.Pareto };
        return [.. problem.Criteria.Zip(problem.CriterionNames, (criterion, name) => Along(criterion.Named(name)))];

        // Between a criterion and its opposite every place is optimal, so the pieces are the function's graph.
        PiecewiseLinear Along(Criterion criterion)
        {
            var opposed = onEdge with { Criteria = [criterion, criterion with { IsMaximized = !criterion.IsMaximized }] };
            var vertices = Solver.Solve(opposed, null, null, cancellationToken).Pieces
                .Where(piece => piece.On[0].IsEdge)
                .SelectMany(piece => piece.Vertices);
            return new PiecewiseLinear(vertices.Select(vertex => new Point2(vertex.At[0], vertex.Values[0])).Distinct().Order());
        }
    }
}
