using ExactLoc.Formats.Json;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>Problem files, in the format <c>exactloc-problem/1</c>.</summary>
public static class ProblemFile
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InvalidInputException">The file is missing or is not a problem file.</exception>
    public static Problem Read(string path) => ProblemReader.Read(TextFile.Read(path).Bytes, path);

    /// <summary>Reads the text of a problem file.</summary>
    /// <exception cref="InvalidInputException">The text is not a problem file.</exception>
    public static Problem Parse(string json) => ProblemReader.Read(TextFile.Of("The problem", json).Bytes, "The problem");

    /// <summary>Writes a problem, with every number exact. Its notes become the file's <c>note</c>.</summary>
    public static void Write(TextWriter writer, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(problem);
        ProblemWriter.Write(writer, problem);
    }
}
