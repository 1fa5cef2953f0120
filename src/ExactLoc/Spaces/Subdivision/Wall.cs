using System.Diagnostics;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>A side of the region or of a forbidden area, in a frame.</summary>
internal sealed class Wall
{
    private readonly double _offset;
    private readonly double[] _low;
    private readonly double[] _high;

    private Wall(Side side, int barred, UnitCubeFrame frame)
    {
        var form = side.Form;
        var length = barred * form.Coefficients.Aggregate(Rational.Zero, (sum, coefficient) => sum + Rational.Abs(coefficient));
        (Side, _low, _high) = (side, frame.Round(side.Bounds.Low), frame.Round(side.Bounds.High));
        Normal = [.. form.Coefficients.Select(coefficient => (coefficient / length).Estimate())];
        _offset = (form.AtLeading(frame.Origin) / (length * frame.Unit)).Estimate();
    }

    public Side Side { get; }

    /// <summary>It points to where the facility may not stand, and its coordinates' sizes add up to 1.</summary>
    public double[] Normal { get; }

    public static Wall[] Of(Domain domain, UnitCubeFrame frame) =>
    [
        .. (domain.Region?.Sides ?? []).Select(side => new Wall(side, -1, frame)),
        .. domain.Forbidden.SelectMany(area => area.Sides).Select(side => new Wall(side, 1, frame)),
    ];

    /// <summary>All walls that touch a box of the frame, and perhaps some that nearly do.</summary>
    public static Wall[] Touching(Wall[] walls, FrameBox box) =>
        walls.Length == 0 ? walls : Array.FindAll(walls, wall => wall.MayTouch(box));

    /// <summary>The feasible part of a polytope, as polytopes of any dimension.</summary>
    /// <param name="polytope">The polytope.</param>
    /// <param name="walls">All walls that touch it, and perhaps others.</param>
    /// <param name="domain">What is feasible.</param>
    public static List<Polytope> FeasibleParts(Polytope polytope, Wall[] walls, Domain domain)
    {
        // Once no wall passes through a piece, the inside of each of its faces is feasible as a whole or not at all.
        List<Polytope> pieces = [polytope], parts = [], rims = [];
        foreach (var wall in walls)
        {
            for (var k = pieces.Count - 1; k >= 0; k--)
            {
                if (pieces[k].Split(wall.Side.Form) is ({ } below, { } above) && wall.Within(pieces[k]) is not null)
                {
                    pieces[k] = below;
                    pieces.Add(above);
                }
            }
        }

        foreach (var piece in pieces)
        {
            if (domain.Admits(piece.InnerPoint()))
                parts.Add(piece);
            else
                rims.AddRange(FacesWithFeasibleVertices(piece, domain));
        }

        // Between areas that touch, a face may be feasible with nothing feasible around it.
        foreach (var rim in rims.OrderByDescending(rim => rim.Dimension))
        {
            if (!parts.Exists(part => part.Contains(rim)) && domain.Admits(rim.InnerPoint()))
                parts.Add(rim);
        }

        return parts;
    }

    /// <summary>The part of a polytope that is in the wall's hyperplane and in the box around the wall, or null.</summary>
    public Polytope? Within(Polytope polytope)
    {
        var part = polytope.Section(Side.Form);
        for (var axis = 0; axis < Normal.Length; axis++)
        {
            var along = Vectors.OnAxis(Normal.Length, axis, 1);
            part = part?.Clip(AffineForm.AtLeast(along, Side.Bounds.Low[axis]));
            part = part?.Clip(AffineForm.AtMost(along, Side.Bounds.High[axis]));
        }

        return part;
    }

    private static IEnumerable<Polytope> FacesWithFeasibleVertices(Polytope piece, Domain domain)
    {
        var admitted = Array.ConvertAll(piece.Vertices, vertex => domain.Admits(vertex));
        return admitted.Contains(true)
            ? piece.Faces().SelectMany(faces => faces).Where(face => face.All(k => admitted[k])).Select(face => piece.Face(face))
            : [];
    }

    private bool MayTouch(FrameBox box)
    {
        Debug.Assert(UnitCubeFrame.SlackHoldsIn(box), "The box is beyond the range for which the slack was derived.");
        var (height, spread) = (_offset, UnitCubeFrame.Slack);
        for (var axis = 0; axis < Normal.Length; axis++)
        {
            var reach = box.Radius[axis] + UnitCubeFrame.Slack;
            if (_low[axis] > box.Center[axis] + reach || _high[axis] < box.Center[axis] - reach)
                return false;
            height += Normal[axis] * box.Center[axis];
            spread += Math.Abs(Normal[axis]) * box.Radius[axis];
        }

        return Math.Abs(height) <= spread;
    }
}
