namespace ExactLoc.Tests;

/// <summary>Finds files of the repository from a running test.</summary>
internal static class Checkout
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "ExactLoc.sln"))
            ? folder
            : FindRoot(
                Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("The tests must run inside the repository.")
            );
}
