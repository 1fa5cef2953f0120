using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExactLoc.Architecture.Tests;

/// <summary>A new objective or order must stop the build wherever it needs a meaning.</summary>
public sealed class ExtensionPointTests
{
    private static readonly string[] Choices = ["ExactLoc.Objective", "ExactLoc.Order", "ExactLoc.Dominance.OrderKind"];

    // The compiler tells of a member that a switch expression misses, unless an arm takes whatever is left. It never tells of one
    // that a switch statement misses.
    [Theory]
    [MemberData(nameof(SourceProject.Names), MemberType = typeof(SourceProject))]
    public void No_switch_over_an_objective_or_order_has_a_default(string name)
    {
        var project = SourceProject.Named(name);
        Assert.Empty(
            from found in project.Nodes<SwitchExpressionSyntax>()
            where found.Node.Arms.Any(arm => NamesAChoice(found.File, arm.Pattern))
            where found.Node.Arms.Any(arm => arm is { WhenClause: null, Pattern: DiscardPatternSyntax or VarPatternSyntax })
            select found.Node.GetLocation().GetLineSpan());
        Assert.Empty(
            from found in project.Nodes<SwitchLabelSyntax>()
            where NamesAChoice(found.File, found.Node)
            select found.Node.GetLocation().GetLineSpan());
    }

    [Theory]
    [InlineData("ExactLoc.Objective", "Criteria/CompiledCriterion.cs")]
    [InlineData("ExactLoc.Order", "Dominance/OrderRule.cs", "NetworkProblemExtensions.cs")]
    public void The_solvers_name_no_objective_or_order(string choice, params string[] allowed)
    {
        var files =
            from found in SourceProject.Named("ExactLoc").Nodes<MemberAccessExpressionSyntax>()
            where ChoiceOf(found.File, found.Node) == choice && SourceProject.FolderOf(found.Node.SyntaxTree) != "Model"
            select found.Node.SyntaxTree.FilePath;
        Assert.Equal(allowed, files.Distinct().Order());
    }

    private static bool NamesAChoice(SemanticModel file, SyntaxNode node) =>
        node.DescendantNodes().OfType<MemberAccessExpressionSyntax>().Any(member => Choices.Contains(ChoiceOf(file, member)));

    private static string? ChoiceOf(SemanticModel file, MemberAccessExpressionSyntax member) =>
        (file.GetSymbolInfo(member).Symbol as IFieldSymbol)?.ContainingType.ToString();
}
