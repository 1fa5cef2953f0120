using System.Text;
using System.Text.Json;

namespace ExactLoc.Formats.Text;

/// <summary>Reads JSON in one pass, with exact numbers and errors that name the line.</summary>
/// <remarks>Each method starts on a value's first token and ends on its last.</remarks>
internal ref struct JsonCursor
{
    private const int ShortText = 32, ShortestRecord = 8;

    private readonly ReadOnlySpan<byte> _text;
    private readonly string _source;
    private Utf8JsonReader _reader;
    private string _key = "the file";

    /// <param name="text">UTF-8 without a byte-order mark.</param>
    /// <param name="source">What errors call the text.</param>
    /// <param name="allowsSeveralValues">Whether more values may follow the first; see <see cref="NextValue"/>.</param>
    public JsonCursor(ReadOnlySpan<byte> text, string source, bool allowsSeveralValues = false)
    {
        _text = text;
        _source = source;
        _reader = new Utf8JsonReader(text, new JsonReaderOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            AllowMultipleValues = allowsSeveralValues,
            MaxDepth = Limits.Nesting,
        });
        Advance();
    }

    public readonly JsonTokenType Token => _reader.TokenType;

    /// <summary>Where the current token starts, for <see cref="Error(string, long)"/>.</summary>
    public readonly long Position => _reader.TokenStartIndex;

    public readonly InvalidInputException Error(string message) => Error(message, Position);

    public readonly InvalidInputException Error(string message, long position) =>
        new($"{_source}, line {_text[..(int)position].Count((byte)'\n') + 1}: {message}");

    public readonly void StartObject() => Expect(JsonTokenType.StartObject, "an object in { }");

    public readonly void StartList() => Expect(JsonTokenType.StartArray, "a list in [ ]");

    /// <summary>Moves to the list's next item, if it has one.</summary>
    public bool NextItem() => Advance() && Token != JsonTokenType.EndArray;

    /// <summary>Moves to the value of the object's next known key. <c>$schema</c> and <c>note</c> are passed over.</summary>
    /// <param name="known">The keys that the object may have.</param>
    /// <param name="seen">A bit for each that it has had; 0 at the start.</param>
    /// <param name="key">The key.</param>
    public bool NextKey(string[] known, ref int seen, out string key)
    {
        while (Advance() && Token != JsonTokenType.EndObject)
        {
            var index = 0;
            while (index < known.Length && !KeyIs(known[index]))
                index++;
            if (index == known.Length)
            {
                if (ReadString() is not ("$schema" or "note") and var unknown)
                    throw Error($"the key '{unknown}' is unknown here. Did you mean '{Typos.Nearest(unknown, known)}'?");
                Advance();
                Skip();
                continue;
            }

            key = _key = known[index];
            if ((seen & (1 << index)) != 0)
                throw Error($"the key '{key}' appears twice. Keep one.");
            seen |= 1 << index;
            return Advance();
        }

        key = "";
        return false;
    }

    /// <summary>Moves to the value of the object's next key, whatever it is.</summary>
    /// <param name="likely">A guess, which is handed back if it is right, so that no second string is made.</param>
    /// <param name="key">The key.</param>
    public bool NextEntry(string? likely, out string key)
    {
        key = "";
        if (!Advance() || Token == JsonTokenType.EndObject)
            return false;
        key = likely is not null && KeyIs(likely) ? likely : ReadString();
        return Advance();
    }

    /// <summary>Moves to the value of the object's next key, whatever it is. Errors then name that key.</summary>
    public bool NextMember(out string key)
    {
        var found = NextEntry(null, out key);
        _key = found ? key : _key;
        return found;
    }

    /// <summary>Moves to the text's next value, if it has one.</summary>
    public bool NextValue() => Advance();

    /// <summary>Any value as it is spelt, text without its quotes. It is empty for null.</summary>
    public string Scalar()
    {
        var (start, token) = ((int)Position, Token);
        Skip();
        return token switch
        {
            JsonTokenType.Null => "",
            JsonTokenType.String => ReadString(),
            _ => Encoding.UTF8.GetString(_text[start..(int)_reader.BytesConsumed]),
        };
    }

    public readonly string Text()
    {
        Expect(JsonTokenType.String, "text in quotes");
        return ReadString();
    }

    /// <summary>Text, or a bare number as it is spelt.</summary>
    public readonly string Id() => Token == JsonTokenType.Number ? Encoding.UTF8.GetString(_reader.ValueSpan) : Text();

    /// <summary>What the index holds for <see cref="Id"/>, or -1.</summary>
    public readonly int FindId(Dictionary<string, int> index) =>
        index.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(Letters(stackalloc char[ShortText]), out var found)
            ? found
            : -1;

    public readonly bool Boolean() => Token is JsonTokenType.True or JsonTokenType.False
        ? Token == JsonTokenType.True
        : throw Error($"'{_key}' must be true or false.");

    public readonly Rational Number()
    {
        if (Token == JsonTokenType.Number && _reader.TryGetInt64(out var whole))
            return whole;
        if (Token is not (JsonTokenType.Number or JsonTokenType.String))
            throw Error($"'{_key}' needs a number here, such as 12, 0.1 or \"29/3\".");
        return NumberText.TryParse(Letters(stackalloc char[ShortText]), out var value)
            ? value
            : throw Error(NumberText.Complaint($"in '{_key}', the value", Id()));
    }

    public readonly int Count() => Number().TryGetInt64(out var value) && value is >= 0 and <= int.MaxValue
        ? (int)value
        : throw Error($"'{_key}' must be a whole number from 0 to {int.MaxValue}.");

    public readonly T Keyword<T>(Vocabulary<T> vocabulary)
        where T : struct => vocabulary.Find(Text()) ?? throw Error(vocabulary.Complaint(Text()));

    public ImmutableArray<Rational> Numbers() => List(static (ref JsonCursor json) => json.Number());

    public ImmutableArray<string> Ids() => List(static (ref JsonCursor json) => json.Id());

    /// <summary>The colons before the next '}': the number of members of a flat object that starts here.</summary>
    public readonly int LikelyMemberCount() => Until((byte)'}').Count((byte)':');

    /// <summary>Like <see cref="List"/>, for a list of objects that may be long.</summary>
    public ImmutableArray<T> Records<T>(JsonItem<T> read)
    {
        // A list that doubles as it grows takes up to three times its size. The braces before the first ']' are the exact
        // count for flat records, and a lower bound for others.
        var flat = Until((byte)']');
        return List(read, Math.Min(flat.Count((byte)'{'), flat.Length / ShortestRecord));
    }

    public ImmutableArray<T> List<T>(JsonItem<T> read, int likelyCount = 4)
    {
        StartList();
        var items = ImmutableArray.CreateBuilder<T>(likelyCount);
        while (NextItem())
            items.Add(read(ref this));
        return items.DrainToImmutable();
    }

    /// <summary>Requires that nothing follows the value.</summary>
    public void End() => Advance();

    /// <summary>Passes over the value.</summary>
    public void Skip()
    {
        var depth = _reader.CurrentDepth;
        if (Token is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            do
                Advance();
            while (_reader.CurrentDepth > depth);
        }
    }

    /// <summary><see cref="Id"/>, without making a string if it fits the room.</summary>
    private readonly ReadOnlySpan<char> Letters(Span<char> room) =>
        Token is JsonTokenType.Number or JsonTokenType.String && !_reader.ValueIsEscaped
            && _reader.ValueSpan.Length <= room.Length
            ? room[..Encoding.UTF8.GetChars(_reader.ValueSpan, room)]
            : Id();

    private readonly ReadOnlySpan<byte> Until(byte end) =>
        _text.Slice((int)Position, Math.Max(_text[(int)Position..].IndexOf(end), 0));

    private readonly bool KeyIs(string key) =>
        _reader.ValueIsEscaped ? ReadString() == key : Ascii.Equals(_reader.ValueSpan, key);

    private readonly string ReadString()
    {
        try
        {
            return _reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("this text is not valid Unicode. Save the file as UTF-8.");
        }
    }

    private readonly void Expect(JsonTokenType token, string what)
    {
        if (Token != token)
            throw Error($"'{_key}' needs {what} here.");
    }

    private bool Advance()
    {
        try
        {
            return _reader.Read();
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split(" LineNumber:")[0];
            throw new InvalidInputException($"{_source}, line {fault.LineNumber + 1}: this is not valid JSON. {cause}", fault);
        }
    }
}

/// <summary>Reads one value.</summary>
internal delegate T JsonItem<out T>(ref JsonCursor json);
