using System.Diagnostics;

namespace ExactLoc.Cli.Tests;

public sealed class SignalTests : CommandTest
{
    [LinuxTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public async Task A_signal_ends_a_long_run_and_leaves_the_old_file(string signal, int status)
    {
        // A test runner in the background may have been told to ignore SIGINT, which its children would inherit.
        string[] command =
        [
            "--default-signal=INT", "dotnet", typeof(Program).Assembly.Location,
            "solve", "/dev/stdin", "--facilities", "8", "--threads", "1", "-o", Write("old.html", "old"),
        ];
        using var process = Process.Start(new ProcessStartInfo("env", command) { RedirectStandardInput = true })!;
        try
        {
            // This is more than a pipe holds, so the command is running once it is written.
            await process.StandardInput.WriteAsync(new string(' ', 1 << 21) + await File.ReadAllTextAsync(Town));
            process.StandardInput.Close();
            using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        }
        finally
        {
            process.Kill();
        }

        Assert.Equal(status, process.ExitCode);
        Assert.Equal("old", await File.ReadAllTextAsync(Assert.Single(Folder.GetFiles()).FullName));
    }
}

public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}

public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
