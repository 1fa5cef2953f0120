using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace ExactLoc.Model;

/// <summary>Weights by id, in the order given. Solvers read the arrays, so the index is built only for a look-up.</summary>
internal sealed class WeightTable(ImmutableArray<string> ids, ImmutableArray<Rational> weights)
    : IReadOnlyDictionary<string, Rational>
{
    private Dictionary<string, Rational>? _index;

    public ImmutableArray<string> Ids => ids;

    public ImmutableArray<Rational> Weights => weights;

    public int Count => ids.Length;

    public IEnumerable<string> Keys => ids;

    public IEnumerable<Rational> Values => weights;

    private Dictionary<string, Rational> Index => _index ??= new Dictionary<string, Rational>(this, StringComparer.Ordinal);

    public Rational this[string key] => Index[key];

    [return: NotNullIfNotNull(nameof(source))]
    public static WeightTable? From(IReadOnlyDictionary<string, Rational>? source) => source switch
    {
        null => null,
        WeightTable table => table,
        _ => new WeightTable([.. source.Select(pair => pair.Key)], [.. source.Select(pair => pair.Value)]),
    };

    public bool ContainsKey(string key) => Index.ContainsKey(key);

    public bool TryGetValue(string key, out Rational value) => Index.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, Rational>> GetEnumerator() => ids.Zip(weights, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
