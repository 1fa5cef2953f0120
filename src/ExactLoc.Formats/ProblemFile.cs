using System.Text;
using ExactLoc.Formats.Json;

namespace ExactLoc.Formats;

/// <summary>Problem files, in the format <c>exactloc-problem/1</c>.</summary>
public static class ProblemFile
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InvalidInputException">The file is not a problem file.</exception>
    public static Problem Read(string path)
    {
        ReadOnlySpan<byte> text = File.ReadAllBytes(path);
        return ProblemReader.Read(text.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text, path);
    }

    /// <summary>Reads the text of a problem file.</summary>
    /// <exception cref="InvalidInputException">The text is not a problem file.</exception>
    public static Problem Parse(string json) => ProblemReader.Read(Encoding.UTF8.GetBytes(json), "The problem");
}
