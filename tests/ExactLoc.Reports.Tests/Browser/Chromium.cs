using PuppeteerSharp;

namespace ExactLoc.Reports.Tests;

/// <summary>One browser for all tests of a class. It is started when the first needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string? Executable = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Join(folder, name)))
        .FirstOrDefault(File.Exists);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("exactloc-");
    private IBrowser? _browser;

    public static string? ReasonToSkip => Executable is null && !IsRequired ? "Chromium is not on the PATH." : null;

    private static bool IsRequired => Environment.GetEnvironmentVariable("EXACTLOC_REQUIRE_BROWSER") == "1";

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    internal async Task<OpenReport> Open(Problem problem, Answer? answer = null, int width = 1200)
    {
        _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Executable ?? throw new FileNotFoundException("EXACTLOC_REQUIRE_BROWSER is set. Install Chromium."),
            // Containers run as root, where Chromium's sandbox does not start.
            Args = ["--no-sandbox", "--disable-gpu"],
            Timeout = 120_000,
        });
        var path = Path.Join(_folder.FullName, $"{Guid.NewGuid()}.html");
        Formats.Report.Write(path, problem, answer ?? Solver.Solve(problem));
        return await OpenReport.Load(await _browser.NewPageAsync(), new Uri(path).AbsoluteUri, width);
    }
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.ReasonToSkip;
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium.ReasonToSkip;
}
