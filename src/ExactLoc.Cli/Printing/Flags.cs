namespace ExactLoc.Cli.Printing;

/// <summary>The libraries' errors advise their own members. The command's users need the flags that set those.</summary>
internal static class Flags
{
    private static readonly (string Member, string Flag)[] ByMember =
    [
        ("NetworkProblem.LargestComponent()", "--largest-component"),
        ("Edge.IsOneWay = false", "--undirected"),
        ("Sites.Only", "--sites FILE"),
        ("Sites.Nodes", "--sites nodes"),
    ];

    public static string InPlaceOfMembers(string message)
    {
        foreach (var (member, flag) in ByMember)
            message = message.Replace(member, flag, StringComparison.Ordinal);
        return message;
    }
}
