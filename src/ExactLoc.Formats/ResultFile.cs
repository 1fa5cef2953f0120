using ExactLoc.Formats.Json;

namespace ExactLoc.Formats;

/// <summary>Result files, in the format <c>exactloc-result/1</c>.</summary>
public static class ResultFile
{
    /// <summary>Writes an answer.</summary>
    public static void Write(TextWriter writer, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(answer);
        ResultWriter.Write(writer, answer);
    }
}
