using System.Text;
using System.Text.Unicode;

namespace ExactLoc.Formats.Text;

/// <summary>A line of a file, with its number from 1.</summary>
internal sealed record TextLine(int Number, string Text)
{
    /// <summary>The parts between spaces and tabs.</summary>
    public string[] Words() => Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A file's text, whatever its encoding. UTF-8 is never copied.</summary>
internal sealed class TextFile
{
    private const int BytesSniffed = 512;

    /// <summary>
    /// Detects the encoding: by its mark, else UTF-16 by its zero bytes, else UTF-8 if valid, else Windows-1252.
    /// </summary>
    /// <param name="path">What errors call the text.</param>
    /// <param name="bytes">The file's content.</param>
    /// <exception cref="InvalidInputException">The bytes are not text.</exception>
    public TextFile(string path, ArraySegment<byte> bytes)
    {
        Path = path;
        if (WideEncoding(bytes) is { } wide)
            bytes = Transcode(wide, bytes);
        while (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[3..];

        // Old DOS programs end a file with Ctrl-Z.
        bytes = bytes[..bytes.AsSpan().TrimEnd((byte)0x1A).Length];
        if (bytes.AsSpan().Contains((byte)0))
            throw new InvalidInputException($"{path}: this is not a text file. Check the name, or save it as text in UTF-8.");
        Bytes = bytes;
        if (!Utf8.IsValid(bytes))
        {
            Bytes = Encoding.UTF8.GetBytes(DecodeLeniently(bytes));
            EncodingNote = $"{System.IO.Path.GetFileName(path)} is not in UTF-8, and was read as Windows-1252. " +
                "If names look wrong, save it as UTF-8.";
        }
    }

    public string Path { get; }

    /// <summary>The text as valid UTF-8, without a byte-order mark.</summary>
    public ArraySegment<byte> Bytes { get; }

    /// <summary>What to tell the user if the file is not Unicode, so that its code page was guessed.</summary>
    public string? EncodingNote { get; }

    /// <exception cref="InvalidInputException">The file is missing, unreadable, too large or not text.</exception>
    public static TextFile Read(string path) => new(path, InputFile.Read(path));

    /// <summary>Text that is no file, under a name for errors.</summary>
    public static TextFile Of(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Decodes UTF-8, taking each byte that is not part of it as Windows-1252. Files pasted together mix the two.
    /// </summary>
    public static string DecodeLeniently(ReadOnlySpan<byte> bytes)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var (text, size) = (new char[bytes.Length], 0);
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(size), out var read, out var written, replaceInvalidSequences: false);
            var stray = bytes.Slice(read, Math.Min(1, bytes.Length - read));
            size += written + western.GetChars(stray, text.AsSpan(size + written));
            bytes = bytes[(read + stray.Length)..];
        }

        return new string(text, 0, size);
    }

    /// <summary>The lines that are not blank, trimmed, with their numbers.</summary>
    public IEnumerable<TextLine> Lines()
    {
        using var reader = Open();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Trim() is { Length: > 0 } text)
                yield return new TextLine(number, text);
        }
    }

    /// <summary>The whole text.</summary>
    public string Text() => Encoding.UTF8.GetString(Bytes);

    /// <summary>A reader whose lines may end in LF, CR LF or CR.</summary>
    public TextReader Open() =>
        new StreamReader(Bytes.AsStream(), Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 1 << 14);

    /// <summary>An error that names the file and a line, counted from 1.</summary>
    public InvalidInputException Error(int line, string message) => new($"{Path}, line {line}: {message}");

    /// <summary>An error that names the file.</summary>
    public InvalidInputException Error(string message) => new($"{Path}: {message}");

    private static byte[] Transcode(Encoding from, ArraySegment<byte> bytes) =>
        Encoding.Convert(from, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] =>
            new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsOftenZero(bytes, 1) => Encoding.Unicode,
        _ when IsOftenZero(bytes, 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static bool IsOftenZero(ReadOnlySpan<byte> bytes, int parity)
    {
        var (size, zeros) = (Math.Min(bytes.Length, BytesSniffed), 0);
        for (var k = parity; k < size; k += 2)
            zeros += bytes[k] == 0 ? 1 : 0;
        return 4 * zeros > size;
    }
}
