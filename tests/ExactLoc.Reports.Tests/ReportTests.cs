using System.Globalization;
using ExactLoc.Formats;
using ExactLoc.Formats.Reports.Words;
using ExactLoc.Formats.Text;

namespace ExactLoc.Reports.Tests;

public sealed class ReportTests
{
    private static readonly Action<TextWriter, Problem, Answer>[] Writers =
        [Report.WriteHtml, Report.WriteSvg, Report.WriteGeoJson, Report.WriteCsv];

    [Theory]
    [MemberData(nameof(Samples.All), MemberType = typeof(Samples))]
    public void An_answer_read_back_from_its_file_gives_the_same_reports_in_any_culture(string name)
    {
        var problem = Samples.Named(name);
        var answer = Solver.Solve(problem);
        var expected = Array.ConvertAll(Writers, write => Samples.Text(write, problem, answer));
        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = odd;
        try
        {
            var reread = ResultFile.Parse(Samples.Text((writer, _, given) => ResultFile.Write(writer, given), problem, answer));
            Assert.Equal(expected, Array.ConvertAll(Writers, write => Samples.Text(write, problem, reread)));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData("town")]
    [InlineData("plane")]
    public void An_empty_answer_gives_files_that_say_why(string name)
    {
        var (problem, answer) = (Samples.Named(name), new Answer(["f1", "f2"], [], ["The reason."], isComplete: true));
        var texts = Array.ConvertAll(Writers, write => Samples.Text(write, problem, answer));
        Assert.All(texts[..^1], text => Assert.Contains("The reason.", text, StringComparison.Ordinal));
        Assert.Matches("^piece,.*complete\r\n$", texts[^1]);
    }

    [Theory]
    [InlineData("four criteria", "it has 2 criteria, not 4")]
    [InlineData("two facilities", "it does not place 2 facilities")]
    [InlineData("bent", "the network has no edge church-street")]
    [InlineData("plane", "not points with 2 coordinates")]
    public void An_answer_to_another_problem_is_refused(string name, string cause)
    {
        var answer = Solver.Solve(Samples.Town);
        foreach (var write in Writers)
        {
            var refusal = Assert.Throws<InvalidInputException>(() => Samples.Text(write, Samples.Named(name), answer));
            Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("\"pieces\": [{\"vertices\": []}]", "no 'vertices'")]
    [InlineData("\"pieces\": [{\"vertices\": [{\"at\": [1], \"values\": [1, 2]}]}]", "2 numbers in 'values'")]
    [InlineData("\"pieces\": [{\"on\": [{\"edge\": \"e\"}], \"vertices\": [{\"at\": [2], \"values\": [1]}]}]", "off its site")]
    [InlineData("\"pieces\": [{\"vertices\": [{\"at\": [1], \"values\": [1]}], \"without\": [[1]]}]", "each face in 'without'")]
    [InlineData("\"pieces\": [{\"exact\": false, \"vertices\": [{\"at\": [1], \"values\": [1]}]}]", "'enclosure'")]
    [InlineData("\"notes\": []", "no 'pieces'")]
    public void A_result_file_whose_parts_do_not_fit_is_refused(string rest, string cause)
    {
        var text = $"{{\"format\": \"exactloc-result/1\", \"complete\": true, \"criteria\": [\"f1\"], {rest}}}";
        var refusal = Assert.Throws<InvalidInputException>(() => ResultFile.Parse(text));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_stays_as_it_was_if_writing_fails()
    {
        var folder = Directory.CreateTempSubdirectory("exactloc-");
        var path = Path.Join(folder.FullName, "old.csv");
        File.WriteAllText(path, "old");
        Assert.Throws<InvalidInputException>(() => OutputFile.Check(path, [".csv"], []).Write(writer =>
        {
            writer.Write(new string('x', 2 * OutputFile.BufferSize));
            throw new IOException("The disk is full.");
        }));
        Assert.Equal(["old"], folder.GetFiles().Select(file => File.ReadAllText(file.FullName)));
        folder.Delete(recursive: true);
    }

    [Theory]
    [InlineData("29/3", "29/3")]
    [InlineData("4185/4", "1046.25")]
    [InlineData("120/2900001", "≈0.0000413793")]
    [InlineData("123456789012/7", "≈17636684145")]
    [InlineData("1e20", "1e20")]
    [InlineData("100000000000000000001", "≈1e20")]
    public void A_number_for_people_is_exact_or_marked(string number, string text) =>
        Assert.Equal(text, Numerals.Short(Rational.Parse(number)));
}
