namespace ExactLoc.Formats.Text;

/// <summary>The words for one kind of choice, the same in files and on the command line.</summary>
internal sealed class Vocabulary<T>(string kind, params (string Word, T Value)[] entries)
    where T : struct
{
    public IEnumerable<string> Words => entries.Select(entry => entry.Word);

    public string WordFor(T value) => Array.Find(entries, entry => entry.Value.Equals(value)).Word;

    public T? Find(string word) => Array.FindIndex(entries, entry => entry.Word == word) is >= 0 and var k
        ? entries[k].Value
        : null;

    public string Complaint(string word) => $"'{word}' is not {kind}. Choose from {string.Join(", ", Words)}.";
}
