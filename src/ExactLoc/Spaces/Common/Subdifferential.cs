using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A criterion arbitrarily near one point: an affine form, plus the facets and ranks that tie exactly there.</summary>
internal sealed class Subdifferential
{
    private readonly Rational[] _form;
    private readonly List<Tie>? _ties;

    /// <summary>Decides exactly what a sum that is valid around the point leaves open.</summary>
    public Subdifferential(OrderedSum sum, Rational[] point)
    {
        _form = sum.Form;
        foreach (var group in sum.Groups)
        {
            var terms = new Tight[group.Terms.Length];
            for (var k = 0; k < terms.Length; k++)
                terms[k] = new Tight(group.Terms[k], point);
            _ties ??= [];
            if (group.IsRanked)
                AddRanked(_ties, terms, group);
            else
                _ties.Add(new Tie(terms, group.Factors));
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
    /// the second, and so on. A convex criterion is nowhere below it. It must not be changed.
    /// </summary>
    public Rational[] Tangent(Rational[][] directions)
    {
        if (_ties is null)
            return _form;
        var tangent = Vectors.Copy(_form);
        foreach (var (terms, factors) in _ties)
        {
            foreach (var term in terms)
                term.Turn(directions);
            if (factors.Length > 1)
                SortAlong(terms, directions);
            for (var k = 0; k < terms.Length; k++)
            {
                if (factors[Math.Min(k, factors.Length - 1)].Exact is { IsZero: false } factor)
                    Vectors.Add(tangent, factor, terms[k].Steepest);
            }
        }

        return tangent;
    }

    private static void AddRanked(List<Tie> ties, Tight[] terms, RankedTerms group)
    {
        Array.Sort(terms, static (left, right) => left.Value.CompareTo(right.Value));
        var factors = new Factor[terms.Length];
        for (int run = 0, rank = 0; run < group.Counts.Length; run++)
        {
            for (var end = rank + group.Counts[run]; rank < end; rank++)
                factors[rank] = group.Factors[run];
        }

        for (int start = 0, end = 1; end <= terms.Length; end++)
        {
            if (end < terms.Length && terms[end].Value == terms[start].Value)
                continue;
            if (!ReferenceEquals(factors[start], factors[end - 1]))
                ties.Add(new Tie(terms[start..end], factors[start..end]));
            else if (!factors[start].Exact.IsZero)
                ties.Add(new Tie(terms[start..end], [factors[start]]));
            start = end;
        }
    }

    private static void SortAlong(Tight[] terms, Rational[][] directions)
    {
        if (terms.Length > 2)
            SortMany(terms, directions);
        else if (Compare(terms[0].Steepest, terms[1].Steepest, directions) > 0)
            (terms[0], terms[1]) = (terms[1], terms[0]);
    }

    private static void SortMany(Tight[] terms, Rational[][] directions) =>
        Array.Sort(terms, (left, right) => Compare(left.Steepest, right.Steepest, directions));

    /// <summary>Terms with one factor for all, or terms of equal value with a factor for each rank.</summary>
    private sealed record Tie(Tight[] Terms, Factor[] Factors);

    /// <summary>A term's value at the point, and the forms of the facets that attain it.</summary>
    private sealed class Tight
    {
        private readonly Rational[][] _forms;
        private readonly int _count;

        public Tight(ActiveFacets term, Rational[] point)
        {
            _forms = new Rational[term.Facets.Length][];
            foreach (var facet in term.Facets)
            {
                var form = term.Of.FormOf(facet);
                var value = Vectors.ValueAt(form, point);
                if (_count == 0 || value > Value)
                    (_count, Value) = (0, value);
                if (value == Value)
                    _forms[_count++] = form;
            }
        }

        public Rational Value { get; }

        /// <summary>The form that grows fastest in the directions last turned to.</summary>
        public Rational[] Steepest => _forms[0];

        public void Turn(Rational[][] directions)
        {
            for (var k = 1; k < _count; k++)
            {
                if (Compare(_forms[k], _forms[0], directions) > 0)
                    (_forms[0], _forms[k]) = (_forms[k], _forms[0]);
            }
        }
    }
}
