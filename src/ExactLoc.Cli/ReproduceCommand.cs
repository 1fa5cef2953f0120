using System.CommandLine;
using ExactLoc.Cli.Printing;
using ExactLoc.Cli.Reproduce;

namespace ExactLoc.Cli;

/// <summary><c>exactloc reproduce</c>.</summary>
internal static class ReproduceCommand
{
    public static Command Create()
    {
        var command = new Command("reproduce", "Compute each published example afresh, beside what its paper says.");
        command.SetAction(parsed => Run(Terminal.Of(parsed), Examples.All()));
        return command;
    }

    internal static int Run(Terminal terminal, Example[] examples)
    {
        var differing = 0;
        foreach (var paper in examples.GroupBy(example => example.Paper))
        {
            terminal.Print(paper.Key);
            foreach (var example in paper)
                differing += Print(terminal, example) ? 0 : 1;
            terminal.Print();
        }

        var errata = examples.Count(example => example.Erratum is not null);
        terminal.Print(differing == 0
            ? $"All {examples.Length} answers are as expected. In {errata} of them the paper is wrong."
            : $"{differing} of {examples.Length} answers are not as expected. This is a fault of ExactLoc.");
        return differing == 0 ? ExitStatus.Solved : ExitStatus.Fault;
    }

    private static bool Print(Terminal terminal, Example example)
    {
        var computed = example.Compute();
        var isExpected = computed == example.Expected;
        terminal.Print();
        terminal.Print($"  [{(!isExpected ? "DIFFERS" : example.Erratum is null ? "agrees" : "erratum")}] {example.Title}");
        Line("problem", example.Case is { } name ? $"{name}, {Cases.Read(name).Classify()}" : null);
        Line("paper", example.Claim ?? example.Expected);
        Line("computed", computed);
        Line("expected", isExpected ? null : example.Expected);
        Line("erratum", example.Erratum);
        return isExpected;

        void Line(string label, string? text)
        {
            if (text is not null)
                terminal.Print($"    {label,-9} {text}");
        }
    }
}
