using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Medians and centers under the distances l2-squared, l2 and lp.</summary>
internal sealed class SmoothSolver : ISolver
{
    // A place within the enclosure of an optimum is held against so many ever narrower ones, each by so many more bits.
    private const int Narrowings = 3;
    private const int BitsOfANarrowing = 40;

    private const string TieNote =
        "Several places are so close in value that they were neither told apart nor proven equal. Every optimal location is " +
        "among them, but some of them may not be optimal.";

    private readonly SpaceInstance _instance;
    private readonly NormSum[][] _terms;

    /// <exception cref="InvalidInputException">The criteria, or their order, are not served under these distances.</exception>
    public SmoothSolver(SpaceInstance instance)
    {
        (_instance, _terms) = (instance, SmoothCriteria.Of(instance));
        (IsPareto, IsMinimax) = instance.Order.Kind switch
        {
            OrderKind.Pareto => (true, false),
            OrderKind.Lexicographic => (false, false),
            OrderKind.Minimax => (false, true),
        };
        if (IsPareto && !Array.TrueForAll(_terms, terms => terms is [{ IsQuadric: true, Weights: [{ Sign: > 0 }] }]))
        {
            throw SmoothCriteria.Unserved(
                "The Pareto set of these criteria is curved: among l2-squared, l2 and lp it is exact only for attracting " +
                "medians under l2-squared",
                "the order lex, lex-all or max");
        }

        for (var q = 0; IsMinimax && q < _terms.Length; q++)
        {
            if (_terms[q] is [var only] && (only.Weights[0].Sign < 0 || only.CollinearMinimum() is { Dimension: 1 }))
            {
                throw SmoothCriteria.Unserved(
                    $"The order max does not serve criterion '{instance.Criteria[q].Name}', which repels or is least " +
                    "along a segment",
                    "the order lex or lex-all");
            }
        }
    }

    private SpaceProblem Problem => _instance.Problem;

    private bool IsPareto { get; }

    private bool IsMinimax { get; }

    public ImmutableArray<Piece> Solve(SolveRun run)
    {
        var objectives = ObjectivesFor(run);
        var builder = new PieceBuilder(Problem, objectives, run.Tolerance);
        var minima = new Minima(_instance.Domain, builder.MostWidth, run);
        var optima = IsPareto
            ? Hull(run).Pieces(run).ConvertAll(OptimumEnclosure.Exactly)
            : minima.Lexicographic(Ranking(objectives), _instance.Order.TakesEveryOrdering);
        var pieces = optima.ConvertAll(builder.PieceOf);
        if (pieces.Exists(piece => !piece.IsExact))
            run.Note("Numbers that are not proven rational are rounded. Each has an enclosure that provably holds it.");
        if (minima.HasUnprovenTie)
            run.Note(TieNote);
        if (!run.IsComplete)
            run.Note(SolveRun.TimeLimitNote);
        var bestFirst = pieces.OrderBy(LeastValues, VectorComparer.Comparer);
        return [.. bestFirst.ThenBy(piece => piece.Vertices[0].At.ToArray(), VectorComparer.Comparer)];
    }

    public Explanation Explain(Location location, SolveRun run)
    {
        var (point, objectives) = (_instance.Feasible(location), ObjectivesFor(run));
        var better = IsPareto ? Hull(run).Improve(point) : FindBetter(point, objectives, run);
        var isBeaten = !VectorComparer.Comparer.Equals(better, point);

        // Enough digits are shown for the better point to look better, too.
        var tolerance = run.Tolerance;
        PieceVertex own, theirs;
        while (true)
        {
            var builder = new PieceBuilder(Problem, objectives, tolerance);
            own = builder.VertexAt(point);
            theirs = isBeaten ? builder.VertexAt(better) : own;
            if (!isBeaten || LooksBetter(theirs, own))
                break;
            tolerance /= 1000;
        }

        if (!PieceBuilder.IsExact(own) || !PieceBuilder.IsExact(theirs))
            run.Note($"Values that are not proven rational are rounded, by less than {tolerance}.");
        return new Explanation(own.Values)
        {
            BeatenBy = isBeaten ? Location.Point(better) : null,
            BeatenByValues = isBeaten ? theirs.Values : [],
            Notes = [.. Problem.Notes, .. run.Notes],
            IsComplete = run.IsComplete,
        };
    }

    // A point that is proven to beat the given one, or else that one.
    private Rational[] FindBetter(Rational[] point, MaxOfNormSums[] objectives, SolveRun run)
    {
        var (ranking, tolerance) = (Ranking(objectives), run.Tolerance);
        for (var round = 0; round <= Narrowings; round++, tolerance *= Grid.PowerOfTwo(-BitsOfANarrowing))
        {
            var builder = new PieceBuilder(Problem, objectives, tolerance);
            var minima = new Minima(_instance.Domain, builder.MostWidth, run);
            var listed = minima.Lexicographic(ranking, anyOrdering: false);
            var optima = _instance.Order.TakesEveryOrdering && run.IsComplete
                ? minima.Lexicographic(ranking, anyOrdering: true)
                : listed;
            var holder = optima.Find(optimum => optimum.IsExact ? optimum.Shape.Contains(point) : optimum.Box.Holds(point));
            if (holder is { IsExact: true })
            {
                if (minima.HasUnprovenTie)
                    run.Note(TieNote);
                return point;
            }

            var better = listed.Select(optimum => (optimum, At: builder.PointOf(optimum)))
                .FirstOrDefault(it => Beats(it.At, point, ranking));
            if (holder is null && better.optimum is not null && (run.IsComplete || !_instance.Order.TakesEveryOrdering))
            {
                if (!better.optimum.IsExact && run.IsComplete)
                    run.Note($"The place that beats it is within {tolerance} of an optimal one in each coordinate.");
                return better.At;
            }

            if (!run.IsComplete)
                return point;
        }

        run.Note("No place was found that beats it, in a search to 36 digits beyond the tolerance. That is no proof.");
        return point;
    }

    private static bool Beats(Rational[] better, Rational[] point, MaxOfNormSums[] ranking) =>
        ranking.Select(objective => objective.Compare(better, point)).FirstOrDefault(order => order != 0) < 0;

    private bool LooksBetter(PieceVertex better, PieceVertex own)
    {
        Rational[] theirs = Minimised(better), ours = Minimised(own);
        return IsMinimax ? theirs.Max() < ours.Max() : VectorComparer.Comparer.Compare(theirs, ours) < 0;
    }

    private Rational[] Minimised(PieceVertex vertex) => [.. Problem.AsDefined(vertex.Values.AsSpan())];

    private Rational[] LeastValues(Piece piece) => piece.Vertices.Select(Minimised).Min(VectorComparer.Comparer)!;

    private MaxOfNormSums[] ObjectivesFor(SolveRun run) =>
        Array.ConvertAll(_terms, terms => new MaxOfNormSums(terms, run.Cancellation));

    // The greatest of all criteria is the greatest of all their terms.
    private MaxOfNormSums[] Ranking(MaxOfNormSums[] objectives) =>
        IsMinimax ? [new MaxOfNormSums([.. _terms.SelectMany(terms => terms)], objectives[0].Cancellation)] : objectives;

    private CentroidHull Hull(SolveRun run) =>
        new(Array.ConvertAll(_terms, terms => terms[0]), _instance.Domain, run.Cancellation);
}
