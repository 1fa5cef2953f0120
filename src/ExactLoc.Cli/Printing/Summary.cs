using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Cli.Printing;

/// <summary>What <c>solve</c> and <c>explain</c> print for people.</summary>
internal static class Summary
{
    private const int MostPiecesListed = 12, PlacesOfLongAnswer = 8, MostSitesInFront = 3;

    public static void Print(Terminal terminal, Problem problem, Answer answer)
    {
        PrintProblem(terminal, problem);
        var (outcome, ranges) = (ProblemText.Outcome(problem, answer), ValueRange.Of(problem, answer));
        if (answer.Pieces.IsEmpty)
        {
            terminal.Print($"{outcome}.");
        }
        else if (answer.Pieces.Length <= MostPiecesListed)
        {
            Pieces(problem, answer, ranges).Print(terminal, $"{outcome}:");
        }
        else
        {
            var caption = $"{outcome}. The best for each criterion, and some places between:";
            Corners(problem, answer, ranges).Print(terminal, caption);
            terminal.Print();
            terminal.Print("To see them all, add -o report.html or -o pieces.csv.");
        }

        PrintNotes(terminal, answer.Notes);
    }

    public static void Print(Terminal terminal, Problem problem, Location location, Explanation explanation)
    {
        PrintProblem(terminal, problem);
        var (place, rival) = (PieceText.Place(location.On, location.At), explanation.BeatenBy);
        var table = new TextTable(rival is null ? ["criterion", "value"] : ["criterion", "here", "there", "there it is"]);
        foreach (var (q, name) in ProblemText.CriterionNames(problem).Index())
        {
            var here = explanation.Values[q];
            if (rival is null)
            {
                table.Add(name, Numerals.Short(here));
                continue;
            }

            var there = explanation.BeatenByValues[q];
            var gain = problem.Criteria[q].IsMaximized ? there - here : here - there;
            var side = gain.Sign > 0 ? "better" : "worse";
            var verdict = gain.IsZero ? "the same" : $"{side} by {Numerals.Short(Rational.Abs(gain))}";
            table.Add(name, Numerals.Short(here), Numerals.Short(there), verdict);
        }

        table.Print(
            terminal,
            rival is not null ? $"{place} is not optimal. It is beaten by {PieceText.Place(rival.On, rival.At)}:"
            : explanation.IsComplete ? $"{place} is optimal: it belongs to the {ProblemText.SetName(problem)}."
            : $"Nothing that beats {place} was found within the time limit.");
        PrintNotes(terminal, explanation.Notes);
    }

    private static void PrintProblem(Terminal terminal, Problem problem)
    {
        terminal.Print($"{ProblemText.Setting(problem)} ({problem.Classify()})");
        var names = ProblemText.CriterionNames(problem);
        for (var q = 0; q < names.Length; q++)
            terminal.Print($"  {names[q]}: {ProblemText.Describe(problem, problem.Criteria[q])}");
        terminal.Print();
    }

    private static void PrintNotes(Terminal terminal, ImmutableArray<string> notes)
    {
        if (!notes.IsEmpty)
            terminal.Print();
        foreach (var note in notes)
            terminal.Print($"note: {note}");
    }

    // A long list of sites goes last, where it cannot push the values off the screen.
    private static string[] Arranged(Problem problem, int cellsOfPlace, string[] row) =>
        problem is NetworkProblem { Facilities: > MostSitesInFront } ? [.. row[cellsOfPlace..], .. row[..cellsOfPlace]] : row;

    private static TextTable Pieces(Problem problem, Answer answer, ValueRange[] ranges)
    {
        var table = new TextTable(Arranged(problem, 2, ["where", "at", .. answer.Criteria]));
        foreach (var piece in answer.Pieces)
            table.Add(Arranged(problem, 2, PieceText.Cells(piece, ranges)));
        return table;
    }

    private static TextTable Corners(Problem problem, Answer answer, ValueRange[] ranges)
    {
        var table = new TextTable(Arranged(problem, 1, ["where", .. answer.Criteria, ""]));
        foreach (var corner in Highlights.Of(answer, ranges, PlacesOfLongAnswer))
        {
            var values = ranges.Select((range, q) => corner.Show(range, q));
            table.Add(Arranged(problem, 1, [corner.Place(problem), .. values, corner.Merit(ranges)]));
        }

        return table;
    }
}
