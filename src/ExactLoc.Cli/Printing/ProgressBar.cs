using Spectre.Console;

namespace ExactLoc.Cli.Printing;

/// <summary>A bar with the time left, on standard error. It appears after a second, and leaves no trace.</summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.2);
    private static ProgressBar? _current;

    private readonly TaskCompletionSource _finished = new();
    private readonly Thread _painter;
    private double _share;

    public ProgressBar(Terminal terminal, TimeSpan? limit)
    {
        var started = terminal.Elapsed;
        _painter = new Thread(() =>
        {
            if (!_finished.Task.Wait(Patience))
                Paint(() => TimeLeft(Volatile.Read(ref _share), terminal.Elapsed - started, limit));
        });
        _painter.Start();
        _current = this;
    }

    /// <summary>Gives the screen and its cursor back before the process is ended.</summary>
    public static void EraseAny() => _current?.Dispose();

    /// <summary>The estimate in words, if the pace so far holds. It never exceeds the time limit.</summary>
    public static string TimeLeft(double share, TimeSpan elapsed, TimeSpan? limit)
    {
        var byPace = share > 0 ? elapsed.TotalSeconds * (1 - share) / share : double.PositiveInfinity;
        var byLimit = (limit - elapsed)?.TotalSeconds ?? double.PositiveInfinity;
        return byLimit < byPace ? $"stops in {Duration(byLimit)}"
            : share > 0 ? $"about {Duration(byPace)} left"
            : $"{Duration(elapsed.TotalSeconds)} so far";
    }

    public void Report(double value) => Volatile.Write(ref _share, Math.Clamp(value, _share, 1));

    public void Dispose()
    {
        _finished.TrySetResult();
        _painter.Join();
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Max(seconds, 1):F0} s",
        < 90 * 60 => $"{seconds / 60:F0} min",
        < 48 * 3600 => $"{seconds / 3600:F1} h",
        _ => $"{seconds / 86_400:F0} days",
    };

    private void Paint(Func<string> timeLeft)
    {
        var output = new AnsiConsoleOutput(Console.Error);
        var screen = AnsiConsole.Create(new() { Out = output, Interactive = InteractionSupport.Yes });
        if (!screen.Profile.Capabilities.Ansi)
            return;
        screen.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                var task = context.AddTask(timeLeft(), maxValue: 1);
                do
                {
                    (task.Value, task.Description) = (Volatile.Read(ref _share), timeLeft());
                    context.Refresh();
                }
                while (!_finished.Task.Wait(Frame));
            });
    }
}
