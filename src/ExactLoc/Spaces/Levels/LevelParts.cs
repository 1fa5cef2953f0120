using ExactLoc.Execution;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Subdivision;

namespace ExactLoc.Spaces.Levels;

/// <summary>Covers with polytopes the feasible locations where a planar problem's only criterion is at most a level.</summary>
/// <remarks>Boxes that lie wholly below or above the level are never cut, so the work follows the level curve.</remarks>
internal sealed class LevelParts
{
    private const int FewWalls = 4;

    private readonly Domain _domain;
    private readonly GaugeCriteria _criteria;
    private readonly Rational _level;
    private readonly SolveRun _run;

    public LevelParts(SpaceInstance instance, Rational level, SolveRun run)
    {
        var scale = instance.WholeScale();
        var criteria = instance.Rankings(scale);
        (_domain, _level, _run) = (instance.Domain, level * scale, run);
        _criteria = new GaugeCriteria(criteria, Growth.Enclose(instance, criteria, _level, run));
    }

    /// <summary>Closed parts of any dimension. None passes through the interior of another.</summary>
    public List<ConvexPolygon> Find()
    {
        // The slack covers the rounding of any level that the criterion comes near.
        var (rounded, slack) = (_criteria.RoundValue(_level), _criteria.Slacks[0]);
        var atMost = AffineForm.AtMost([0, 0, 1], _level);
        List<Polytope> parts = [];
        for (var open = new Stack<SearchBox>([new SearchBox(_criteria, _domain)]); open.TryPop(out var box);)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            if (box.Walls.Length <= FewWalls && box.Bounds[0].High(box.Box) < rounded - slack)
            {
                parts.AddRange(Wall.FeasibleParts(box.Outline(), box.Walls, _domain));
            }
            else if (box.IsLeaf)
            {
                parts.AddRange(Wall.FeasibleParts(box.Outline(), box.Walls, _domain)
                    .SelectMany(part => AffineCells.Cut(part, box.Sums, _run))
                    .Select(cell => cell.Clip(atMost))
                    .OfType<Polytope>());
            }
            else
            {
                box.Halve(_domain, MayReachLevel, _run).ForEach(open.Push);
            }
        }

        return parts.ConvertAll(part => ConvexPolygon.Hull(part.Vertices.Select(vertex => new Point2(vertex[0], vertex[1]))));

        bool MayReachLevel(SearchBox box) => box.Bounds[0].Low(box.Box.Center, box.Box.Radius) <= rounded + slack;
    }
}
