using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Medians and centers under the distances l2-squared, l2 and lp.</summary>
internal sealed class SmoothFamily : Family
{
    // A place within the enclosure of an optimum is held against so many ever narrower ones, each by so many more bits.
    private const int Narrowings = 3;
    private const int BitsOfANarrowing = 40;

    private const string TimeLimitNote =
        "The time limit ended the search. These are the best locations found, and others may beat them.";

    private const string TieNote =
        "Several places are so close in value that they were neither told apart nor proven equal. Every optimal location is " +
        "among them, but some of them may not be optimal.";

    private readonly SpaceInstance _instance;
    private readonly NormSum[][] _terms;

    /// <exception cref="InvalidInputException">The criteria, or their order, are not served under these distances.</exception>
    public SmoothFamily(SpaceInstance instance)
        : base(instance.Problem)
    {
        (_instance, _terms) = (instance, SmoothCriteria.Of(instance));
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

    private bool IsPareto => _terms.Length > 1 && Problem.Order is Order.Pareto or Order.WeakPareto;

    private bool IsMinimax => _terms.Length > 1 && Problem.Order == Order.Max;

    public override ImmutableArray<Piece> Solve(SolveRun run)
    {
        var goals = GoalsFor(run);
        var printer = new PieceBuilder(Problem, goals, run.Tolerance);
        var minima = new Minima(_instance.Domain, printer.MostWidth, run);
        var spots = IsPareto
            ? Hull(run).Pieces(run).ConvertAll(OptimumEnclosure.Exactly)
            : minima.Lexicographic(Ranking(goals), Problem.Order == Order.LexAll);
        var pieces = spots.ConvertAll(printer.PieceOf);
        if (pieces.Exists(piece => !piece.IsExact))
            run.Note("Numbers that are not proven rational are rounded. Each has an enclosure that provably holds it.");
        if (minima.HasUnprovenTie)
            run.Note(TieNote);
        if (!run.IsComplete)
            run.Note(TimeLimitNote);
        return [.. pieces.OrderBy(LeastValues, VectorComparer.Comparer).ThenBy(piece => piece.Vertices[0].At.ToArray(), VectorComparer.Comparer)];
    }

    public override Explanation Explain(Location location, SolveRun run)
    {
        var (point, goals) = (_instance.Feasible(location), GoalsFor(run));
        var rival = IsPareto ? Hull(run).Improve(point) : Rival(point, goals, run);
        var isBeaten = !VectorComparer.Comparer.Equals(rival, point);

        // Enough digits are shown for the rival to look better, too.
        var tolerance = run.Tolerance;
        PieceVertex own, theirs;
        while (true)
        {
            var printer = new PieceBuilder(Problem, goals, tolerance);
            own = printer.VertexAt(point);
            theirs = isBeaten ? printer.VertexAt(rival) : own;
            if (!isBeaten || LooksBetter(theirs, own))
                break;
            tolerance /= 1000;
        }

        if (!PieceBuilder.IsExact(own) || !PieceBuilder.IsExact(theirs))
            run.Note($"Values that are not proven rational are rounded, by less than {tolerance}.");
        return new Explanation(own.Values)
        {
            BeatenBy = isBeaten ? Location.Point(rival) : null,
            BeatenByValues = isBeaten ? theirs.Values : [],
            Notes = [.. Problem.Notes, .. run.Notes],
            IsComplete = run.IsComplete,
        };
    }

    // A point that is proven to beat the given one, or else that one.
    private Rational[] Rival(Rational[] point, MaxOfNormSums[] goals, SolveRun run)
    {
        var (ranking, tolerance) = (Ranking(goals), run.Tolerance);
        for (var round = 0; round <= Narrowings; round++, tolerance *= Grid.PowerOfTwo(-BitsOfANarrowing))
        {
            var printer = new PieceBuilder(Problem, goals, tolerance);
            var minima = new Minima(_instance.Domain, printer.MostWidth, run);
            var listed = minima.Lexicographic(ranking, anyOrdering: false);
            var spots = Problem.Order == Order.LexAll &&
                run.IsComplete ? minima.Lexicographic(ranking, anyOrdering: true) : listed;
            var holder = spots.Find(spot => spot.IsExact ? spot.Shape.Contains(point) : spot.Box.Holds(point));
            if (holder is { IsExact: true })
            {
                if (minima.HasUnprovenTie)
                    run.Note(TieNote);
                return point;
            }

            var rival = listed.Select(spot => (spot, At: printer.PointOf(spot)))
                .FirstOrDefault(it => Beats(it.At, point, ranking));
            if (holder is null && rival.spot is not null && (run.IsComplete || Problem.Order != Order.LexAll))
            {
                if (!rival.spot.IsExact && run.IsComplete)
                    run.Note($"The place that beats it is within {tolerance} of an optimal one in each coordinate.");
                return rival.At;
            }

            if (!run.IsComplete)
                return point;
        }

        run.Note("No place was found that beats it, in a search to 36 digits beyond the tolerance. That is no proof.");
        return point;
    }

    private static bool Beats(Rational[] rival, Rational[] point, MaxOfNormSums[] ranking) =>
        ranking.Select(goal => goal.Compare(rival, point)).FirstOrDefault(order => order != 0) < 0;

    private bool LooksBetter(PieceVertex rival, PieceVertex own)
    {
        Rational[] theirs = Minimised(rival), ours = Minimised(own);
        return IsMinimax ? theirs.Max() < ours.Max() : VectorComparer.Comparer.Compare(theirs, ours) < 0;
    }

    private Rational[] Minimised(PieceVertex vertex) => [.. AsDefined([.. vertex.Values])];

    private Rational[] LeastValues(Piece piece) => piece.Vertices.Select(Minimised).Min(VectorComparer.Comparer)!;

    private MaxOfNormSums[] GoalsFor(SolveRun run) => Array.ConvertAll(_terms, terms => new MaxOfNormSums(terms, run.Cancellation));

    // The greatest of all criteria is the greatest of all their terms.
    private MaxOfNormSums[] Ranking(MaxOfNormSums[] goals) =>
        IsMinimax ? [new MaxOfNormSums([.. _terms.SelectMany(terms => terms)], goals[0].Cancellation)] : goals;

    private CentroidHull Hull(SolveRun run) =>
        new(Array.ConvertAll(_terms, terms => terms[0]), _instance.Domain, run.Cancellation);
}
