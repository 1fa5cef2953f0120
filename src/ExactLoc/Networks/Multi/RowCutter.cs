using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Multi;

/// <summary>A cutter for several facilities on a network, which works on its rows at the narrowest width that is safe.</summary>
internal abstract class RowCutter(NetworkInstance instance) : ICutter, IIntegerAlgorithm<IReadOnlyList<Cell>>
{
    public Rational DistanceBound => Table.Problem.DistanceBound;

    public Rational ValueBound => Table.Problem.ValueBound;

    protected NetworkInstance Instance => instance;

    protected NetworkRows Table => field ??= new NetworkRows(instance);

    public CutResult Cut(SolveRun run) => new(IntegerWidths.Run(this, run));

    public abstract IReadOnlyList<Cell> Run<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>;
}
