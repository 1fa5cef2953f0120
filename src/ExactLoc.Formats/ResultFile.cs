using ExactLoc.Formats.Json;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats;

/// <summary>Result files, in the format <c>exactloc-result/1</c>. They hold an answer without loss.</summary>
public static class ResultFile
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is not a result file.</exception>
    public static Answer Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ResultReader.Read(TextFile.Read(path).Bytes, path);
    }

    /// <summary>Reads the text of a result file.</summary>
    /// <exception cref="InvalidInputException">The text is not a result file.</exception>
    public static Answer Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var text = TextFile.Of("The result", json);
        return ResultReader.Read(text.Bytes, text.Path);
    }

    /// <summary>Writes an answer.</summary>
    public static void Write(TextWriter writer, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(answer);
        ResultWriter.Write(writer, answer);
    }
}
