using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExcelDataReader;

namespace ExactLoc.Formats.Readers.Tables;

/// <summary>Reads a table from an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>Of the visible sheets with the columns needed, takes the one named for its purpose, or else the first.</summary>
    public static SourceTable Read(string path, ArraySegment<byte> bytes, TableLayout layout)
    {
        var sheets = Sheets(path, bytes);
        var fitting = sheets.FindAll(sheet => layout.FindHeadings(sheet.Rows) >= 0);
        var chosen = fitting.Find(sheet => sheet.Name.Equals(layout.Purpose.ToString(), StringComparison.OrdinalIgnoreCase))
            ?? fitting.FirstOrDefault()
            ?? sheets.MaxBy(sheet => sheet.Rows.Count);
        var table = layout.Arrange(
            chosen?.Rows ?? [], sheets.Count > 1 ? $"sheet {Phrases.Quote(chosen!.Name)}, row" : "row", null);
        if (fitting.Count > 1)
        {
            var names = Phrases.QuoteAll(fitting.Select(sheet => sheet.Name));
            table.Note($"of the sheets {names}, {Phrases.Quote(chosen!.Name)} was read.");
        }

        return table;
    }

    private static List<Sheet> Sheets(string path, ArraySegment<byte> bytes)
    {
        // ExcelDataReader asks for Windows-1252 whatever the file holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RequireWorkbookArchive(path, bytes);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(bytes.AsStream());
            List<Sheet> sheets = [];
            do
            {
                if (reader.VisibleState == "visible")
                    sheets.Add(new Sheet(reader.Name ?? "", Rows(path, reader)));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not InvalidInputException)
        {
            // The library lets through whatever its zip and XML readers throw at a damaged file.
            throw new InvalidInputException(
                $"{path}: the workbook is damaged. Save it again as .xlsx or as CSV. ({fault.Message})", fault);
        }
    }

    private static void RequireWorkbookArchive(string path, ArraySegment<byte> bytes)
    {
        using var archive = new ZipArchive(bytes.AsStream());
        if (archive.Entries.Sum(entry => entry.Length) > Limits.FileBytes)
            throw InputFile.TooLarge(path);
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InvalidInputException(
                $"{path}: this zip archive is no Excel workbook. Unpack it, or save the sheet as .xlsx or as CSV.");
        }
    }

    private static List<Row> Rows(string path, IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > Limits.SheetCells)
        {
            throw new InvalidInputException(
                $"{path}: the sheet {Phrases.Quote(reader.Name)} spans more than {Limits.SheetCells} cells. " +
                "Delete its unused rows and columns.");
        }

        List<Row> rows = [];
        var cells = new string[reader.FieldCount];
        for (var number = 1; reader.Read(); number++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Text(reader, column);
            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var last)
                rows.Add(new Row(number, cells[..(last + 1)]));
        }

        return rows;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",

        // An id such as 007 is stored as 7 with the format 000.
        double whole when double.IsInteger(whole) && reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && zeros.All(digit => digit == '0') => whole.ToString(zeros, CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
    };

    private sealed record Sheet(string Name, List<Row> Rows);
}
