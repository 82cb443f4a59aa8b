using System.Globalization;
using System.Text;
using MasterEq.Formats.Results;

namespace MasterEq.Tests.Formats.Results;

public class OutputTests
{
    private static readonly WideDouble Huge = (WideDouble)1e300 * 1e200;

    [Fact]
    public void Json_gives_wide_numbers_a_logarithm_and_null_where_they_leave_the_doubles()
    {
        Fields fields = new()
        {
            { "time", (WideDouble)100 },
            { "first", Fields.ByName(["λ", "B"], i => i == 0 ? 0 : 1 / Huge) },
            { "values", new[] { 0.1, double.NaN, -0.0 } },
            { "matrix", new double[,] { { 1, 2 }, { 3, 4 } } },
        };

        Assert.Matches(
            """^{"time":100,"log10_time":2,"first":{"λ":0,"B":null},"log10_first":{"λ":null,"B":-(500|499\.9{9}|500\.0{9})\d*},"values":\[0\.1,null,0],"matrix":\[\[1,2],\[3,4]]}\n$""",
            InGerman(stream => JsonOutput.Write(stream, fields)));
    }

    [Fact]
    public void Csv_keeps_names_inert_and_numbers_plain()
    {
        var table = new Table(["=name", "value"], [["=1+1", -0.5], [" @SUM(A1)", Huge * 2.5], ["a,\"b\"\u001b", double.NaN], ["-x", true]]);

        Assert.Equal("'=name,value\n'=1+1,-0.5\n' @SUM(A1),2.5e500\n\"a,\"\"b\"\"\uFFFD\",\n'-x,true\n", InGerman(stream => CsvOutput.Write(stream, table)));
    }

    [Theory]
    [InlineData(0.25, "0.25")]
    [InlineData(1234.5678, "1234.57")]
    [InlineData(12345678, "12345678")]
    [InlineData(-1.2e-9, "-1.2e-9")]
    [InlineData(1.2358555e65, "1.23586e65")]
    [InlineData(double.NaN, "undefined")]
    public void Numbers_for_a_person_are_short(double value, string text) => Assert.Equal(text, InGerman(stream => stream.Write(Encoding.UTF8.GetBytes(Readable.Number(value)))));

    [Fact]
    public void A_long_table_keeps_its_ends() => Assert.Equal(
        ["n", "1", "2", "…", "99", "100"], Readable.Table(new(["n"], Enumerable.Range(1, 100).Select(n => new object?[] { n })), mostRows: 4).Split('\n')[..6]);

    private static string InGerman(Action<Stream> write)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NegativeSign, CultureInfo.CurrentCulture) = (",", "−", german);
        try
        {
            using var stream = new MemoryStream();
            write(stream);
            return Encoding.UTF8.GetString(stream.ToArray());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
