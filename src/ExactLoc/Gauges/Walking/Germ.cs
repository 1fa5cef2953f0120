namespace ExactLoc.Gauges;

/// <summary>A criterion arbitrarily near one point: an affine form, plus the facets and ranks that tie exactly there.</summary>
internal sealed class Germ
{
    private readonly Rational[] _form;
    private readonly List<Tie> _ties = [];

    /// <summary>Decides exactly what a sum that is valid around the point leaves open.</summary>
    public Germ(OrderedSum sum, Rational[] point)
    {
        _form = sum.Form;
        foreach (var group in sum.Groups)
        {
            var terms = new Tight[group.Terms.Length];
            for (var k = 0; k < terms.Length; k++)
                terms[k] = new Tight(group.Terms[k], point);
            if (!group.IsRanked)
            {
                _ties.Add(new Tie(terms, group.Factors));
                continue;
            }

            Array.Sort(terms, static (left, right) => left.Value.CompareTo(right.Value));
            var factors = new Factor[terms.Length];
            for (int run = 0, rank = 0; run < group.Counts.Length; rank += group.Counts[run++])
                Array.Fill(factors, group.Factors[run], rank, group.Counts[run]);
            for (int start = 0, end = 1; end <= terms.Length; end++)
            {
                if (end < terms.Length && terms[end].Value == terms[start].Value)
                    continue;
                if (!ReferenceEquals(factors[start], factors[end - 1]))
                    _ties.Add(new Tie(terms[start..end], factors[start..end]));
                else if (!factors[start].Exact.IsZero)
                    _ties.Add(new Tie(terms[start..end], [factors[start]]));
                start = end;
            }
        }
    }

    /// <summary>Which of two forms grows faster in the first direction that tells them apart.</summary>
    public static int Compare(Rational[] left, Rational[] right, Rational[][] directions)
    {
        foreach (var direction in directions)
        {
            if (Vectors.Dot(direction, left).CompareTo(Vectors.Dot(direction, right)) is not 0 and var order)
                return order;
        }

        return 0;
    }

    /// <summary>
    /// A form that equals the criterion at the point, a little way along the first direction, a far smaller way from there along
    /// the second, and so on. A convex criterion is nowhere below it.
    /// </summary>
    public Rational[] Tangent(Rational[][] directions)
    {
        if (_ties.Count == 0)
            return _form;
        var tangent = Vectors.Copy(_form);
        foreach (var (terms, factors) in _ties)
        {
            var forms = new Rational[terms.Length][];
            for (var k = 0; k < forms.Length; k++)
                forms[k] = terms[k].Steepest(directions);
            if (factors.Length > 1)
                SortAlong(forms, directions);
            for (var k = 0; k < forms.Length; k++)
            {
                if (factors[Math.Min(k, factors.Length - 1)].Exact is { IsZero: false } factor)
                    Vectors.Add(tangent, factor, forms[k]);
            }
        }

        return tangent;
    }

    private static void SortAlong(Rational[][] forms, Rational[][] directions) =>
        Array.Sort(forms, (left, right) => Compare(left, right, directions));

    /// <summary>Terms with one factor for all, or terms of equal value with a factor for each rank.</summary>
    private sealed record Tie(Tight[] Terms, Factor[] Factors);

    /// <summary>A term's value at the point, and the forms of the facets that attain it.</summary>
    private sealed class Tight
    {
        private readonly List<Rational[]> _forms = [];

        public Tight(Term term, Rational[] point)
        {
            foreach (var facet in term.Facets)
            {
                var form = term.Of.FormOf(facet);
                var value = Vectors.ValueAt(form, point);
                if (_forms.Count == 0 || value > Value)
                {
                    _forms.Clear();
                    Value = value;
                }

                if (value == Value)
                    _forms.Add(form);
            }
        }

        public Rational Value { get; }

        public Rational[] Steepest(Rational[][] directions)
        {
            var steepest = _forms[0];
            for (var k = 1; k < _forms.Count; k++)
                steepest = Compare(_forms[k], steepest, directions) > 0 ? _forms[k] : steepest;
            return steepest;
        }
    }
}
