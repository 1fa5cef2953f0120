using ExactLoc.Formats.Reports;

namespace ExactLoc.Cli;

/// <summary>What <c>solve</c> and <c>explain</c> print for people.</summary>
internal static class Summary
{
    private const int MostPiecesListed = 12, PlacesOfLongAnswer = 8;

    public static void Print(Terminal terminal, Problem problem, Answer answer)
    {
        PrintProblem(terminal, problem);
        var (outcome, spreads) = (ProblemText.Outcome(problem, answer), Spread.Of(problem, answer));
        if (answer.Pieces.IsEmpty)
        {
            terminal.Print($"{outcome}.");
        }
        else if (answer.Pieces.Length <= MostPiecesListed)
        {
            Pieces(answer, spreads).Print(terminal, $"{outcome}:");
        }
        else
        {
            Highlights(answer, spreads).Print(terminal, $"{outcome}. The best for each criterion, and some places between:");
            terminal.Print();
            terminal.Print("To see them all, add -o report.html or -o pieces.csv.");
        }

        PrintNotes(terminal, answer.Notes);
    }

    public static void Print(Terminal terminal, Problem problem, Location location, Explanation explanation)
    {
        PrintProblem(terminal, problem);
        var (place, rival) = (PieceText.Place(location.On, location.At), explanation.BeatenBy);
        var table = rival is null ? new TextTable("criterion", "value") : new TextTable("criterion", "here", "there", "there it is");
        foreach (var (q, name) in problem.CriterionNames.Index())
        {
            var here = explanation.Values[q];
            if (rival is null)
            {
                table.Add(name, NumberText.Short(here));
                continue;
            }

            var there = explanation.BeatenByValues[q];
            var gain = problem.Criteria[q].IsMaximized ? there - here : here - there;
            var verdict = gain.IsZero ? "the same" : $"{(gain.Sign > 0 ? "better" : "worse")} by {NumberText.Short(Rational.Abs(gain))}";
            table.Add(name, NumberText.Short(here), NumberText.Short(there), verdict);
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
        terminal.Print(ProblemText.Setting(problem));
        var names = problem.CriterionNames;
        for (var q = 0; q < names.Length; q++)
            terminal.Print($"  {names[q]}: {ProblemText.Goal(problem, problem.Criteria[q])}");
        terminal.Print();
    }

    private static void PrintNotes(Terminal terminal, ImmutableArray<string> notes)
    {
        if (!notes.IsEmpty)
            terminal.Print();
        foreach (var note in notes)
            terminal.Print($"note: {note}");
    }

    private static TextTable Pieces(Answer answer, Spread[] spreads)
    {
        var table = new TextTable(["where", "at", .. answer.Criteria]);
        foreach (var piece in answer.Pieces)
        {
            List<string> cells = [PieceText.Where(piece), PieceText.At(piece)];
            for (var q = 0; q < spreads.Length; q++)
                cells.Add(PieceText.Values(piece, spreads[q], q));
            table.Add([.. cells]);
        }

        return table;
    }

    private static TextTable Highlights(Answer answer, Spread[] spreads)
    {
        var table = new TextTable(["where", .. answer.Criteria, ""]);
        foreach (var corner in Highlight.Of(answer, spreads, PlacesOfLongAnswer))
        {
            var values = spreads.Select((spread, q) => spread.Show(corner.Vertex.Values[q], corner.Piece.IsExact));
            table.Add([corner.Place(), .. values, corner.Merit(spreads)]);
        }

        return table;
    }
}
