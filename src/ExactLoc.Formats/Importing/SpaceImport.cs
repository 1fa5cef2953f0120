using System.Globalization;
using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Readers;
using ExactLoc.Formats.Readers.Tables;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Importing;

/// <summary>Makes a problem in the plane of the user's files.</summary>
internal sealed class SpaceImport
{
    private readonly ImportContext _context;
    private readonly ImportCrs _crs;
    private readonly List<DemandPoint> _points = [];
    private readonly List<WeightSource> _columns = [];

    private SpaceImport(SpaceProblem basis, ImportContext context)
    {
        (_context, _crs) = (context, new ImportCrs(basis.Crs is null ? null : CoordinateSystem.Named(basis.Crs)));
        _points.AddRange(basis.Points);
    }

    private SpaceImport(SourceTable table)
    {
        var hasShapes = table.HasShapes;
        if (!table.ReadPositions())
            throw table.MissingPositions();
        (_context, _crs) = (table.Context, ImportCrs.Of(table, guessesLonLat: hasShapes && !table.IsChosen(ColumnRole.X)));
        if (_crs.System is null && !table.IsChosen(ColumnRole.X) && table.Extent().LooksLikeLonLat)
        {
            table.Warn(
                "x and y were taken to lie in a plane. If they are degrees, name them with --column lon=NAME --column lat=NAME.");
        }

        if (table.Headings.Exists(heading => Heading.Plain(heading) == "z"))
            table.Note("the column 'z' is no coordinate here. For three dimensions, write a problem file.");
        _crs.ProjectToPlane(table);
        _columns.Add(AddPoints(table, ""));
    }

    /// <param name="import">The files and choices.</param>
    /// <param name="basis">The problem file, if the points come from one.</param>
    /// <param name="context">Collects the notes.</param>
    public static SpaceProblem Read(SpaceOptions import, SpaceProblem? basis, ImportContext context)
    {
        var problem = basis is not null && import is { Demand: [], Specs: [], Region: null, Forbidden: [] }
            ? basis
            : Assemble(import, basis, context);
        return problem with { Distance = import.Distance ?? problem.Distance };
    }

    private static SpaceProblem Assemble(SpaceOptions import, SpaceProblem? basis, ImportContext context)
    {
        var space = basis is null
            ? new SpaceImport(SourceFile.ReadTable(import.Points!, Purpose.Points, context))
            : new SpaceImport(basis, context);
        var problem = basis ?? new SpaceProblem([], null) { Crs = space._crs.System?.Text };
        List<WeightSource> demand = [.. import.Demand.Select(space.ReadDemand)];
        var forbidden = import.Forbidden.IsEmpty
            ? [.. problem.Forbidden]
            : import.Forbidden.SelectMany(space.ReadForbidden).ToList();
        return problem with
        {
            Points = [.. space._points],
            Criteria = new WeightResolver(demand, space._columns, problem.Criteria, null).Criteria(import.Specs),
            Region = import.Region is null ? problem.Region : space.ReadRegion(import.Region, forbidden),
            Forbidden = [.. forbidden],
        };
    }

    /// <summary>The rows' own ids if they all differ, and else their numbers.</summary>
    private static string[] IdsOf(SourceTable table)
    {
        var column = table.Find(Heading.Id);
        var mustDiffer = table.IsChosen(ColumnRole.Id) || (column >= 0 && !table.IsGis && Heading.IsId(table.Headings[column]));
        if (mustDiffer || table.IsUnique(column))
            return table.UniqueIds(column);
        if (column >= 0)
            table.Note($"{Phrases.Quote(table.Headings[column])} does not tell all points apart, so they were numbered from 1.");
        return [.. Enumerable.Range(1, table.Rows.Count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
    }

    /// <summary>GIS formats hold doubles, whose last digits are noise.</summary>
    private static void RoundIfGis(SourceTable table)
    {
        if (!table.IsGis)
            return;
        var (precision, hasMoved) = (table.Context.Precision, false);
        table.Move((_, point) =>
        {
            var rounded = new Point2(Rational.Round(point.X, precision), Rational.Round(point.Y, precision));
            hasMoved |= rounded != point;
            return rounded;
        });
        if (hasMoved)
            table.Note($"coordinates were {table.Context.Rounded}.");
    }

    /// <summary>A ring's corners, less its closing one and any that repeats the one before.</summary>
    private static Area AreaOf(Point2[] ring) => new(ring
        .Where((corner, k) => corner != ring[(k + 1) % ring.Length])
        .Select(corner => ImmutableArray.Create(corner.X, corner.Y)));

    private WeightSource AddPoints(SourceTable table, string lead)
    {
        RoundIfGis(table);
        var ids = Array.ConvertAll(IdsOf(table), id => lead + id);
        for (var k = 0; k < ids.Length; k++)
        {
            var (x, y) = table.PointOf(table.Rows[k]);
            _points.Add(new DemandPoint(ids[k], [x, y]));
        }

        return new WeightSource(table, ids);
    }

    /// <summary>A demand file with coordinates brings points of its own. One without gives weights to those there are.</summary>
    private WeightSource ReadDemand(string path)
    {
        var table = SourceFile.ReadTable(path, Purpose.Demand, _context);
        if (table.ReadPositions(prefersLonLat: _crs.System is not null))
        {
            _crs.Reproject(table);
            return AddPoints(table, $"{table.Stem}:");
        }

        var (column, known) = (table.Require(Heading.Id), _points.Select(point => point.Id).ToHashSet());
        return new WeightSource(table, [.. table.Rows.Select(row => table.Match(row, column, "point", Find, known))]);

        string? Find(string id) => known.Contains(id) ? id : null;
    }

    /// <summary>The region's outer ring. Its holes are forbidden.</summary>
    private Area ReadRegion(string path, List<Area> forbidden)
    {
        var polygons = ReadPolygons(path);
        if (polygons is not [var rings])
        {
            throw new InvalidInputException(
                $"{path}: there are {polygons.Count} polygons, and a region is one. Solve for each in turn.");
        }

        forbidden.AddRange(rings.Skip(1).Select(AreaOf));
        return AreaOf(rings[0]);
    }

    private IEnumerable<Area> ReadForbidden(string path) => ReadPolygons(path).ConvertAll(rings => rings is [var only]
        ? AreaOf(only)
        : throw new InvalidInputException(
            $"{path}: a forbidden polygon has a hole. Fill it, or cover the area by overlapping polygons without holes."));

    /// <summary>The polygons of a file. A table of points lists the corners of one, or of one for each id that repeats.</summary>
    private List<Point2[][]> ReadPolygons(string path)
    {
        var table = SourceFile.ReadTable(path, Purpose.Areas, _context);
        if (table.HasShapes is var hasShapes && !table.ReadPositions(prefersLonLat: _crs.System is not null))
            throw table.MissingPositions();
        _crs.Reproject(table);
        RoundIfGis(table);
        if (!hasShapes)
        {
            var column = table.Find(Heading.Id) is var ids && table.IsUnique(ids) ? -1 : ids;
            var rings = table.Rows.GroupBy(row => row[column]).Select(corners => corners.Select(table.PointOf).ToArray());
            return [.. rings.Select(ring => new[] { ring })];
        }

        if (table.Rows.Find(row => row.Shape is { Points: [_, ..] } or { Lines: [_, ..] }) is { } stray)
            throw table.Error(stray, "this shape is no polygon. An area needs polygons only.");
        List<Point2[][]> polygons = [.. table.Rows.SelectMany(row => row.Shape?.Polygons ?? [])];
        return polygons.Count > 0 ? polygons : throw table.Error("there is no polygon. Check the export.");
    }
}
