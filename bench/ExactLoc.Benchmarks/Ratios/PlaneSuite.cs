using System.Text.Json;
using ExactLoc.Benchmarks.Plane;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Hulls, arrangements and envelopes beside CGAL. It fails if a count that the peer prints differs.</summary>
internal sealed class PlaneSuite : RatioSuite
{
    public override string Name => "cgal";

    protected override void Run(Workshop workshop)
    {
        var cgal = workshop.Peer("cgal", "-lgmp", "-lmpfr");
        Header("job", "equal counts", "ExactLoc", "CGAL", "share", "target", "ExactLoc memory", "CGAL memory");
        PlaneJob[] jobs = [PlaneJob.GeneralArrangement, PlaneJob.DegenerateArrangement, PlaneJob.Envelope, PlaneJob.Hull];
        foreach (var job in jobs)
        {
            var input = workshop.Cached(
                $"{job.Command}-{job.Count}.csv",
                path => File.WriteAllLines(path, job.Rows().Select(row => string.Join(',', row))));
            var ours = Workshop.Median(5, workshop.ExactLoc, "geometry", job.Command, input, "--json");
            var theirs = Workshop.Median(5, cgal, job.Command, input);
            Row(
                $"{job.Command}, {job.Count:N0} within ±{job.Reach:N0}",
                EqualCounts(JsonElement.Parse(ours.Output), JsonElement.Parse(theirs.Output)),
                $"{ours.Seconds:F3} s",
                $"{theirs.Seconds:F3} s",
                Share(ours.Seconds / theirs.Seconds),
                Share(job.Target),
                $"{ours.Megabytes:F0} MB",
                $"{theirs.Megabytes:F0} MB");
        }
    }

    private static string EqualCounts(JsonElement ours, JsonElement theirs)
    {
        var counts = theirs.EnumerateObject().Where(count => count.Name != "seconds").Select(count =>
        {
            var value = ours.GetProperty(count.Name);
            var own = value.ValueKind == JsonValueKind.Array ? value.GetArrayLength() : value.GetInt32();
            return own == count.Value.GetInt32()
                ? $"{own:N0} {count.Name}"
                : throw new InvalidOperationException($"ExactLoc finds {own} {count.Name}, and CGAL {count.Value}.");
        });
        return string.Join(", ", counts.DefaultIfEmpty("the peer prints none"));
    }
}
