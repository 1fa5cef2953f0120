using System.IO.Compression;
using System.Text;

namespace ExactLoc.Formats.Tests.Inputs;

public sealed class TableTests : Folder
{
    private const string Clean = "007-Mühle 2469/2, Mühle-7 2";

    [Theory]
    [InlineData("from,to,length\n007,Mühle,1234.5\nMühle,7,2\n")]
    [InlineData("FROM;TO;LENGTH\r\n007;Mühle;1234,5\r\nMühle;7;2\r\n")]
    [InlineData("From Node\tTo Node\tLength (m)\r007\tMühle\t1.234,5\rMühle\t7\t2")]
    [InlineData("source|target|distance\n007|Mühle|1 234.5\nMühle|7|2e0\n")]
    [InlineData("u v length_km\n007   Mühle 1'234.5\nMühle 7 2\n")]
    [InlineData("Roads, 2026\n\nfrom,to,length,\n\n\"007\",\"Mühle\",\"1,234.50\",\n,,,\n Mühle , 7 , 2.00,\n")]
    [InlineData("sep=;\nfrom;to;length\n007;Mühle;2469/2\nMühle;7;+2\n")]
    [InlineData("# made up\nlength,to,from,remark\n1234.5,Mühle,007,\"two\nlines\"\n2,7,Mühle,5\" pipe\n")]
    [InlineData("from,to,length\n007,Mühle,1234.5\nMühle,7,2\nTotal,,1236.5\n")]
    [InlineData("007,Mühle,1234.5\nMühle,7,2\n")]
    public void Each_way_to_save_a_table_gives_the_same_edges(string text) => Assert.Equal(Clean, EdgesOf(Save("e.csv", text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_edges(int codePage, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes =
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("from,to,length\n007,Mühle,1234.5\nMühle,7,2")];
        var problem = OnNetwork(new() { Network = Save("e.csv", bytes) });
        Assert.Equal(Clean, Edges(problem.Network));
        Assert.Equal(codePage == 1252, problem.Notes.Any(note => note.Contains("Windows-1252", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("mill", "MILL", true)]
    [InlineData("mill", "mill.", true)]
    [InlineData("mill", "ｍｉｌｌ", true)]
    [InlineData("12", "１２", true)]
    [InlineData("12", "12.", true)]
    [InlineData("mill", "mi\u200Bll", true)]
    [InlineData("Mühle", "Mu\u0308hle", true)]
    [InlineData("Mühle", "Möhle", false)]
    [InlineData("Muhle", "Mu\u0308hle", false)]
    [InlineData("1.2", "12", false)]
    [InlineData("007", "7", false)]
    public void Ids_that_look_alike_stay_two_nodes_with_a_warning(string first, string second, bool looksAlike)
    {
        var problem = OnNetwork(new() { Network = Save("e.csv", $"from,to,length\nquay,{first},1\nquay,{second},2\n") });
        Assert.Equal(["quay", first, second], problem.Network.Nodes.Select(node => node.Id));
        Assert.Equal(looksAlike, problem.Notes.Any(note => note.Contains("look alike", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_workbook_gives_the_same_edges() => Assert.Equal(
        Clean, EdgesOf(SaveWorkbook("e.xlsx", "'Roads'", "", "'From','To','Length'", "'007','Mühle',1234.5", "'Mühle',7,2")));

    [Fact]
    public void An_old_workbook_is_refused_by_name() =>
        Refused(new ProblemImport { Network = Save("e.xls", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]) }, "old .xls");

    [Fact]
    public void A_gzip_file_is_unpacked_and_one_cut_short_is_refused()
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write("from,to,length\n007,Mühle,1234.5\nMühle,7,2"u8);
        Assert.Equal(Clean, EdgesOf(Save("e.csv.gz", packed.ToArray())));
        Refused(new ProblemImport { Network = Save("e.csv.gz", packed.ToArray()[..^12]) }, "cut short");
    }

    [Theory]
    [InlineData("from,to,length\na,b,1\nb,c,NaN", "line 3", "'NaN' is not a number")]
    [InlineData("from,to,length\na,b,1\n\nb,c,", "line 4", "is empty")]
    [InlineData("from,to,length\na,b,-1", "line 2", "negative")]
    [InlineData("from,to,length\na,,1", "line 2", "'to' is empty")]
    [InlineData("from,to,length\na,b,1e999999999", "line 2", "exponent")]
    [InlineData("from,to,length\na,b,1,5", "line 2", "more fields")]
    [InlineData("from,to,length\n\"a,b,1\nb,c,2", "line 2", "quote")]
    [InlineData("from;to;length\na;b;1.234", "line 2", "decimal mark or a thousands mark")]
    [InlineData("from;to;length\na;b;1.5\nb;c;2,5", "line 3", "does not fit")]
    [InlineData("from,to,length,oneway\na,b,1,perhaps", "line 2", "one-way")]
    [InlineData("id,from,to,length\ne,a,b,1\ne,b,c,1", "line 3", "also that of line 2")]
    [InlineData("from,to,size\na,b,1", "'from', 'to', 'size'", "ProblemImport.Column(ColumnRole.Length, NAME)")]
    [InlineData("from,to,length\n", "no rows", "Add")]
    [InlineData("", "empty", "Check")]
    public void A_bad_table_names_the_place_and_the_cause(string text, string place, string cause) =>
        Refused(new ProblemImport { Network = Save("e.csv", text) }, "e.csv", place, cause);

    [Fact]
    public void A_node_may_be_called_Total() =>
        Assert.Equal("a-b 1, Total-b 2", EdgesOf(Save("e.csv", "from,to,length\na,b,1\nTotal,b,2")));

    [Fact]
    public void Chosen_columns_go_before_the_usual_headings()
    {
        var import = new ProblemImport { Network = Save("e.csv", "von,nach,length,minutes\na,b,900,3") }
            .Column(ColumnRole.From, "von").Column(ColumnRole.To, "NACH").Column(ColumnRole.Length, "minutes");
        Assert.Equal("a-b 3", Edges(OnNetwork(import).Network));
        Refused(import.Column(ColumnRole.OneWay, "einbahn"), "ColumnRole.OneWay, \"einbahn\"", "'von', 'nach'");
    }

    [Fact]
    public void Opposite_arcs_of_equal_length_are_one_street_and_the_rest_stay()
    {
        var import = new ProblemImport
        {
            Network = Save(
                "e.csv", "from,to,length,oneway\na,b,1,yes\nb,a,1,yes\nb,c,3,1\nc,b,2,true\nc,d,4,-1\na,a,5,\na,b,1,no"),
        };
        Assert.Equal("a-b 1, b>c 3, c>b 2, d>c 4, a-a 5, a-b 1", Edges(OnNetwork(import).Network));
        Assert.Equal("a-b 1, c-b 2, d-c 4, a-a 5, a-b 1", Edges(OnNetwork(import with { IsUndirected = true }).Network));
    }

    [Fact]
    public void Without_lengths_edges_are_measured_between_their_nodes()
    {
        var problem = OnNetwork(new() { Network = Save("e.csv", "from,to\na,b"), Nodes = Save("n.csv", "id,x,y\na,0,0\nb,1,1") });
        Assert.Equal("a-b 707/500", Edges(problem.Network));
        Noted(problem, "rounded to 3 decimals");
    }

    private static string EdgesOf(string path) => Edges(OnNetwork(new() { Network = path }).Network);
}
