using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Words;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>What the still figure and the page both show.</summary>
internal sealed class Scene
{
    /// <summary>Demand and level curves are drawn for so many criteria. More would hide the answer.</summary>
    public const int MostLayers = 2;

    // A crowded map on which the answer would be narrower than this opens on the answer.
    private const double LeastShareOfMap = 1.0 / 7;
    private const int Crowd = 100;
    private const double SmallestWindow = 1e-4;

    public Scene(Problem problem, Answer answer)
    {
        (Problem, Answer, Ranges) = (problem, answer, ValueRange.Of(problem, answer));
        var space = problem is SpaceProblem given ? new SpaceInstance(given) : null;
        Map = space is null ? NetworkMap.Of((NetworkProblem)problem) : SpaceMap.Of(space.Problem, answer);
        Whole = Map.Whole.Grown(Map.Whole.Size > 0 ? 0.06 * Map.Whole.Size : 1);
        ShadedBy = Math.Max(Array.FindIndex(Ranges, range => range.Varies), 0);
        Curvatures = space is not null && answer.Pieces.Any(piece => !piece.IsAffine) ? CurvaturesOf(space) : null;
        Parts = [.. answer.Pieces.SelectMany((piece, index) => AffinePart.Of(index, piece, Curvatures))];
        Notes = [.. answer.Notes, .. Map.Notes];

        var found = RectD.Around(answer.Pieces.SelectMany(piece => piece.Vertices.SelectMany(at => Facilities(piece, at))));
        Found = answer.Pieces.IsEmpty ? Whole : found.Grown(found.Size > SmallestWindow ? 0.25 * found.Size : 0.05);
        var isLost = found.Size > SmallestWindow && found.Size < LeastShareOfMap * Whole.Size && Map.Points.Length > Crowd;
        Opening = isLost ? Found.Grown(found.Size / 4) : Whole;
        for (var q = 0; space?.Dimension == 2 && q < Math.Min(Ranges.Length, MostLayers); q++)
            AddCurves(new HeightField(space, q, Map.Points, Map.Axes[0].Unit), Ranges[q].Name);
    }

    public Problem Problem { get; }

    public Answer Answer { get; }

    public ValueRange[] Ranges { get; }

    public Basemap Map { get; }

    public List<LevelCurves> Curves { get; } = [];

    /// <summary>The window on the whole map.</summary>
    public RectD Whole { get; }

    /// <summary>The window on the answer.</summary>
    public RectD Found { get; }

    /// <summary>The window that is shown first.</summary>
    public RectD Opening { get; }

    /// <summary>The criterion that gives the colours: the first that varies.</summary>
    public int ShadedBy { get; }

    /// <summary>If all criteria are medians of squared distances, the factor of |x|² in each.</summary>
    public Rational[]? Curvatures { get; }

    public List<AffinePart> Parts { get; }

    /// <summary>The answer's notes, and where the picture departs from the problem.</summary>
    public List<string> Notes { get; }

    public bool HasTradeOff => Ranges.Length > 1 && Parts.Count > 0;

    public double Shortfall(PieceVertex vertex, int criterion) => Ranges[criterion].Shortfall.Place(vertex.Values[criterion]);

    /// <summary>The vertex's place on the colour ramp.</summary>
    public double Shade(PieceVertex vertex) => Shortfall(vertex, ShadedBy);

    /// <summary>The site's index among the map's lines if it is an edge, and else among its points.</summary>
    public int IndexOf(Site site)
    {
        var network = ((NetworkProblem)Problem).Network;
        return site.IsEdge ? network.FindEdge(site.Id) : network.FindNode(site.Id);
    }

    /// <summary>The site's shape on the map.</summary>
    public PointD[] PathOf(Site site) => site.IsEdge ? Map.Lines[IndexOf(site)] : [Map.Points[IndexOf(site)]];

    /// <summary>Where the map shows each facility.</summary>
    public IEnumerable<PointD> Facilities(Piece piece, PieceVertex vertex) => Map.Project is { } project
        ? [project(vertex.At)]
        : piece.On.Zip(vertex.At, (site, share) => Polyline.At(PathOf(site), (double)share));

    private static Rational[]? CurvaturesOf(SpaceInstance space)
    {
        if (space.Criteria.Any(demands => !demands.IsSum)
            || space.Distances.Any(distances => distances.Any(distance => distance.Kind != DistanceKind.L2Squared)))
            return null;
        return Array.ConvertAll(space.Criteria, demands =>
        {
            var factor = demands.Criterion.IsMaximized ? -demands.Factors.Factors[0] : demands.Factors.Factors[0];
            return factor * demands.Weights.Aggregate((sum, weight) => sum + weight);
        });
    }

    private void AddCurves(HeightField heights, string name)
    {
        var close = Opening == Whole ? null : Contours.Of(heights, Opening);
        if (Contours.Of(heights, Whole) is { } curves)
            Curves.Add(new LevelCurves($"level curves of {name}", [.. curves, .. close ?? []]));
        else
            Notes.Add($"The map has no level curves of {name}, which has too many demands.");
    }
}
