using System.Collections.Immutable;
using System.Globalization;
using ExactLoc.Formats;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Whole planar Pareto sets, beside CLP's time for one of their points and beside the yardstick.</summary>
internal sealed class GaugeSuite : RatioSuite
{
    private const int CenterWeight = 100_000;
    private const int MedianWeight = 131;

    public override string Name => "gauges";

    protected override void Run(Workshop workshop)
    {
        BesideClp(workshop);
        Console.WriteLine();
        BesideYardstick(workshop);
    }

    // It fails unless the least sum of the criteria over the set agrees with CLP's optimum to 7 digits.
    private static void BesideClp(Workshop workshop)
    {
        var rows = Rows(workshop, "us-cities/us-cities-top-1k.csv");
        var cities = Points(rows.Select(row => (Scaled(row[^1], 87), Scaled(row[^2], 111))));
        Rational[] thousands = [.. rows.Select(row => Rational.Floor(Rational.Parse(row[^3]) / 1000))];
        List<ImmutableArray<Rational>> ball = [[13, 0], [12, 5], [9, 9], [5, 12]];
        for (var k = 0; k < 12; k++)
            ball.Add([-ball[k][1], ball[k][0]]);
        Header("1,000 cities, median against", "pieces", "least sum", "ExactLoc, whole set", "CLP, one point", "share", "target");
        foreach (var name in new[] { "center", "median" })
        {
            var rival = name == "center"
                ? Criterion.Center(Weights(cities.Select(_ => (Rational)CenterWeight)))
                : Criterion.Median(Weights(cities.Select(_ => (Rational)MedianWeight)));
            var problem = new SpaceProblem(cities, Distance.Ball(ball), Criterion.Median(Weights(thousands)), rival);
            var (ours, answer) = Solve(workshop, $"cities-{name}", problem, 9);
            var program = workshop.Cached($"cities-{name}.lp", path => File.WriteAllLines(path, SumAsProgram(problem)));
            var theirs = Workshop.Median(9, "clp", program, "-solve");
            var vertices = answer.Pieces.SelectMany(piece => piece.Vertices);
            var least = (double)vertices.Min(vertex => vertex.Values[0] + vertex.Values[1]);
            var optimum = double.Parse(theirs.Output.Split("Optimal objective ")[^1].Split(' ')[0], CultureInfo.InvariantCulture);
            if (Math.Abs(least - optimum) > 5e-8 * optimum)
                throw new InvalidOperationException($"The least sum is {least}, and CLP finds {optimum}.");
            Row(
                name, $"{answer.Pieces.Length:N0}", $"{least:N2}", $"{ours.Seconds:F3} s", $"{theirs.Seconds:F3} s",
                Share(ours.Seconds / theirs.Seconds), Share(1));
        }
    }

    private static void BesideYardstick(Workshop workshop)
    {
        var places = Points(File.ReadLines(workshop.Shared("data/tsplib/usa13509.tsp"))
            .Where(line => line is [>= '0' and <= '9', ..])
            .Select(line => line.Split(' '))
            .Select(row => (Rational.Parse(row[1]), Rational.Parse(row[2]))));
        var rows = Rows(workshop, "georgia/GData_utm.csv");
        var counties = Points(rows.Select(row => (Rational.Parse(row[^2]), Rational.Parse(row[^1]))));
        var people = Criterion.Median(Weights(rows.Select(row => Rational.Parse(row[3]))));
        var away = Criterion.Nearest().Maximized();
        var box = BoundingBox.Of([.. counties.Select(county => county.At.ToArray())]);
        var region = new Area([.. box.Low], [box.High[0], box.Low[1]], [.. box.High], [box.Low[0], box.High[1]]);
        (string Name, SpaceProblem Problem, double Target)[] jobs =
        [
            ("usa13509, median and center", new(places, Distance.L1, Criterion.Median(), Criterion.Center()), 0.25),
            ("Georgia, three criteria", new(counties, Distance.L1, people, Criterion.Center(), Criterion.KCentrum(10)), 0.5),
            ("Georgia, median and nearest", new(counties, Distance.L1, people, away) { Region = region }, 1),
        ];
        Header("under l1", "pieces", "time", "yardsticks", "target", "memory");
        foreach (var (name, problem, target) in jobs)
        {
            var (run, answer) = Solve(workshop, name.Replace(",", "").Replace(' ', '-'), problem, 3);
            Row(
                name, $"{answer.Pieces.Length:N0}", $"{run.Seconds:F2} s", Share(run.Seconds / workshop.Yardstick), Share(target),
                $"{run.Megabytes:F0} MB");
        }
    }

    private static (Measurement Run, Answer Answer) Solve(Workshop workshop, string name, SpaceProblem problem, int runs)
    {
        var file = workshop.Saved($"{name}.json", () => problem);
        return (workshop.Solve(runs, file), ResultFile.Read(workshop.Scratch("result.json")));
    }

    // One unknown d for each point's distance, above each facet of the ball; for a center, one unknown z above them all.
    private static IEnumerable<string> SumAsProgram(SpaceProblem problem)
    {
        var isCenter = problem.Criteria[1].Objective == Objective.Center;
        var normals = Gauge.Of(problem.Distance!, 2, "the space").Normals;
        yield return "Minimize";
        foreach (var point in problem.Points)
            yield return $" + {problem.Criteria[0].Weights![point.Id] + (isCenter ? 0 : MedianWeight)} d{point.Id}";
        yield return isCenter ? $" + {CenterWeight} z\nSubject To" : "Subject To";
        foreach (var point in problem.Points)
        {
            foreach (var normal in normals)
            {
                var whole = IntegerScaling.Multiplier(1, normal);
                var slope = Vectors.Times(normal, -whole);
                var bound = Vectors.Dot(slope, point.At.AsSpan());
                yield return $" {whole} d{point.Id} {Signed(slope[0])} x {Signed(slope[1])} y >= {bound}";
            }

            if (isCenter)
                yield return $" z - d{point.Id} >= 0";
        }

        yield return "Bounds\n x free\n y free\nEnd";

        static string Signed(Rational number) => number.Sign < 0 ? $"{number}" : $"+{number}";
    }

    private static List<string[]> Rows(Workshop workshop, string file) =>
        [.. File.ReadLines(workshop.Shared($"data/{file}")).Skip(1).Select(line => line.Split(','))];

    private static Rational Scaled(string degrees, int factor) => Rational.Round(Rational.Parse(degrees) * factor);

    private static DemandPoint[] Points(IEnumerable<(Rational X, Rational Y)> places) =>
        [.. places.Select((place, k) => new DemandPoint($"{k}", [place.X, place.Y]))];

    private static Dictionary<string, Rational> Weights(IEnumerable<Rational> weights) =>
        weights.Index().ToDictionary(weight => $"{weight.Index}", weight => weight.Item);
}
