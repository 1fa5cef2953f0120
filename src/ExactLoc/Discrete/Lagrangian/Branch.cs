namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The sets of nodes that hold all open sites and otherwise only free ones, with the multipliers to start from.
/// </summary>
/// <param name="Open">The sites that have a facility.</param>
/// <param name="Free">The sites that may have one.</param>
/// <param name="Usage">How much of a facility the linear relaxation puts on each free site.</param>
/// <param name="Multipliers">One for each column of costs.</param>
/// <param name="SurrogateWeights">The weight of each budget constraint in their sum, at most 1.</param>
/// <param name="Share">An estimate of its part in the whole search.</param>
internal sealed record Branch(int[] Open, int[] Free, float[] Usage, int[] Multipliers, double[] SurrogateWeights, double Share)
{
    /// <summary>Pushes the branch without a free site and, on top of that, the one where it is open.</summary>
    public void PushChildren(int site, List<Branch> stack)
    {
        var index = Array.IndexOf(Free, site);
        var closed = this with
        {
            Free = [.. Free.AsSpan(..index), .. Free.AsSpan(index + 1)],
            Usage = [.. Usage.AsSpan(..index), .. Usage.AsSpan(index + 1)],
            Share = Share / 2,
        };
        stack.Add(closed);
        stack.Add(closed with { Open = [.. Open, site] });
    }
}
