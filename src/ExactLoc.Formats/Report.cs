using ExactLoc.Formats.Reports;
using ExactLoc.Formats.Reports.Exports;
using ExactLoc.Formats.Reports.Figures;
using ExactLoc.Formats.Reports.Pages;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>An answer for people and their tools: as a page, a figure, a map layer or a table.</summary>
/// <remarks>Each method takes the problem that was solved, and its answer. The same two give the same text.</remarks>
public static class Report
{
    internal static readonly string[] Extensions = [".json", ".csv", ".geojson", ".svg", ".html"];

    /// <summary>Writes a file, whole or not at all, by its extension: .json, .csv, .geojson, .svg or .html.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written, or the answer is not to this problem.</exception>
    public static void Write(string path, Problem problem, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(path);
        AnswerCheck.RequireFit(problem, answer);
        Write(OutputFile.Check(path, Extensions, []), problem, answer);
    }

    /// <summary>Writes one interactive page that loads nothing from outside.</summary>
    /// <exception cref="InvalidInputException">The answer is not to this problem.</exception>
    public static void WriteHtml(TextWriter writer, Problem problem, Answer answer) => Write(writer, ".html", problem, answer);

    /// <summary>Writes the map and the trade-off as a still figure.</summary>
    /// <exception cref="InvalidInputException">The answer is not to this problem.</exception>
    public static void WriteSvg(TextWriter writer, Problem problem, Answer answer) => Write(writer, ".svg", problem, answer);

    /// <summary>Writes a feature for each piece and facility, in longitude and latitude where the system is known.</summary>
    /// <exception cref="InvalidInputException">The answer is not to this problem.</exception>
    public static void WriteGeoJson(TextWriter writer, Problem problem, Answer answer) =>
        Write(writer, ".geojson", problem, answer);

    /// <summary>Writes a row for each vertex of each piece. The writer's encoding decides on a byte-order mark.</summary>
    /// <exception cref="InvalidInputException">The answer is not to this problem.</exception>
    public static void WriteCsv(TextWriter writer, Problem problem, Answer answer) => Write(writer, ".csv", problem, answer);

    /// <summary>Trusts that the answer is to the problem. Gives what the file lacks, in sentences.</summary>
    internal static List<string> Write(OutputFile file, Problem problem, Answer answer)
    {
        List<string> notes = [];
        file.Write(writer =>
        {
            // Without the mark, Excel reads a CSV file in the system's code page.
            writer.Write(file.Extension == ".csv" ? "\uFEFF" : "");
            Write(writer, file.Extension, problem, answer, notes);
        });
        return notes;
    }

    private static void Write(TextWriter writer, string extension, Problem problem, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        AnswerCheck.RequireFit(problem, answer);
        Write(writer, extension, problem, answer, []);
    }

    private static void Write(TextWriter writer, string extension, Problem problem, Answer answer, List<string> notes)
    {
        switch (extension)
        {
            case ".html": Page.Write(writer, new Scene(problem, answer)); break;
            case ".svg": Figure.Write(writer, new Scene(problem, answer)); break;
            case ".geojson": notes.AddRange(GeoJsonLayer.Write(writer, problem, answer)); break;
            case ".csv": VertexTable.Write(writer, problem, answer); break;
            default: ResultFile.Write(writer, answer); break;
        }
    }
}
