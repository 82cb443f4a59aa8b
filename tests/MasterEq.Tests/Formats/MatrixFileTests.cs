using MasterEq.Formats;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Formats;

public class MatrixFileTests
{
    [Theory]
    [InlineData("1,-0.5\n0.25,2")]
    [InlineData("1;-0,5\n0,25;2\n;\n")]
    [InlineData("sep=;\n1;−.5\n2.5e-1;2")]
    [InlineData("1\t-0.5\t\n\n0.25\t2\t\n")]
    [InlineData("  1.000   -0.500\n  0.250    2.000\n")]
    [InlineData("1, \"-0,5\"\n\"0,25\", 2")]
    [InlineData("# fitted in 2015\nCompetition, plot A\noak,ash\n1,-0.5\n0.25,2")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",1,-0.5\n\"2\",0.25,2")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 1 -0.5\n\"2\" 0.25 2")]
    [InlineData(",0,1\n0,1,-0.5\n1,0.25,2")]
    [InlineData("species,1,2\n1,1,-0.5\n2,0.25,2")]
    [InlineData(",,,\n,,oak,ash\n,oak,1,-0.5\n,ash,0.25,2")]
    [InlineData("Quercus robur,1,-0.5\n\"Fraxinus, tall\",0.25,2")]
    public void A_matrix_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal(new[,] { { 1, -0.5 }, { 0.25, 2 } }, MatrixFile.Parse(text, "a.csv", new()));

    [Theory]
    [InlineData("1,0.5\n0.25", "line 2")]
    [InlineData("1,,3\n4,5,6", "an empty cell")]
    [InlineData("NA\n2\n3", "'NA'")]
    [InlineData("1,O.5\n0.25,2", "'O.5'")]
    [InlineData("1;1,234\n2;3", "ambiguous")]
    [InlineData("1;1.234\n0,5;3", "ambiguous")]
    [InlineData("0,1\n1,0.5\n0.25,2", "header = true")]
    [InlineData("id,r\n1,0.5\n2,0.7\n3,0.9", "row_names = true")]
    [InlineData(",oak,ash\nash,1,0.5\noak,0.25,2", "different orders")]
    [InlineData("oak,1,0.5\nash,0.25,2\nTotal,1.25,2.5", "'Total'")]
    [InlineData("0.3,\"1,200.5\"", "'1,200.5'")]
    [InlineData("oak,ash\n", "no numbers")]
    public void What_is_wrong_or_ambiguous_is_named(string text, string words) => AssertRefused(() => MatrixFile.Parse(text, "a.csv", new()), "a.csv", words);

    [Fact]
    public void The_user_settles_what_the_file_does_not()
    {
        Assert.Equal(new[,] { { 1, 0.5 }, { 0.25, 2 } }, MatrixFile.Parse("0,1\n1,0.5\n0.25,2", "a.csv", new() { HasHeader = true }));
        Assert.Equal(3, MatrixFile.Parse("0,1\n1,0.5\n0.25,2", "a.csv", new() { HasHeader = false }).GetLength(0));
        Assert.Equal(new[,] { { 0.5 }, { 0.7 } }, MatrixFile.Parse("id,r\n1,0.5\n2,0.7", "a.csv", new() { HasHeader = true, HasRowNames = true }));
    }
}
