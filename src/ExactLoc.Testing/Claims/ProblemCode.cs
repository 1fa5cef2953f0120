using System.Text.Json;

namespace ExactLoc.Testing;

/// <summary>Prints problems, so that a counterexample can be read and pasted into a test.</summary>
public static class ProblemCode
{
    /// <summary>A C# expression that makes the problem, without what only maps and notes use.</summary>
    public static string Of(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var (arguments, settings) = problem is NetworkProblem onNetwork ? Parts(onNetwork) : Parts((SpaceProblem)problem);
        var all = string.Join(",\n    ", arguments.Concat(problem.Criteria.Select(Of)));
        return $"new {problem.GetType().Name}(\n    {all})" +
            Settings("\n", [.. settings, problem.Order == Order.Pareto ? null : $"Order = Order.{problem.Order}"]);
    }

    private static (string[], string?[]) Parts(NetworkProblem problem)
    {
        var (nodes, edges) = (problem.Network.Nodes, problem.Network.Edges);
        var nodeList = List(nodes, node => $"new({Text(node.Id)}{(node.IsThrough ? "" : ", IsThrough: false")})");
        var edgeList = List(edges, edge =>
            $"new({Text(edge.Id)}, {Text(edge.From)}, {Text(edge.To)}, {Number(edge.Length)}" +
            $"{(edge.IsOneWay ? ", IsOneWay: true" : "")})");
        return ([$"new Network(\n        {nodeList},\n        {edgeList})"],
        [
            problem.Facilities == 1 ? null : $"Facilities = {problem.Facilities}",
            problem.Existing.IsEmpty ? null : $"Existing = {List(problem.Existing, Text)}",
            problem.Sites == Sites.Anywhere ? null
            : problem.Sites == Sites.Nodes ? "Sites = Sites.Nodes"
            : $"Sites = Sites.Only({List(problem.Sites.NodeIds, Text)}, {List(problem.Sites.EdgeIds, Text)})",
        ]);
    }

    private static (string[], string?[]) Parts(SpaceProblem problem)
    {
        var points = List(problem.Points, point =>
            $"new({Text(point.Id)}, {List(point.At, Number)}{(point.Distance is null ? "" : $", {Of(point.Distance)}")})");
        return ([points, problem.Distance is null ? "null" : Of(problem.Distance)],
        [
            problem.Region is null ? null : $"Region = {Of(problem.Region)}",
            problem.Forbidden.IsEmpty ? null : $"Forbidden = {List(problem.Forbidden, Of)}",
        ]);
    }

    private static string Of(Criterion criterion)
    {
        var parameter = criterion.Objective switch
        {
            Objective.CentDian => Number(criterion.Alpha),
            Objective.KCentrum => $"{criterion.K}",
            Objective.Ordered => List(criterion.Lambda, Number),
            Objective.Median or Objective.Center or Objective.Nearest => null,
        };
        var weights = criterion.Weights?.Select(pair => $"[{Text(pair.Key)}] = {Number(pair.Value)}");
        string?[] arguments =
            [parameter, weights is null ? null : $"new Dictionary<string, Rational> {{ {string.Join(", ", weights)} }}"];
        return $"Criterion.{criterion.Objective}({string.Join(", ", arguments.OfType<string>())})" +
            (criterion.IsMaximized ? ".Maximized()" : "") +
            Settings(
                " with ",
                criterion.Name is null ? null : $"Name = {Text(criterion.Name)}",
                criterion.Trip is null ? null : $"Trip = Trip.{criterion.Trip}",
                criterion.Distance is null ? null : $"Distance = {Of(criterion.Distance)}");
    }

    private static string Of(Distance distance) => $"Distance.{distance.Kind}" + distance.Kind switch
    {
        DistanceKind.Ball => $"({Points(distance.Corners)})",
        DistanceKind.Polygon => $"({distance.CornerCount})",
        DistanceKind.Lp => $"({Number(distance.P)})",
        _ => "",
    };

    private static string Of(Area area) => $"new Area({Points(area.Corners)})";

    private static string Points(IEnumerable<ImmutableArray<Rational>> points) =>
        string.Join(", ", points.Select(at => List(at, Number)));

    private static string Settings(string lead, params string?[] settings) =>
        settings.Any(setting => setting is not null) ? $"{lead}{{ {string.Join(", ", settings.OfType<string>())} }}" : "";

    private static string List<T>(IEnumerable<T> items, Func<T, string> code) => $"[{string.Join(", ", items.Select(code))}]";

    private static string Text(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static string Number(Rational number) =>
        number.IsInteger && Rational.Abs(number) <= long.MaxValue ? $"{number}" : $"Rational.Parse(\"{number}\")";
}
