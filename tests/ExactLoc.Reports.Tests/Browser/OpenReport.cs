using System.Collections.Concurrent;
using PuppeteerSharp;

namespace ExactLoc.Reports.Tests;

/// <summary>What the page says of the place that is marked.</summary>
internal sealed record Readout(string Where, bool IsOpen, string[] Values)
{
    /// <summary>Reads the place as a user would, to type it into <c>explain</c>.</summary>
    public Location Location() => Where.StartsWith('(')
        ? ExactLoc.Location.Point(Where[1..^1].Split(',').Select(number => Rational.Parse(number)))
        : Where.Split(" + ").Select(site => site.Split(' '))
            .Select(words => words is [_, var id, _, var share]
                ? ExactLoc.Location.OnEdge(id, Rational.Parse(share))
                : ExactLoc.Location.OnNode(words[1]))
            .Aggregate((all, next) => all.And(next));

    public Rational Value(int criterion) => Rational.Parse(Values[criterion]);
}

/// <summary>A report in a tab. Closing it fails the test if the page has logged, thrown or asked for anything.</summary>
internal sealed class OpenReport : IAsyncDisposable
{
    private const string ReadPlace = """
        () => ({
          where: document.querySelector("#where").textContent,
          isOpen: !document.querySelector("#open").hidden,
          values: [...document.querySelectorAll("#values .exact")].map((cell) => cell.textContent),
        })
        """;

    private readonly ConcurrentQueue<string> _complaints = [];

    private OpenReport(IPage page) => Page = page;

    public IPage Page { get; }

    public static async Task<OpenReport> Load(IPage page, string address, int width)
    {
        var report = new OpenReport(page);
        page.Console += (_, logged) => report._complaints.Enqueue(logged.Message.Text);
        page.PageError += (_, thrown) => report._complaints.Enqueue(thrown.Message);
        page.Request += (_, asked) =>
        {
            if (asked.Request.Url != address && asked.Request.Url != "data:,")
                report._complaints.Enqueue($"The page asked for {asked.Request.Url}");
        };
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 1000 });
        await page.GoToAsync(address, timeout: 120_000);
        await report.Settle();
        return report;
    }

    public Task<Readout> Place() => Page.EvaluateFunctionAsync<Readout>(ReadPlace);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("(all) => [...document.querySelectorAll(all)].map((e) => e.textContent)", selector);

    /// <summary>The middle of each ring in a view, in the window's pixels.</summary>
    public Task<decimal[][]> Rings(string view) => Page.EvaluateFunctionAsync<decimal[][]>(
        """
        (view) => [...document.querySelectorAll(`#${view} .ring`)]
          .map((ring) => ring.getBoundingClientRect())
          .map((box) => [box.x + box.width / 2, box.y + box.height / 2])
        """,
        view);

    /// <summary>How many pixels of a view have a strong colour, as only the answer does.</summary>
    public async Task<int> ColouredPixels(string view)
    {
        await Settle();
        return await Page.EvaluateFunctionAsync<int>(
            """
            (view) => {
              const canvas = document.querySelector(`#${view} canvas`);
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
              copy.drawImage(canvas, 0, 0);
              const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
              let count = 0;
              for (let k = 0; k < data.length; k += 4) {
                const range = Math.max(data[k], data[k + 1], data[k + 2]) - Math.min(data[k], data[k + 1], data[k + 2]);
                count += Number(data[k + 3] > 150 && range > 100);
              }
              return count;
            }
            """,
            view);
    }

    /// <summary>Points at a grid of pixels in a view, and gives each different readout.</summary>
    public Task<Readout[]> Sweep(string view) => Page.EvaluateFunctionAsync<Readout[]>(
        $$"""
        (view) => {
          const [element, found] = [document.getElementById(view), new Map()];
          const box = element.getBoundingClientRect();
          for (let clientX = box.left; clientX < box.right; clientX += 37) {
            for (let clientY = box.top; clientY < box.bottom; clientY += 37) {
              element.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
              const place = ({{ReadPlace}})();
              found.set(place.where, place);
            }
          }
          return [...found.values()];
        }
        """,
        view);

    /// <summary>Moves a slider, by bisection, until its label ends in the given number.</summary>
    public async Task Limit(int criterion, string value) => Assert.True(await Page.EvaluateFunctionAsync<bool>(
        """
        (id, value) => {
          const slider = document.getElementById(id);
          for (let [low, high] = [0, Number(slider.max) - 1]; low <= high; ) {
            const stop = (slider.value = (low + high) >> 1);
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            const [side, shown] = slider.labels[0].textContent.split(" ").slice(-2);
            if (shown === value) return true;
            [low, high] = Number(shown) < Number(value) === (side === "most") ? [stop + 1, high] : [low, stop - 1];
          }
          return false;
        }
        """,
        $"limit{criterion}",
        value));

    public async Task Press(string view, params string[] keys)
    {
        await Page.FocusAsync($"#{view}");
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    /// <summary>Waits until events are handled and the views are painted.</summary>
    public Task Settle() =>
        Page.EvaluateExpressionAsync("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");

    public async ValueTask DisposeAsync()
    {
        await Settle();
        await Page.CloseAsync();
        Assert.Empty(_complaints);
    }
}
