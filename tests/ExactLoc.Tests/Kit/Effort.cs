using FsCheck;

namespace ExactLoc.Tests.Kit;

/// <summary>How long the seeded checks against plain methods run.</summary>
internal static class Effort
{
    /// <summary>The number of cases is multiplied by this, which is 1 unless <c>EXACTLOC_TEST_SCALE</c> is set.</summary>
    public static int Factor { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("EXACTLOC_TEST_SCALE"), out var factor) ? factor : 1;

    public static Config Runs(int count) =>
        Config.QuickThrowOnFailure.WithMaxTest(count * Factor).WithReplay(1, 3).WithQuietOnSuccess(true);
}
