using ExactLoc.Formats.Text;
using ExactLoc.Model;

namespace ExactLoc.Formats.Records;

/// <summary>A table whose rows stand at nodes or points, so that its columns can be weights.</summary>
/// <param name="Table">The table.</param>
/// <param name="Ids">The node or point of each row; null where a list of nodes has one that the network lacks.</param>
internal sealed record WeightSource(SourceTable Table, string?[] Ids)
{
    /// <summary>Whether rows with one id repeat one demand, as in a cost table. If not, they add up.</summary>
    public bool CountsOnce { get; init; }

    /// <summary>1 for each row of the tables. Rows at one place add up, or else weigh 1 together.</summary>
    public static WeightTable Ones(IEnumerable<WeightSource> sources, bool addUp)
    {
        var sums = new Sums();
        foreach (var source in sources)
        {
            foreach (var id in source.Ids.OfType<string>())
            {
                var place = sums.PlaceOf(id, out var isNew);
                if (isNew || (addUp && !source.CountsOnce))
                    sums.Weights[place]++;
            }
        }

        return sums.ToTable();
    }

    /// <summary>The weights in a column.</summary>
    /// <exception cref="InvalidInputException">One is no number, belongs to no node, or differs from its repeat.</exception>
    public WeightTable Column(int column)
    {
        var (sums, heading, weights) = (new Sums(), Phrases.Quote(Table.Headings[column]), Table.OptionalNumbers(column));
        var common = new CommonDenominator($"{Table.Path}: the weights under {heading}");
        var empty = 0;
        for (var k = 0; k < weights.Length; k++)
        {
            // GIS formats leave out the attributes that do not apply. In a table, an empty cell is more likely a slip.
            if (weights[k] is null && Ids[k] is not null && !Table.IsGis)
                throw Table.Error(Table.Rows[k], $"under {heading}, the value is empty. Give a number, or 0 for no demand.");
            empty += weights[k] is null ? 1 : 0;
            if (weights[k] is not { } weight || (Ids[k] is null && weight.IsZero))
                continue;
            common.Include(weight);
            var id = Ids[k]
                ?? throw Table.Error(
                    Table.Rows[k], $"there is a weight under {heading}, but the network lacks this id. Correct it.");
            var place = sums.PlaceOf(id, out var isNew);
            if (isNew || !CountsOnce)
                sums.Weights[place] += weight;
            else if (sums.Weights[place] != weight)
                throw Table.Error(
                    Table.Rows[k], $"an earlier row gives {Phrases.Quote(id)} another weight under {heading}. Make them agree.");
        }

        if (empty > 0 && Table.IsGis)
            Table.Note($"{heading} is missing from {Phrases.Counted(empty, "record")}, and counts as 0 there.");
        return sums.ToTable();
    }

    private sealed class Sums
    {
        private readonly Dictionary<string, int> _places = [];
        private readonly List<string> _ids = [];

        public List<Rational> Weights { get; } = [];

        public int PlaceOf(string id, out bool isNew)
        {
            isNew = _places.TryAdd(id, _ids.Count);
            if (!isNew)
                return _places[id];
            _ids.Add(id);
            Weights.Add(0);
            return _ids.Count - 1;
        }

        public WeightTable ToTable() => new([.. _ids], [.. Weights]);
    }
}
