using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Geometry.Tests;

/// <summary>Seeded FsCheck runs. The variable EXACTLOC_TEST_SCALE multiplies the number of cases.</summary>
internal static class Laws
{
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("EXACTLOC_TEST_SCALE"), out var scale)
        ? scale
        : 1;

    public static void Hold<T>(int cases, Gen<T> values, Action<T> law) => Run(cases, Prop.ForAll(values.ToArbitrary(), law));

    /// <summary>A failing list is shrunk by leaving out one item at a time.</summary>
    public static void HoldForLists<T>(int cases, Gen<T[]> lists, Action<T[]> law) =>
        Run(cases, Prop.ForAll(Arb.From(lists, list => list.Select((_, i) => (T[])[.. list[..i], .. list[(i + 1)..]])), law));

    private static void Run(int cases, Property property) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(cases * Scale).WithQuietOnSuccess(true).WithReplay(2718281828, 3141592653),
            property);
}
