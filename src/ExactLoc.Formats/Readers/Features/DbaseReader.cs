using System.Buffers.Binary;
using System.Text;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>
/// Reads a dBASE table as text, so that numbers stay as typed and a bad date in an unused column harms nothing.
/// </summary>
internal static class DbaseReader
{
    private const int BlockSize = 32, NameSize = 11, TypeOffset = 11, WidthOffset = 16;
    private const byte EndOfFields = 0x0D;

    /// <summary>The records that are not marked as deleted. Each keeps its number in the file.</summary>
    /// <param name="path">The .dbf file.</param>
    /// <param name="bytes">Its content.</param>
    /// <param name="owner">The file that the table is named after.</param>
    /// <param name="context">The import.</param>
    /// <param name="records">The number of all records.</param>
    public static SourceTable Read(string path, ReadOnlySpan<byte> bytes, string owner, ImportContext context, out int records)
    {
        if (bytes.Length < BlockSize)
            throw Damaged(path);
        var count = BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]);
        int start = BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..]), size = BinaryPrimitives.ReadUInt16LittleEndian(
            bytes[10..]);
        if (size == 0 || start + ((long)count * size) > bytes.Length)
            throw Damaged(path);
        var (table, encoding) = (new SourceTable(owner, context, "feature") { IsGis = true }, DeclaredEncoding(path));
        List<Field> fields = [];
        var offset = 1;
        for (var at = BlockSize; at + BlockSize <= start && bytes[at] != EndOfFields; at += BlockSize)
        {
            var name = bytes.Slice(at, NameSize);
            table.Headings.Add(Decode(name.IndexOf((byte)0) is >= 0 and var end ? name[..end] : name, encoding));
            fields.Add(new Field(offset, bytes[at + WidthOffset], bytes[at + TypeOffset] is (byte)'N' or (byte)'F'));
            offset += fields[^1].Width;
        }

        if (offset > size || fields.Exists(field => field.Width == 0))
            throw Damaged(path);
        records = (int)count;
        for (var k = 0; k < records; k++)
        {
            if (bytes.Slice(start + (k * size), size) is [not (byte)'*', ..] record)
                table.Rows.Add(new Row(k + 1, Cells(record, fields, encoding)));
        }

        return table;
    }

    private static string[] Cells(ReadOnlySpan<byte> record, List<Field> fields, Encoding? encoding)
    {
        var cells = new string[fields.Count];
        for (var column = 0; column < cells.Length; column++)
        {
            var text = Decode(record.Slice(fields[column].Offset, fields[column].Width), encoding);

            // A number is padded to its field's decimals, which would make the id 7 into 7.000. Stars stand for none.
            var isPadded = text.Contains('.', StringComparison.Ordinal) && !text.AsSpan().ContainsAny('e', 'E');
            cells[column] = !fields[column].IsNumber ? text : isPadded ? Unpadded(text) : text.Trim('*');
        }

        return cells;
    }

    private static string Unpadded(string number) => number.TrimEnd('0').TrimEnd('.') is var bare and not ("" or "-")
        ? bare
        : "0";

    private static string Decode(ReadOnlySpan<byte> bytes, Encoding? encoding) =>
        (encoding?.GetString(bytes) ?? TextFile.DecodeLeniently(bytes)).Trim(' ', '\0');

    /// <summary>The code page that a .cpg file names, if it is one other than UTF-8.</summary>
    private static Encoding? DeclaredEncoding(string path)
    {
        if (InputFile.Beside(path, ".cpg") is not { } cpg)
            return null;
        var name = TextFile.Read(cpg).Text().Replace("ANSI", "", StringComparison.OrdinalIgnoreCase).Trim();
        var provider = CodePagesEncodingProvider.Instance;
        return name.StartsWith("8859", StringComparison.Ordinal) ? provider.GetEncoding($"iso-8859-{name[4..].TrimStart('-')}")
            : NumberText.TryParseCount(name, out var page) ? provider.GetEncoding(page)
            : provider.GetEncoding(name);
    }

    private static InvalidInputException Damaged(string path) =>
        new($"{path}: the table is damaged or cut short. Export it again.");

    private sealed record Field(int Offset, int Width, bool IsNumber);
}
