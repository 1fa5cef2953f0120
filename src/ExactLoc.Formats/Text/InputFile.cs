using System.IO.Compression;

namespace ExactLoc.Formats.Text;

/// <summary>Reads whole files and pipes within <see cref="Limits.FileBytes"/>, unpacking gzip.</summary>
internal static class InputFile
{
    /// <exception cref="InvalidInputException">The file is missing, unreadable or too large.</exception>
    public static ArraySegment<byte> Read(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var bytes = ReadToEnd(stream, stream.CanSeek ? stream.Length : 0, path);
            return bytes.AsSpan() is [0x1F, 0x8B, ..] ? Unpack(bytes, path) : bytes;
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
        {
            throw new InvalidInputException(Complaint(path, fault), fault);
        }
    }

    /// <summary>The file of the same name with another extension, in lower or upper case, if there is one.</summary>
    public static string? Beside(string path, string extension) => Array.Find(
        [Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())], File.Exists);

    /// <summary>A stream over bytes that were read.</summary>
    public static MemoryStream AsStream(this ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    public static InvalidInputException TooLarge(string path) =>
        new($"{path}: the file holds more than {Limits.FileBytes / 1_000_000} MB, which is the limit. Cut out what you need.");

    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed, string path)
    {
        using var stream = new GZipStream(packed.AsStream(), CompressionMode.Decompress);
        var bytes = ReadToEnd(stream, packed.Count, path);

        // GZipStream ends quietly where a file is cut short. A whole file ends with the size of its last member.
        return packed.Count >= 18 && BitConverter.ToUInt32(packed[^4..]) == bytes.Count
            ? bytes
            : throw new InvalidDataException();
    }

    private static ArraySegment<byte> ReadToEnd(Stream stream, long likelySize, string path)
    {
        if (likelySize > Limits.FileBytes)
            throw TooLarge(path);
        var (buffer, size) = (GC.AllocateUninitializedArray<byte>((int)Math.Max(likelySize + 1, 4096)), 0);
        while (stream.Read(buffer, size, buffer.Length - size) is > 0 and var count)
        {
            if ((size += count) > Limits.FileBytes)
                throw TooLarge(path);
            if (size == buffer.Length)
                Array.Resize(ref buffer, Math.Min(2 * size, Limits.FileBytes + 1));
        }

        return new ArraySegment<byte>(buffer, 0, size);
    }

    private static string Complaint(string path, Exception fault) => fault switch
    {
        ArgumentException => $"'{path}' is not the name of a file. Give a path.",
        InvalidDataException =>
            $"{path}: the gzip file is damaged, cut short or in several parts. Unpack it first, or fetch it again.",
        _ when Directory.Exists(path) => $"{path}: this is a folder. Name a file in it.",
        FileNotFoundException => $"{path}: there is no such file. Check the name.",
        DirectoryNotFoundException => $"{path}: there is no folder '{Path.GetDirectoryName(path)}'. Check the path.",
        UnauthorizedAccessException => $"{path}: you may not read this file. Check its permissions.",
        _ => $"{path}: the file cannot be read. {fault.Message}",
    };
}
