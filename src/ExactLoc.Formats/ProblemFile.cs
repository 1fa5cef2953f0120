using ExactLoc.Formats.Json;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>Problem files, in the format <c>exactloc-problem/1</c>.</summary>
public static class ProblemFile
{
    private const int BytesSniffed = 200;

    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InvalidInputException">The file is missing or is not a problem file.</exception>
    public static Problem Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(TextFile.Read(path));
    }

    /// <summary>Reads the text of a problem file.</summary>
    /// <exception cref="InvalidInputException">The text is not a problem file.</exception>
    public static Problem Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Read(TextFile.Of("The problem", json));
    }

    /// <summary>Writes a problem, with every number exact. Its notes become the file's <c>note</c>.</summary>
    public static void Write(TextWriter writer, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(problem);
        ProblemWriter.Write(writer, problem);
    }

    private static Problem Read(TextFile file)
    {
        var start = file.Bytes.AsSpan().TrimStart(" \t\r\n"u8);
        var head = start[..Math.Min(start.Length, BytesSniffed)];
        var isGeoJson = head.IndexOf("\"FeatureCollection\""u8) >= 0 && head.IndexOf("\"format\""u8) < 0;
        if (start is not [(byte)'{' or (byte)'/', ..] || isGeoJson)
        {
            throw file.Error(start.IsEmpty
                ? "the file is empty. Check the name."
                : "this is no problem file. Give tables and GIS files with " +
                  "ProblemImport.Network, ProblemImport.Costs or ProblemImport.Points.");
        }

        var problem = ProblemReader.Read(file.Bytes, file.Path);
        ProblemLimits.Require(problem, file.Path);
        return file.EncodingNote is { } note ? problem with { Notes = [note] } : problem;
    }
}
