using System.Globalization;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records.Coordinates;

/// <summary>A part of a coordinate system in well-known text, such as <c>UNIT["metre",1]</c>.</summary>
/// <remarks>ProjNET's own parser never returns from some damaged texts, so it is given the parts instead.</remarks>
internal sealed record CrsNode(string Keyword, List<string> Values, List<CrsNode> Children)
{
    public string Name => Values is [var first, ..] ? first : "";

    /// <summary>The text's outermost part, or null if it is not well formed.</summary>
    public static CrsNode? Parse(string text)
    {
        var (open, word, isQuoted) = (new Stack<CrsNode>(), 0, false);
        for (var at = 0; at < text.Length && open.Count <= Limits.Nesting; at++)
        {
            isQuoted ^= text[at] == '"';
            if (isQuoted || text[at] is not ('[' or ']' or ','))
                continue;
            var token = text[word..at].Trim();
            word = at + 1;
            if (text[at] == '[')
                open.Push(new CrsNode(token.ToUpperInvariant(), [], []));
            else if (open.Count == 0)
                return null;
            else if (token.Length > 0)
                open.Peek().Values.Add(token.Trim('"'));
            if (text[at] != ']')
                continue;
            var closed = open.Pop();
            if (open.Count == 0)
                return closed;
            open.Peek().Children.Add(closed);
        }

        return null;
    }

    /// <summary>The value at an index as a number; NaN if it is missing or none.</summary>
    public double Number(int index) =>
        index < Values.Count && double.TryParse(Values[index], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN;

    public CrsNode? Child(string keyword) => Children.Find(child => child.Keyword == keyword);

    /// <summary>The first part at any depth, this one included, that has one of the keywords.</summary>
    public CrsNode? Find(params string[] keywords) => keywords.Contains(Keyword)
        ? this
        : Children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);
}
