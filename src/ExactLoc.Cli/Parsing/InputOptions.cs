using System.CommandLine;
using System.CommandLine.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Parsing;

/// <summary>The INPUT of <c>solve</c>, <c>import</c> and <c>explain</c>. Each command makes its own.</summary>
internal sealed class InputOptions
{
    private const string Distances = "l1, linf, polygon:N, l2-squared, l2 or lp:P";

    private readonly Argument<string> _problem = new("problem")
    {
        Description = "A problem file. In its place, give --network, --costs or --points.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string>
        _network = One("--network", "FILE", "The streets: CSV, xlsx, TNTP, DIMACS, OR-Library, GraphML, GeoJSON or Shapefile."),
        _nodes = One("--nodes", "FILE", "The nodes' coordinates and columns."),
        _costs = One("--costs", "FILE", "Rows of site (from), demand (to) and cost (length), in place of a network."),
        _points = One("--points", "FILE", "Points in the plane: CSV, xlsx, GeoJSON, Shapefile or TSPLIB."),
        _distance = One("--distance", "D", $"Between points: {Distances}."),
        _order = One("--order", "ORDER", "What is optimal: pareto (default), weak-pareto, lex, lex-all or max."),
        _facilities = One("--facilities", "N", "How many facilities to place on a network. Default: 1."),
        _sites = One("--sites", "anywhere|nodes|FILE", "Where on a network a facility may stand. Default: anywhere."),
        _trip = One("--trip", "out|in|round", "The journey. Default: round if any street is one-way, else out."),
        _region = One("--region", "FILE", "The polygon in which the facility must stand: WKT, GeoJSON or Shapefile."),
        _precision = One("--precision", "N", "The decimals kept of measured and GIS lengths. Default: 3.");

    private readonly Option<string[]>
        _demand = Many("--demand", "FILE", "Demand by node id or by coordinates, or TNTP trips."),
        _minimize = Many("--minimize", "SPEC", "A criterion, OBJECTIVE[:WEIGHTS], such as center, median:people or k-centrum=5."),
        _maximize = Many("--maximize", "SPEC", "A criterion of which more is better, such as nearest:homes."),
        _column = Many("--column", "ROLE=NAME", "The column for id, from, to, length, oneway, x, y, lon or lat."),
        _existing = Many("--existing", "ID", "A node that already has a facility."),
        _forbidden = Many("--forbidden", "FILE", "Polygons whose interiors are barred.");

    private readonly Option<bool>
        _undirected = Flag("--undirected", "Make every street two-way. Of two opposite arcs the shorter counts."),
        _largestComponent = Flag("--largest-component", "Keep only the largest strongly connected part of the network.");

    public void AddTo(Command command)
    {
        command.Add(_problem);
        Option[] options =
        [
            _network, _nodes, _demand, _costs, _points, _distance, _minimize, _maximize, _column, _order, _facilities, _sites,
            _existing, _trip, _region, _forbidden, _undirected, _largestComponent, _precision,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    /// <summary>
    /// Reads the problem, and prints its warnings at once, since solving may take long or fail because of them.
    /// </summary>
    /// <exception cref="InvalidInputException">A file or an option cannot be used.</exception>
    public Problem Read(ParseResult parsed)
    {
        var problem = Import(parsed).Read();
        foreach (var note in problem.Notes)
        {
            if (ImportContext.IsWarning(note))
                Terminal.Of(parsed).Tell($"warning: {note[ImportContext.WarningLead.Length..]}");
        }

        return problem;
    }

    /// <summary>Every path that <see cref="Read"/> may open, side-car files included.</summary>
    public IReadOnlyList<string> Files(ParseResult parsed) => Import(parsed).Files();

    private static Option<string> One(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    private static Option<string[]> Many(string name, string value, string help) =>
        new(name) { HelpName = value, Description = $"{help} May be repeated." };

    // Without the arity, a flag would swallow a following 'true'.
    private static Option<bool> Flag(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.Zero };

    private static string? Text(ParseResult parsed, Option<string> option) => Texts(parsed, option) is [var only] ? only : null;

    private static ImmutableArray<string> Texts(ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { } given ? [.. given.Tokens.Select(token => Value(option, token.Value))] : [];

    // The parser takes the next option for a value that was left out.
    private static string Value(Option option, string text) =>
        text is ['-', '-', >= 'a' and <= 'z', ..] && option.HelpName != "ID" && !File.Exists(text)
            ? throw new InvalidInputException($"{option.Name} needs a value ({option.HelpName}) before {Phrases.Quote(text)}.")
            : text;

    private static int? Count(ParseResult parsed, Option<string> option) =>
        Text(parsed, option) is not { } text ? null
        : NumberText.TryParseCount(text, out var count) ? count
        : throw new InvalidInputException($"{option.Name} is {Phrases.Quote(text)}. Give a whole number, such as 2.");

    private static T Keyword<T>(Option option, string word, Vocabulary<T> vocabulary)
        where T : struct =>
            vocabulary.Find(word) ?? throw new InvalidInputException($"{option.Name}: {vocabulary.Complaint(word)}");

    private static Distance ParseDistance(string text) => text.Split(':') switch
    {
        ["l1"] => Distance.L1,
        ["linf"] => Distance.LInfinity,
        ["l2-squared"] => Distance.L2Squared,
        ["l2"] => Distance.L2,
        ["polygon", var corners] when NumberText.TryParseCount(corners, out var count) => Distance.Polygon(count),
        ["lp", var power] when NumberText.TryParse(power, out var p) => Distance.Lp(p),
        _ => throw new InvalidInputException($"--distance is {Phrases.Quote(text)}. Give {Distances}."),
    };

    private ProblemImport Import(ParseResult parsed)
    {
        var import = new ProblemImport
        {
            ProblemFile = parsed.GetResult(_problem)?.Tokens is [var path] ? path.Value : null,
            Network = Text(parsed, _network),
            Costs = Text(parsed, _costs),
            Points = Text(parsed, _points),
            Nodes = Text(parsed, _nodes),
            Demand = Texts(parsed, _demand),
            Distance = Text(parsed, _distance) is { } distance ? ParseDistance(distance) : null,
            Order = Text(parsed, _order) is { } order ? Keyword(_order, order, Keywords.Orders) : null,
            Facilities = Count(parsed, _facilities),
            Sites = Text(parsed, _sites),
            Existing = Texts(parsed, _existing),
            Trip = Text(parsed, _trip) is { } trip ? Keyword(_trip, trip, Keywords.Trips) : null,
            Region = Text(parsed, _region),
            Forbidden = Texts(parsed, _forbidden),
            IsUndirected = parsed.GetResult(_undirected) is { Implicit: false },
            KeepsLargestComponent = parsed.GetResult(_largestComponent) is { Implicit: false },
        };
        if (Count(parsed, _precision) is { } precision)
            import = import with { Precision = precision };
        foreach (var choice in Texts(parsed, _column))
            import = WithColumn(import, choice);
        return WithCriteria(import, parsed.Tokens);
    }

    private ProblemImport WithColumn(ProblemImport import, string choice) => choice.Split('=', 2) is [var role, [_, ..] name]
        ? import.Column(Keyword(_column, role, Heading.Roles), name)
        : throw new InvalidInputException($"--column is {Phrases.Quote(choice)}. Give ROLE=NAME, such as length=minutes.");

    /// <summary>The parser keeps the two options apart, and only the tokens tell the order typed.</summary>
    private ProblemImport WithCriteria(ProblemImport import, IReadOnlyList<Token> tokens)
    {
        for (var k = 1; k < tokens.Count; k++)
        {
            var option = tokens[k - 1].Type == TokenType.Option ? tokens[k - 1].Value : null;
            if (option == _minimize.Name)
                import = import.Minimize(tokens[k].Value);
            else if (option == _maximize.Name)
                import = import.Maximize(tokens[k].Value);
        }

        return import;
    }
}
