namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Whole-process measurements that print one Markdown table. Every subclass is found and offered by name.</summary>
internal abstract class RatioSuite
{
    public abstract string Name { get; }

    public static int RunAll(string[] names)
    {
        RatioSuite[] suites =
        [
            .. typeof(RatioSuite).Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(RatioSuite)) && !type.IsAbstract)
                .Select(type => (RatioSuite)Activator.CreateInstance(type)!)
                .OrderBy(suite => suite.Name, StringComparer.Ordinal),
        ];
        if (names.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine(
                $"There is no suite '{unknown}'. Choose from {string.Join(", ", suites.Select(suite => suite.Name))}.");
            return 2;
        }

        var workshop = new Workshop();
        foreach (var suite in suites.Where(suite => names.Length == 0 || names.Contains(suite.Name)))
        {
            Console.WriteLine($"\n{suite.Name}\n");
            suite.Run(workshop);
        }

        return 0;
    }

    protected static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select(_ => "---")]);
    }

    protected static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A share as people say it: 1/12 below a half, else 0.84 or 2.10.</summary>
    protected static string Share(double share) => share < 0.5 ? $"1/{1 / share:G3}" : $"{share:F2}";

    protected abstract void Run(Workshop workshop);
}
