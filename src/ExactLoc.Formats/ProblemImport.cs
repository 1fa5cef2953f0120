using ExactLoc.Formats.Importing;
using ExactLoc.Formats.Readers;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>
/// Makes a problem of the files that people have. Each member is an input option of the <c>exactloc</c> command.
/// </summary>
/// <remarks>
/// Give one of <see cref="ProblemFile"/>, <see cref="Network"/>, <see cref="Costs"/> and <see cref="Points"/>. Errors name these
/// members. Notes are saved in files that the command reads too, and name its options.
/// </remarks>
/// <example>
/// <code>
/// var problem = new ProblemImport { Network = "streets.csv", Demand = ["homes.csv"] }.Minimize("median:people").Read();
/// </code>
/// </example>
public sealed record ProblemImport
{
    /// <summary>The path of a problem file. The other members override what it says.</summary>
    public string? ProblemFile { get; init; }

    /// <summary>The path of the streets: an edge table, TNTP, DIMACS, OR-Library, GraphML, GeoJSON or a Shapefile.</summary>
    public string? Network { get; init; }

    /// <summary>The path of a table of costs from sites to demands.</summary>
    public string? Costs { get; init; }

    /// <summary>The path of points in the plane: a table, GeoJSON, a Shapefile or TSPLIB.</summary>
    public string? Points { get; init; }

    /// <summary>The path of the nodes' coordinates and columns.</summary>
    public string? Nodes { get; init; }

    /// <summary>The paths of demand files, by id or by coordinates.</summary>
    public ImmutableArray<string> Demand { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The distance between points.</summary>
    public Distance? Distance { get; init; }

    /// <summary>Which locations count as optimal.</summary>
    public Order? Order { get; init; }

    /// <summary>How many facilities are placed together.</summary>
    public int? Facilities { get; init; }

    /// <summary>Where a facility may stand: <c>anywhere</c>, <c>nodes</c>, or the path of a file of sites.</summary>
    public string? Sites { get; init; }

    /// <summary>The ids of nodes that already have a facility.</summary>
    public ImmutableArray<string> Existing { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The journey of every criterion.</summary>
    public Trip? Trip { get; init; }

    /// <summary>The path of the polygon in which the facility must stand.</summary>
    public string? Region { get; init; }

    /// <summary>The paths of polygons whose interiors are barred.</summary>
    public ImmutableArray<string> Forbidden { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Whether every street is two-way. Of two opposite arcs the shorter then counts.</summary>
    public bool IsUndirected { get; init; }

    /// <summary>Whether to keep only the largest strongly connected part, and the demand that it can serve.</summary>
    public bool KeepsLargestComponent { get; init; }

    /// <summary>The decimals to which measured lengths, and those of GIS formats, are rounded.</summary>
    public int Precision { get; init; } = 3;

    internal ImmutableArray<CriterionSpec> Specs { get; private init; } = [];

    private ImmutableArray<ColumnChoice> Columns { get; init; } = [];

    /// <summary>The same import with one more criterion, such as <c>center</c> or <c>k-centrum=5:jobs</c>.</summary>
    /// <exception cref="InvalidInputException">The text is no criterion.</exception>
    public ProblemImport Minimize(string spec) => With(spec, isMaximized: false);

    /// <summary>Like <see cref="Minimize"/>, with more being better.</summary>
    /// <exception cref="InvalidInputException">The text is no criterion.</exception>
    public ProblemImport Maximize(string spec) => With(spec, isMaximized: true);

    /// <summary>The same import, in which the column of this name has the role in every file that has it.</summary>
    public ProblemImport Column(ColumnRole role, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Enum.IsDefined(role)
            ? this with { Columns = Columns.Add(new ColumnChoice(role, name)) }
            : throw new ArgumentOutOfRangeException(nameof(role));
    }

    /// <summary>Reads the files. The problem's notes tell what was rounded, moved or dropped.</summary>
    /// <exception cref="InvalidInputException">A file cannot be used, or the members do not go together.</exception>
    public Problem Read()
    {
        ImportChecks.RequireConsistent(this);
        var (basis, context) =
            (ProblemFile is null ? null : Formats.ProblemFile.Read(ProblemFile), new ImportContext(Columns, Precision));
        Problem problem;
        if (Points is not null || basis is SpaceProblem)
        {
            ImportChecks.RequireFitForSpace(this);
            var options = new SpaceOptions(Points, Demand, Specs, Distance, Region, Forbidden);
            problem = SpaceImport.Read(options, basis as SpaceProblem, context);
        }
        else
        {
            ImportChecks.RequireFitForNetwork(this);
            var options = new NetworkOptions(
                Network, Costs, Nodes, Demand, Specs, Facilities, Sites, Existing, Trip, IsUndirected, KeepsLargestComponent);
            problem = NetworkImport.Read(options, basis as NetworkProblem, context);
        }

        context.RequireChoicesUsed();
        if (basis is null || !Specs.IsEmpty || Region is not null || !Forbidden.IsEmpty)
            ProblemLimits.Require(problem, ProblemFile ?? Network ?? Costs ?? Points!);
        return problem with { Order = Order ?? problem.Order, Notes = [.. problem.Notes, .. context.Notes] };
    }

    /// <summary>Every path that <see cref="Read"/> may open, side-car files included.</summary>
    internal List<string> Files()
    {
        List<string> files = ProblemFile is null ? [] : [ProblemFile];
        foreach (var path in (string?[])[Network, Costs, Points, Nodes, Sites, Region, .. Demand, .. Forbidden])
        {
            if (path is not null)
                files.AddRange([path, .. SourceFile.SideCars(path)]);
        }

        return files;
    }

    private ProblemImport With(string spec, bool isMaximized)
    {
        ArgumentNullException.ThrowIfNull(spec);
        return this with { Specs = Specs.Add(CriterionSpec.Parse(spec, isMaximized)) };
    }
}
