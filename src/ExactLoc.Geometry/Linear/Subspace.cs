namespace ExactLoc.Geometry.Linear;

/// <summary>The solutions of homogeneous equations, by Gaussian elimination in whole numbers.</summary>
internal sealed class Subspace
{
    public Subspace(int width, IEnumerable<IntegerVector> equations)
    {
        for (var axis = 0; axis < width; axis++)
            Lines.Add(IntegerVector.Unit(width, axis));
        foreach (var equation in equations)
            Restrict(equation);
    }

    /// <summary>
    /// The one basis in which each vector's last entry other than 0, its pivot, is positive, and 0 in the others.
    /// </summary>
    public List<IntegerVector> Lines { get; } = [];

    /// <summary>Moves each vector along a line into the row's hyperplane. The row must be positive on the line.</summary>
    public static void Project(List<IntegerVector> vectors, IntegerVector row, IntegerVector line)
    {
        var rise = row.Dot(line);
        for (var k = 0; k < vectors.Count; k++)
        {
            if (row.Dot(vectors[k]) is { IsZero: false } value)
                vectors[k] = IntegerVector.Combine(rise, vectors[k], value, line);
        }
    }

    /// <summary>
    /// Adds the equation row · x = 0. Returns a direction that is lost, with the row positive on it, or null if none is.
    /// </summary>
    public IntegerVector? Restrict(IntegerVector row)
    {
        for (var k = 0; k < Lines.Count; k++)
        {
            if (row.SignOfDot(Lines[k]) is not 0 and var sign)
            {
                var line = sign > 0 ? Lines[k] : Lines[k].Negated();
                Lines.RemoveAt(k);
                Project(Lines, row, line);
                return line;
            }
        }

        return null;
    }

    /// <summary>Moves each vector within the subspace until it is 0 at all pivots.</summary>
    public void Reduce(List<IntegerVector> vectors)
    {
        foreach (var line in Lines)
        {
            var pivot = line.Length - 1;
            while (line[pivot].IsZero)
                pivot--;
            Project(vectors, IntegerVector.Unit(line.Length, pivot), line);
        }
    }
}
