namespace ExactLoc.Formats.Tests.Inputs;

public sealed class GraphFormatTests : Folder
{
    internal const string Tntp = """
        <NUMBER OF ZONES> 2
        <NUMBER OF NODES> 7
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 9
        <ORIGINAL HEADER>~ Tail Head ;
        <END OF METADATA>

        ~ init_node term_node capacity length free_flow_time ;
        1 3 900 1 10 ;
        3 1 900 1 10 ;
        3 4 900 2.5 20 ;
        4 3 900 2.50 20 ;
        4 5 900 1 10 ;
        5 2 900 1 10 ;
        2 3 900 7 70 ;
        4 6 900 1 10 ;
        7 2 900 1 10;
        """;

    internal const string Trips = """
        <NUMBER OF ZONES> 2
        <TOTAL OD FLOW> 10.5
        <END OF METADATA>
        Origin 1
          1 : 0.0; 2 : 8.5;
        Origin 2
          1 : 2;
        """;

    internal const string GraphMl = """
        <?xml version='1.0' encoding='utf-8'?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="c" for="graph" attr.name="crs"/><key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
          <key id="p" for="node" attr.name="people"><default>2</default></key>
          <key id="l" for="edge" attr.name="length"/><key id="g" for="edge" attr.name="geometry"/>
          <graph edgedefault="directed">
            <node id="a"><data key="x">8</data><data key="y">50</data><data key="p">5</data></node>
            <node id="b"><data key="x">8.002</data><data key="y">50</data></node>
            <edge source="a" target="b" id="0"><data key="l">143.00049999999999</data></edge>
            <edge source="b" target="a" id="0"><data key="l">143.00050000000002</data></edge>
            <edge source="a" target="b" id="1"><data key="l">270</data>
              <data key="g">LINESTRING (8 50, 8.001 50.001, 8.002 50)</data></edge>
            <data key="c">epsg:4326</data>
          </graph>
        </graphml>
        """;

    internal const string Dimacs = "c made up\np sp 3 4\na 1 2 5\na 2 1 5\na 2 3 1\na 2 3 2\n";

    internal const string OrLibrary = " 3 4 2\n 1 2 30\n 2 3 5\n 1 3 9\n 2 1 40\n";

    [Fact]
    public void Tntp_gives_zones_arcs_and_trips()
    {
        var import = new ProblemImport { Network = Save("net.tntp", Tntp), Demand = [Save("trips.tntp", Trips)] };
        var problem = OnNetwork(import.Minimize("median:origins"), "center:destinations");
        Assert.Equal("1-3 1, 3-4 5/2, 4>5 1, 5>2 1, 2>3 7, 4>6 1, 7>2 1", Edges(problem.Network));
        Assert.Equal(["1", "2"], problem.Network.Nodes.Where(node => !node.IsThrough).Select(node => node.Id));
        Assert.Equal(("1=17/2, 2=2", "1=2, 2=17/2"), (Weights(problem), Weights(problem, 1)));
        Assert.Equal(10, OnNetwork(import.Column(ColumnRole.Length, "free_flow_time")).Network.Edges[0].Length);
    }

    [Fact]
    public void The_largest_component_keeps_ramps_as_neither_sites_nor_demand()
    {
        var import = new ProblemImport { Network = Save("net.tntp", Tntp), KeepsLargestComponent = true };
        var problem = OnNetwork(import);
        Assert.Equal("1-3 1, 3-4 5/2, 4>5 1, 5>2 1, 2>3 7", Edges(problem.Network));
        Assert.Equal("1=1, 2=1, 3=1, 4=1", Weights(problem));
        Assert.Equal(["3", "4", "3-4"], problem.Sites.NodeIds.Concat(problem.Sites.EdgeIds));
        Noted(problem, "Of the 7 demands of 'median', 3 dropped out");
        Assert.NotEmpty(Solver.Solve(problem).Pieces);
        Assert.Empty(OnNetwork(import with { Sites = "nodes" }).Sites.EdgeIds);
    }

    [Fact]
    public void GraphMl_merges_twins_that_differ_by_noise_and_keeps_shapes()
    {
        var problem = OnNetwork(new() { Network = Save("g.graphml", GraphMl) }, "median:people");
        Assert.Equal("a-b 143, a>b 270", Edges(problem.Network));
        Assert.Equal(new Point2(8.001m, 50.001m), Assert.Single(problem.Network.Edges[1].Bends));
        Assert.Equal(("EPSG:4326", "a=5, b=2"), (problem.Network.Crs, Weights(problem)));
    }

    [Fact]
    public void GraphMl_never_expands_an_entity()
    {
        var doctype = $"?><!DOCTYPE graphml [<!ENTITY e SYSTEM \"{new Uri(Save("name.txt", "5"))}\">]>";
        var text = GraphMl.Replace("?>", doctype, StringComparison.Ordinal).Replace(">5<", ">&e;<", StringComparison.Ordinal);
        Refused(new ProblemImport { Network = Save("g.graphml", text) }, "line 7", "DTD");
    }

    [Fact]
    public void Dimacs_keeps_parallel_arcs_and_reads_millionths_of_degrees()
    {
        var nodes = Save("g.co", "p aux sp co 3\nv 1 -73530767 41085396\nv 2 -73530538 41086098\nv 3 -73519366 41048796");
        var network = OnNetwork(new() { Network = Save("g.gr", Dimacs), Nodes = nodes }).Network;
        Assert.Equal("1-2 5, 2>3 1, 2>3 2", Edges(network));
        Assert.Equal(new Point2(-73.530767m, 41.085396m), network.Nodes[0].Position);
    }

    [Fact]
    public void In_an_OR_Library_file_the_last_of_a_repeated_edge_counts()
    {
        var import = new ProblemImport { Network = Save("pmed.txt", OrLibrary) };
        Assert.Equal("2-3 5, 1-3 9, 2-1 40", Edges(OnNetwork(import).Network));
        Assert.Equal((2, 3), (OnNetwork(import).Facilities, OnNetwork(import with { Facilities = 3 }).Facilities));
    }

    [Fact]
    public void A_bare_edge_list_is_no_OR_Library_file() =>
        Assert.Equal("1-2 1, 2-3 4, 3-1 6", Edges(OnNetwork(new() { Network = Save("e.txt", "1 2 1\n2 3 4\n3 1 6") }).Network));

    [Theory]
    [InlineData(Tntp)]
    [InlineData(Dimacs)]
    [InlineData(OrLibrary)]
    public void A_file_that_lost_its_last_line_is_refused(string text) =>
        Refused(new ProblemImport { Network = Save("g.txt", text[..text.TrimEnd().LastIndexOf('\n')]) }, "cut short");

    [Fact]
    public void A_cost_table_keeps_sites_and_demands_of_one_id_apart()
    {
        var import = new ProblemImport { Costs = Save("c.csv", "from,to,length,people\na,a,0,2\na,x,5,3\nb,a,4,2\nb,x,1,3") };
        var problem = OnNetwork(import.Minimize("median:people"));
        Assert.Equal(("a (demand)=2, x=3", "a (demand)=1, x=1"), (Weights(problem), Weights(problem, 1)));
        var values = Solver.Solve(problem).Pieces.Select(piece => string.Join(' ', piece.Vertices[0].Values));
        Assert.Equal("11 5", Assert.Single(values));
    }

    [Theory]
    [InlineData("a,x,1,2\nb,x,1,3", "line 3", "another weight")]
    [InlineData("a,x,1,2\na,x,2,2", "line 3", "another cost")]
    [InlineData("a,x,1,2\nb,y,1,3", "site 'a'", "demand 'y'")]
    public void A_cost_table_must_be_whole_and_agree_with_itself(string rows, string place, string cause) => Refused(
        new ProblemImport { Costs = Save("c.csv", $"from,to,length,people\n{rows}") }.Minimize("median:people"), place, cause);
}
