using System.Text.Json;
using System.Text.Json.Nodes;
using ExactLoc.Formats.Importing;
using ExactLoc.Formats.Text;
using ExactLoc.Testing;
using ExactLoc.Tests;
using FsCheck;
using FsCheck.Fluent;
using Json.Schema;

namespace ExactLoc.Formats.Tests.Schemas;

public class SchemaTests
{
    private static readonly JsonSchema Problems = JsonSchema.FromFile(Checkout.PathOf("schemas/problem.schema.json"));
    private static readonly JsonSchema Results = JsonSchema.FromFile(Checkout.PathOf("schemas/result.schema.json"));

    [Fact]
    public void The_kept_files_fit()
    {
        Assert.All(
            [.. Files("tests/cases"), .. Files("tests/fixtures/1/problems")], text => Assert.True(Fits(Problems, text), text));
        Assert.All([.. Files("tests/cases/results"), .. Files("tests/fixtures/1/results")], text =>
            Assert.True(Fits(Results, text), text));
    }

    [Fact]
    public void What_the_writers_write_fits_and_is_read_back_unchanged()
    {
        Problem[] problems =
        [
            .. Files("tests/fixtures/1/problems").Select(ProblemFile.Parse),
            .. Arbitraries.NetworkProblems(1).Generator.Sample(25, new Rnd(1), 1),
            .. Arbitraries.SpaceProblems(2).Generator.Sample(10, new Rnd(1), 1),
        ];
        foreach (var problem in problems)
        {
            var text = Written(writer => ProblemFile.Write(writer, problem));
            var result = Written(writer => ResultFile.Write(writer, Solver.Solve(problem)));
            Assert.True(Fits(Problems, text), text);
            Assert.True(Fits(Results, result), result);
            Assert.Equal(result, Written(writer => ResultFile.Write(writer, Solver.Solve(ProblemFile.Parse(text)))));
            Assert.Equal(result, Written(writer => ResultFile.Write(writer, ResultFile.Parse(result))));
        }
    }

    // The solver also refuses what no schema can see, such as an unknown id, so agreement is asked of each side's own part.
    [Fact]
    public void After_any_one_change_the_problem_schema_and_the_reader_agree()
    {
        foreach (var (change, text) in Files("tests/fixtures/1/problems").SelectMany(Changed))
        {
            var fault = Record.Exception(() => ProblemFile.Parse(text));
            if (!Fits(Problems, text))
                Assert.True(
                    (fault ?? Record.Exception(() => Solver.Validate(ProblemFile.Parse(text)))) is InvalidInputException,
                    change);
            else
                Assert.True(
                    fault is null || fault.Message.Contains("which is no node", StringComparison.Ordinal), $"{change}: {fault}");
        }
    }

    [Fact]
    public void After_any_one_change_what_the_result_reader_refuses_does_not_fit()
    {
        foreach (var (change, text) in Files("tests/fixtures/1/results").Where(text => text.Length < 900).SelectMany(Changed))
        {
            var fault = Record.Exception(() => ResultFile.Parse(text));
            Assert.True(fault is null or InvalidInputException, $"{change}: {fault}");
            Assert.True(fault is null || !Fits(Results, text) ||
                fault.Message.Contains("'on'", StringComparison.Ordinal), $"{change}: {fault}");
            Assert.True(fault is not null || Fits(Results, text), change);
        }
    }

    [Fact]
    public void The_schema_lists_the_readers_keywords()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Checkout.PathOf("schemas/problem.schema.json")))!;
        var criterion = schema["$defs"]!["criterion"]!["properties"]!;
        Assert.Equal(Enum.GetValues<Order>().Select(Keywords.Orders.WordFor), Words(schema["properties"]!["order"]));
        Assert.Equal(Enum.GetValues<Objective>().Select(Keywords.Objectives.WordFor), Words(criterion["objective"]));
        Assert.Equal(Enum.GetValues<Trip>().Select(Keywords.Trips.WordFor), Words(criterion["trip"]));

        static IEnumerable<string> Words(JsonNode? property) => property!["enum"]!.AsArray().Select(word => (string)word!);
    }

    [Fact]
    public void Every_objective_keeps_its_parameter_from_a_spec_through_a_file_that_fits()
    {
        foreach (var syntax in Enum.GetValues<Objective>().Select(ObjectiveSyntax.Of))
        {
            var (word, parameter) = (syntax.Word, syntax.Parameter);
            var spec = CriterionSpec.Parse(parameter is null ? word : $"{word}={parameter.Example}", isMaximized: false);
            var problem = new SpaceProblem([new("a", [0, 0])], Distance.L1, spec.Criterion);
            var text = Written(writer => ProblemFile.Write(writer, problem));
            Assert.True(Fits(Problems, text), text);
            var criterion = Assert.Single(ProblemFile.Parse(text).Criteria);
            Assert.Equal(syntax.Objective, criterion.Objective);
            Assert.Equal(parameter?.Example, parameter is null ? null : string.Join(',', parameter.Get(criterion)));
        }
    }

    private static IEnumerable<string> Files(string folder) =>
        Directory.GetFiles(Checkout.PathOf(folder), "*.json").Select(File.ReadAllText);

    private static bool Fits(JsonSchema schema, string text) => schema.Evaluate(JsonElement.Parse(text)).IsValid;

    private static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    // Each key in turn is left out, misspelt, and given a value of each wrong kind.
    private static IEnumerable<(string Change, string Text)> Changed(string text)
    {
        var root = JsonNode.Parse(text)!;
        foreach (var parent in Objects(root).ToList())
        {
            foreach (var (key, value) in parent.ToList())
            {
                parent.Remove(key);
                yield return ($"{parent.GetPath()} without {key}", root.ToJsonString());
                foreach (var (name, wrong) in new (string, JsonNode?)[] { (key + "x", 1), (key, null), (key, true),
                    (key, "1/x") })
                {
                    parent[name] = wrong;
                    yield return ($"{parent.GetPath()}.{name} = {wrong}", root.ToJsonString());
                    parent.Remove(name);
                }

                parent[key] = value;
            }
        }
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => node switch
    {
        JsonObject entries => entries.SelectMany(entry => Objects(entry.Value)).Prepend(entries),
        JsonArray items => items.Take(3).SelectMany(Objects),
        _ => [],
    };
}
