using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Model;

/// <summary>
/// Names a problem in the five positions of Hamacher and Nickel: facilities/space/restrictions/distance/objective.
/// </summary>
internal static class Classification
{
    public static string Of(Problem problem) => problem is NetworkProblem onNetwork ? Of(onNetwork) : Of((SpaceProblem)problem);

    private static string Of(NetworkProblem problem)
    {
        var graph = problem.Network.HasOneWayEdges ? "GD" : IsTree(problem.Network) ? "T" : "G";
        var isLimited = problem.Sites != Sites.Anywhere && problem.Sites != Sites.Nodes;
        var sites = problem.Sites != Sites.Anywhere && problem.Sites.EdgeIds.IsEmpty ? "V" : graph[..1];
        var restrictions = Restrictions(problem, isLimited ? "F" : null, problem.Existing.IsDefaultOrEmpty ? null : "existing");
        return $"{problem.Facilities}/{graph}/{restrictions}/d(V,{sites})/{Objectives(problem)}";
    }

    private static string Of(SpaceProblem problem)
    {
        var dimension = problem.Points.IsDefaultOrEmpty ? 2 : problem.Points[0].At.AsSpan().Length;
        var restrictions =
            Restrictions(problem, problem.Region is null ? null : "F", problem.Forbidden.IsDefaultOrEmpty ? null : "R");
        return $"1/{(dimension == 2 ? "P" : $"R^{dimension}")}/{restrictions}/{Distances(problem)}/{Objectives(problem)}";
    }

    // With one edge fewer than nodes, it is a tree unless an edge closes a cycle.
    private static bool IsTree(Network network)
    {
        if (network.Edges.Length != network.Nodes.Length - 1)
            return false;
        var components = new DisjointSets(network.Nodes.Length);
        for (var edge = 0; edge < network.Edges.Length; edge++)
        {
            if (!components.Union(network.Tails[edge], network.Heads[edge]))
                return false;
        }

        return true;
    }

    private static string Restrictions(Problem problem, params string?[] others)
    {
        var repels = false;
        foreach (var criterion in problem.Criteria.AsSpan())
        {
            foreach (var weight in criterion.Table is { } table ? table.Weights.AsSpan() : [])
                repels |= weight.Sign < 0;
        }

        var restrictions = Array.FindAll([.. others, repels ? "w≱0" : null], restriction => restriction is not null);
        return restrictions.Length == 0 ? "•" : string.Join(',', restrictions);
    }

    private static string Distances(SpaceProblem problem)
    {
        HashSet<Distance?> used = [];
        var isInherited = false;
        foreach (var point in problem.Points.AsSpan())
        {
            isInherited |= point.Distance is null;
            if (point.Distance is not null)
                used.Add(point.Distance);
        }

        foreach (var criterion in isInherited ? problem.Criteria.AsSpan() : [])
            used.Add(criterion.Distance ?? problem.Distance);
        return used.Count > 1 ? "γi" : used.FirstOrDefault() switch
        {
            null => "•",
            { Kind: DistanceKind.L1 } => "l1",
            { Kind: DistanceKind.LInfinity } => "l∞",
            { Kind: DistanceKind.L2 } => "l2",
            { Kind: DistanceKind.L2Squared } => "l2²",
            { Kind: DistanceKind.Lp } => "lp",
            _ => "γ",
        };
    }

    private static string Objectives(Problem problem)
    {
        List<string> symbols = [], groups = [];
        foreach (var criterion in problem.Criteria.AsSpan())
            symbols.Add(Symbol(criterion));
        if (symbols.Count <= 1)
            return symbols.Count == 0 ? "•" : symbols[0];
        while (symbols is [var symbol, ..])
        {
            var count = symbols.RemoveAll(symbol.Equals);
            groups.Add(count == 1 ? symbol : $"{count}-{symbol}");
        }

        // Brackets keep a symbol's own subscript apart from the order's.
        var list = groups is [var only] && (only.EndsWith('Σ') || only.EndsWith("max", StringComparison.Ordinal))
            ? only
            : $"({string.Join(',', groups)})";
        return list + problem.Order switch
        {
            Order.Pareto => "par",
            Order.WeakPareto => "w-par",
            Order.Lex => "lex",
            Order.LexAll => "lex-all",
            Order.Max => "MO",
        };
    }

    private static string Symbol(Criterion criterion)
    {
        var ordered = criterion.IsMaximized ? "Σord-obnox" : "Σord";
        return criterion.Objective switch
        {
            Objective.Median => criterion.IsMaximized ? "Σobnox" : "Σ",
            Objective.Center => criterion.IsMaximized ? ordered : "max",
            Objective.Nearest => criterion.IsMaximized ? "maxobnox" : ordered,
            Objective.CentDian or Objective.KCentrum or Objective.Ordered => ordered,
        };
    }
}
