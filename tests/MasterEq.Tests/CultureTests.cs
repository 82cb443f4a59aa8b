using System.Globalization;
using MasterEq.Tests.Cli;

namespace MasterEq.Tests;

/// <summary>The tool itself has no cultures, but in the test process its commands run the libraries under the caller's.</summary>
public class CultureTests
{
    [Theory]
    [InlineData("ode logistic --set b=0.5 --times 0:0.5:9 --stop \"N < 1.5\" --plot FIGURE")]
    [InlineData("equilibria sis --sweep R0=0.5,2.5 --plot FIGURE")]
    [InlineData("lna logistic --times 0.5,1.5 --plot FIGURE")]
    [InlineData("wkb logistic --set K=12.5 --plot FIGURE")]
    [InlineData("establishment sis --invader I --threshold 5")]
    [InlineData("simulate logistic --set K=5.5 --extinction --max-time 2.5 --runs 1000 --seed 1 --plot FIGURE")]
    [InlineData("validate logistic --set K=5.5 --runs 200 --seed 1 --plot FIGURE")]
    [InlineData("niche competition --plot FIGURE")]
    [InlineData("convert logistic --set b=-1.5e-7 --to sbml")]
    [InlineData("simulate logistic --set b=-1.5 --times 0.5 --seed 1")]
    public void A_decimal_comma_and_another_minus_change_nothing(string line)
    {
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (foreign.NumberFormat.NumberDecimalSeparator, foreign.NumberFormat.NumberGroupSeparator, foreign.NumberFormat.NegativeSign) = (",", ".", "−");
        Assert.Equal(Everything(line, CultureInfo.InvariantCulture), Everything(line, foreign));
    }

    private static string Everything(string line, CultureInfo culture)
    {
        using var folder = new TemporaryFolder();
        (string figure, CultureInfo before) = (folder["figure.svg"], CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = culture;
            ToolRun run = ToolRun.Of(line.Replace("FIGURE", figure));
            Assert.Equal(line.Contains("FIGURE"), File.Exists(figure));
            return run.Output + (run.Status == 0 ? "" : run.Error) + (File.Exists(figure) ? File.ReadAllText(figure) : "");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
