using System.Text.Encodings.Web;

namespace ExactLoc.Formats.Json;

/// <summary>Writes JSON values. Files are laid out by hand, a record to a line, which indenting writers cannot do.</summary>
internal static class JsonText
{
    // Two terms of 127 bits fit, and are written without a string.
    private const int RoomForNumber = 96;

    public static void WriteText(this TextWriter writer, string text)
    {
        writer.Write('"');
        writer.Write(IsPlain(text) ? text : Escape(text));
        writer.Write('"');
    }

    public static void WriteNumber(this TextWriter writer, Rational number)
    {
        Span<char> digits = stackalloc char[RoomForNumber];
        writer.Write('"');
        writer.Write(number.TryFormat(digits, out var length, default, null) ? digits[..length] : number.ToString());
        writer.Write('"');
    }

    public static void WriteNumbers(this TextWriter writer, ImmutableArray<Rational> numbers) =>
        writer.WriteList(numbers, WriteNumber);

    public static void WriteList<T>(this TextWriter writer, ImmutableArray<T> items, Action<TextWriter, T> write)
    {
        writer.Write('[');
        for (var k = 0; k < items.Length; k++)
        {
            if (k > 0)
                writer.Write(", ");
            write(writer, items[k]);
        }

        writer.Write(']');
    }

    /// <summary>Writes a list, an item to a line, in a value whose lines start with <paramref name="indent"/>.</summary>
    public static void WriteLines<T>(this TextWriter writer, string indent, ImmutableArray<T> items, Action<TextWriter, T> write)
    {
        writer.Write('[');
        for (var k = 0; k < items.Length; k++)
        {
            writer.Write(k == 0 ? "\n  " : ",\n  ");
            writer.Write(indent);
            write(writer, items[k]);
        }

        writer.Write(items.IsEmpty ? "]" : $"\n{indent}]");
    }

    private static bool IsPlain(string text)
    {
        foreach (var letter in text)
        {
            if (letter is < ' ' or > '~' or '"' or '\\')
                return false;
        }

        return true;
    }

    private static string Escape(string text) => JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text);
}
