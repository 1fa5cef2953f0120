using System.Text.Json.Nodes;

namespace ExactLoc.Cli.Tests;

public sealed class ExplainTests : CommandTest
{
    [Fact]
    public void An_open_end_is_beaten() => Assert.Equal(
        [
            "edge v1-v2 at 1/3 is not optimal. It is beaten by node v2:",
            "",
            "criterion   here   there   there it is",
            "---------   ----   -----   -------------",
            "f1          29/3   7       better by 8/3",
            "f2          8      8       the same",
        ],
        Lines("explain", Case("sum-4.2"), "--at", "edge:v1-v2@1/3")[4..]);

    [Fact]
    public void An_optimal_place_is_said_to_be() =>
        Assert.Contains("node market is optimal: it belongs to the Pareto set.", Lines("explain", "--at", "node:market", Town));

    [Fact]
    public void Json_has_the_values_the_verdict_and_the_rival()
    {
        var json = JsonNode.Parse(string.Concat(Lines("explain", Case("sum-4.2"), "--at", "edge:v1-v2@1/3", "--json")))!;
        Assert.Equal("""["29/3","8"]""", json["values"]!.ToJsonString());
        Assert.False((bool)json["optimal"]!);
        Assert.Equal("""{"on":[{"node":"v2"}],"at":["0"],"values":["7","8"]}""", json["beatenBy"]!.ToJsonString());
    }

    [Fact]
    public void Several_places_follow_one_option_or_each_its_own()
    {
        var lines = Lines("explain", "--facilities", "2", "--at", "node:church", "node:market", Town);
        Assert.Contains("node church + node market is optimal: it belongs to the Pareto set.", lines);
        Assert.Equal(lines, Lines("explain", Town, "--facilities", "2", "--at", "node:church", "--at", "node:market"));
    }

    [Fact]
    public void Coordinates_may_be_negative_fractions() => Assert.Contains(
        "(-24/7, 0) is optimal: it belongs to the Pareto set.",
        Lines("explain", Case("trap-far-from-the-points"), "--at", "-24/7,0"));

    [Theory]
    [InlineData("market", "give node:ID, or edge:ID@T")]
    [InlineData("edge:quay", "give node:ID, or edge:ID@T")]
    [InlineData("edge:quay@2", "quay")]
    [InlineData("node:nowhere", "nowhere")]
    [InlineData("node:market node:mill", "places 1 facility, and --at names 2 places")]
    public void A_place_that_is_none_is_refused(string places, string complaint) =>
        AssertRefused(complaint, ["explain", Town, "--at", .. places.Split(' ')]);
}
