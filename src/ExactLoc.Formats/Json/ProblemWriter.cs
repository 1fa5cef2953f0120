using ExactLoc.Formats.Text;
using ExactLoc.Model;

namespace ExactLoc.Formats.Json;

/// <summary>Writes a problem file, a node, edge, point or criterion to a line. Defaults are left out.</summary>
internal static class ProblemWriter
{
    /// <summary>Programs that read JSON numbers as doubles keep this many digits. Longer numbers go in quotes.</summary>
    private const int LongestBareNumber = 15;

    public static void Write(TextWriter writer, Problem problem)
    {
        writer.Write($"{{\n  \"format\": \"{Keywords.ProblemFormat}\"");
        if (!problem.Notes.IsEmpty)
        {
            writer.Write(",\n  \"note\": ");
            writer.WriteText(string.Join(' ', problem.Notes));
        }

        if (problem is NetworkProblem onNetwork)
        {
            WriteNetwork(writer, onNetwork.Network);
            WritePlacement(writer, onNetwork);
        }
        else
        {
            WriteSpace(writer, (SpaceProblem)problem);
        }

        writer.Write(",\n  \"criteria\": ");
        writer.WriteLines("  ", problem.Criteria, WriteCriterion);
        writer.Write($",\n  \"order\": \"{Keywords.Orders.WordFor(problem.Order)}\"\n}}\n");
    }

    private static void WriteNetwork(TextWriter writer, Network network)
    {
        writer.Write(",\n  \"network\": {");
        WriteCrs(writer, network.Crs);
        writer.Write("\n    \"nodes\": ");
        writer.WriteLines("    ", network.Nodes, WriteNode);
        writer.Write(",\n    \"edges\": ");
        writer.WriteLines("    ", network.Edges, WriteEdge);
        writer.Write("\n  }");
    }

    private static void WriteCrs(TextWriter writer, string? crs)
    {
        if (crs is null)
            return;
        WriteAfter(writer, "\n    \"crs\": ", crs);
        writer.Write(',');
    }

    private static void WriteNode(TextWriter writer, Node node)
    {
        WriteAfter(writer, "{\"id\": ", node.Id);
        if (node.Position is { } position)
        {
            WriteAfter(writer, ", \"x\": ", position.X);
            WriteAfter(writer, ", \"y\": ", position.Y);
        }

        writer.Write(node.IsThrough ? "}" : ", \"through\": false}");
    }

    private static void WriteEdge(TextWriter writer, Edge edge)
    {
        WriteAfter(writer, "{\"id\": ", edge.Id);
        WriteAfter(writer, ", \"from\": ", edge.From);
        WriteAfter(writer, ", \"to\": ", edge.To);
        WriteAfter(writer, ", \"length\": ", edge.Length);
        if (edge.IsOneWay)
            writer.Write(", \"oneway\": true");
        if (!edge.Bends.IsEmpty)
        {
            writer.Write(", \"path\": ");
            writer.WriteList(edge.Bends, static (to, bend) => WriteNumbers(to, [bend.X, bend.Y]));
        }

        writer.Write('}');
    }

    private static void WritePlacement(TextWriter writer, NetworkProblem problem)
    {
        if (problem.Facilities != 1)
            WriteAfter(writer, ",\n  \"facilities\": ", problem.Facilities);
        if (problem.Sites == Sites.Nodes)
        {
            writer.Write(",\n  \"sites\": \"nodes\"");
        }
        else if (problem.Sites != Sites.Anywhere)
        {
            writer.Write(",\n  \"sites\": {\n    \"nodes\": ");
            writer.WriteList(problem.Sites.NodeIds, JsonText.WriteText);
            writer.Write(",\n    \"edges\": ");
            writer.WriteList(problem.Sites.EdgeIds, JsonText.WriteText);
            writer.Write("\n  }");
        }

        if (!problem.Existing.IsEmpty)
        {
            writer.Write(",\n  \"existing\": ");
            writer.WriteList(problem.Existing, JsonText.WriteText);
        }
    }

    private static void WriteSpace(TextWriter writer, SpaceProblem space)
    {
        writer.Write(",\n  \"space\": {");
        WriteCrs(writer, space.Crs);
        if (space.Distance is not null)
        {
            WriteDistance(writer, "\n    \"distance\": ", space.Distance);
            writer.Write(',');
        }

        writer.Write("\n    \"points\": ");
        writer.WriteLines("    ", space.Points, WritePoint);
        if (space.Region is not null)
        {
            writer.Write(",\n    \"region\": ");
            WriteArea(writer, space.Region);
        }

        if (!space.Forbidden.IsEmpty)
        {
            writer.Write(",\n    \"forbidden\": ");
            writer.WriteLines("    ", space.Forbidden, WriteArea);
        }

        writer.Write("\n  }");
    }

    private static void WriteArea(TextWriter writer, Area area) => writer.WriteList(area.Corners, WriteNumbers);

    private static void WritePoint(TextWriter writer, DemandPoint point)
    {
        WriteAfter(writer, "{\"id\": ", point.Id);
        writer.Write(", \"at\": ");
        WriteNumbers(writer, point.At);
        if (point.Distance is not null)
            WriteDistance(writer, ", \"distance\": ", point.Distance);
        writer.Write('}');
    }

    private static void WriteDistance(TextWriter writer, string lead, Distance distance)
    {
        writer.Write(lead);
        switch (distance.Kind)
        {
            case DistanceKind.Ball:
                writer.Write("{\"ball\": ");
                writer.WriteList(distance.Corners, WriteNumbers);
                break;
            case DistanceKind.Polygon:
                WriteAfter(writer, "{\"polygon\": ", distance.CornerCount);
                break;
            case DistanceKind.Lp:
                WriteAfter(writer, "{\"lp\": ", distance.P);
                break;
            default:
                writer.WriteText(Keywords.PlainDistances.WordFor(distance.Kind));
                return;
        }

        writer.Write('}');
    }

    private static void WriteCriterion(TextWriter writer, Criterion criterion)
    {
        writer.Write('{');
        if (criterion.Name is not null)
        {
            WriteAfter(writer, "\"name\": ", criterion.Name);
            writer.Write(", ");
        }

        WriteObjective(writer, criterion);
        if (criterion.IsMaximized)
            writer.Write(", \"sense\": \"max\"");
        if (criterion.Trip is { } trip)
            WriteAfter(writer, ", \"trip\": ", Keywords.Trips.WordFor(trip));
        if (criterion.Distance is not null)
            WriteDistance(writer, ", \"distance\": ", criterion.Distance);
        if (criterion.Table is { } weights)
            WriteWeights(writer, weights);
        writer.Write('}');
    }

    private static void WriteObjective(TextWriter writer, Criterion criterion)
    {
        var syntax = ObjectiveSyntax.Of(criterion.Objective);
        WriteAfter(writer, "\"objective\": ", syntax.Word);
        if (syntax.Parameter is not { } parameter)
            return;
        writer.Write($", \"{parameter.Key}\": ");
        if (parameter.Kind == ParameterKind.Numbers)
            WriteNumbers(writer, [.. parameter.Get(criterion)]);
        else
            WriteAfter(writer, "", parameter.Get(criterion)[0]);
    }

    private static void WriteWeights(TextWriter writer, WeightTable table)
    {
        writer.Write(", \"weights\": {");
        for (var k = 0; k < table.Count; k++)
        {
            WriteAfter(writer, k == 0 ? "" : ", ", table.Ids[k]);
            WriteAfter(writer, ": ", table.Weights[k]);
        }

        writer.Write('}');
    }

    private static void WriteNumbers(TextWriter writer, ImmutableArray<Rational> numbers) =>
        writer.WriteList(numbers, static (to, number) => WriteAfter(to, "", number));

    private static void WriteAfter(TextWriter writer, string lead, string text)
    {
        writer.Write(lead);
        writer.WriteText(text);
    }

    private static void WriteAfter(TextWriter writer, string lead, Rational number)
    {
        writer.Write(lead);
        var text = NumberText.Format(number);
        if (text.Length <= LongestBareNumber && !text.Contains('/', StringComparison.Ordinal))
            writer.Write(text);
        else
            writer.WriteText(text);
    }
}
