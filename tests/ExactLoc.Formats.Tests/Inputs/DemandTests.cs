namespace ExactLoc.Formats.Tests.Inputs;

public sealed class DemandTests : Folder
{
    private ProblemImport Roads => new() { Network = Save("e.csv", "id,from,to,length\nab,a,b,1\nba,b,a,1\nbc,b,007,2") };

    private ProblemImport Homes => Roads with { Demand = [Save("homes.csv", "node,people\na,2\n007,0.5\na,3")] };

    [Theory]
    [InlineData("median:people", "a=5, 007=1/2")]
    [InlineData("center:PEOPLE", "a=5, 007=1/2")]
    [InlineData("median", "a=2, 007=1")]
    [InlineData("median:homes", "a=2, 007=1")]
    [InlineData("center", "a=1, 007=1")]
    [InlineData("k-centrum=2:homes", "a=1, 007=1")]
    public void Rows_at_one_node_are_one_demand(string spec, string weights)
    {
        var problem = OnNetwork(Homes, spec);
        Assert.Equal((spec, weights), (problem.Criteria[0].Name, Weights(problem)));
    }

    [Fact]
    public void A_spec_gives_its_parameter_and_sense()
    {
        var criteria = Roads.Maximize("cent-dian=1/2").Minimize("k-centrum=2").Minimize("ordered=0,-1,2.5").Read().Criteria;
        Assert.Equal([true, false, false], criteria.Select(criterion => criterion.IsMaximized));
        Assert.Equal(
            (new Rational(1, 2), 2, "0 -1 5/2"), (criteria[0].Alpha, criteria[1].K, string.Join(' ', criteria[2].Lambda)));
        Assert.Null(criteria[0].Weights);
    }

    [Theory]
    [InlineData("centre", "Did you mean 'center'?")]
    [InlineData("k-centrum", "k-centrum=5")]
    [InlineData("cent-dian=half", "'half' is not a number")]
    [InlineData("median=people", "median:population")]
    [InlineData("median:", "nothing follows")]
    [InlineData("median:jobs", "The columns of homes.csv are 'node', 'people'")]
    public void A_bad_spec_says_how_to_mend_it(string spec, string remedy) => Refused(() => Homes.Minimize(spec).Read(), remedy);

    [Fact]
    public void Several_files_serve_different_criteria()
    {
        var import = Homes with { Demand = [.. Homes.Demand, Save("shops.csv", "node,people\nb,9")] };
        var problem = OnNetwork(import.Minimize("median:shops").Minimize("median:shops.people"));
        Assert.Equal(["b=1", "b=9", "a=2, 007=1, b=1"], Enumerable.Range(0, 3).Select(q => Weights(problem, q)));
        Refused(import.Minimize("median:people"), "homes.people");
    }

    [Theory]
    [InlineData("node,people\na,1\n7,1", "line 3", "did you mean '007'?")]
    [InlineData("node,people\na,\nb,1", "line 2", "is empty")]
    [InlineData("where,people\na,1", "'where', 'people'", "ProblemImport.Column(ColumnRole.Id, NAME)")]
    [InlineData("x,y,people\n0,0,1", "no street has any", "ProblemImport.Nodes")]
    public void Bad_demand_names_its_row(string text, string place, string cause) =>
        Refused((Roads with { Demand = [Save("d.csv", text)] }).Minimize("median:people"), place, cause);

    [Fact]
    public void A_list_of_nodes_may_cover_more_than_the_network_but_no_weight_is_lost()
    {
        var import = Roads with { Nodes = Save("n.csv", "id,people,jobs\na,1,1\nelsewhere,0,4") };
        Assert.Equal("a=1", Weights(OnNetwork(import, "median:people")));
        Refused(import.Minimize("median:jobs"), "line 3", "lacks this id");
    }

    [Theory]
    [InlineData("M\u00FChle", "Mu\u0308hle")]
    [InlineData("Mu\u0308hle", "M\u00FChle")]
    public void An_accent_matches_however_it_is_saved(string inEdges, string inDemand)
    {
        var (roads, people) = (Save("e.csv", $"from,to,length\n{inEdges},b,1"), Save("d.csv", $"node,people\n{inDemand},4"));
        Assert.Equal($"{inEdges}=4", Weights(OnNetwork(new() { Network = roads, Demand = [people] }, "median:people")));
        Assert.Equal($"{inEdges}=4", Weights(OnNetwork(new() { Network = roads, Nodes = people }, "median:people")));
    }

    [Fact]
    public void Sites_are_listed_by_node_or_by_edge()
    {
        Assert.Equal(["b", "007"], OnNetwork(Roads with { Sites = Save("s.txt", "b\n007\n") }).Sites.NodeIds.AsEnumerable());
        var sites = OnNetwork(Roads with { Sites = Save("s.csv", "node,edge\n007,\n,ba") }).Sites;
        Assert.Equal(["007", "ab"], sites.NodeIds.Concat(sites.EdgeIds));
        Refused(Roads with { Sites = "node" }, "anywhere, nodes");
    }

    [Fact]
    public void Options_override_a_problem_file()
    {
        var writer = new StringWriter();
        ProblemFile.Write(writer, OnNetwork(Homes with { Order = Order.Lex, Facilities = 2 }, "median:people"));
        var file = new ProblemImport { ProblemFile = Save("p.json", writer.ToString()) };
        var same = Assert.IsType<NetworkProblem>(file.Read());
        Assert.Equal((Order.Lex, 2), (same.Order, same.Facilities));
        var other = OnNetwork(
            file with { Order = Order.Max, Facilities = 1, Sites = "nodes", Existing = ["b"], Trip = Trip.In },
            "center:median:people");
        Assert.Equal((Order.Max, 1, Sites.Nodes, "b"), (other.Order, other.Facilities, other.Sites, other.Existing.Single()));
        Assert.Equal((Trip.In, "a=5, 007=1/2"), (Assert.Single(other.Criteria).Trip, Weights(other)));
    }

    [Fact]
    public void An_option_that_does_not_apply_is_refused_by_name()
    {
        var points = new ProblemImport { Points = Save("p.csv", "x,y\n0,0"), Distance = Distance.L1 };
        Refused(points with { Distance = null }, "ProblemImport.Distance");
        Refused(points with { Facilities = 2 }, "ProblemImport.Facilities");
        Refused(points with { Network = "e.csv" }, "only one");
        Refused(Roads with { Region = "r.wkt" }, "ProblemImport.Region");
        Refused(Roads with { Existing = ["z"] }, "ProblemImport.Existing", "'z'");
        Refused(Roads with { Precision = 16 }, "ProblemImport.Precision");
        Refused(Roads.Read, "ProblemImport.Minimize");
    }
}
