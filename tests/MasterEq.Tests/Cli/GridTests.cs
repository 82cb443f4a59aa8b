using CsCheck;
using MasterEq.Cli.Frame;

namespace MasterEq.Tests.Cli;

public class GridTests
{
    [Theory]
    [InlineData("1,2,5", new[] { 1.0, 2, 5 })]
    [InlineData(" .5, −2 ,1e3", new[] { 0.5, -2, 1000 })]
    [InlineData("0:0.1:0.7", new[] { 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 })]
    [InlineData("0:2:5", new[] { 0.0, 2, 4 })]
    [InlineData("3:-1.5:0", new[] { 3, 1.5, 0 })]
    [InlineData("7:1:7", new[] { 7.0 })]
    [InlineData("log:10:160:5", new[] { 10.0, 20, 40, 80, 160 })]
    [InlineData("log:1e25:1e-25:3", new[] { 1e25, 1, 1e-25 })]
    public void A_grid_holds_the_numbers_that_a_user_would_type(string text, double[] expected) => Assert.Equal(expected, Grid.Parse(text, "--times"));

    [Fact]
    public void A_decimal_grid_never_loses_or_gains_a_point() =>
        Gen.Select(Gen.Int[-100_000, 100_000], Gen.Int[1, 999], Gen.Int[0, 300], Gen.Int[0, 9]).Holds(300, sample =>
        {
            (int start, int step, int steps, int decimals) = sample;
            double Typed(long units) => TypedNumber.Parse(Invariant($"{units}e-{decimals}"), "");

            double[] grid = Grid.Parse(Invariant($"{start}e-{decimals}:{step}e-{decimals}:{start + (steps * step)}e-{decimals}"), "--times");

            Assert.Equal(Enumerable.Range(0, steps + 1).Select(i => Typed(start + (i * step))), grid);
        });

    [Theory]
    [InlineData("0:10", "start:step:stop")]
    [InlineData("0:0:1", "never lead")]
    [InlineData("5:1:0", "never lead")]
    [InlineData("0:0,5:2", "ambiguous")]
    [InlineData("1,,2", "not a number")]
    [InlineData("nan", "not a number")]
    [InlineData("1e-400", "range")]
    [InlineData("log:0:3:4", "not exponents")]
    [InlineData("log:1:10:2.5", "whole")]
    [InlineData("0:1e-9:1", "--max-points")]
    [InlineData("log:1:10:1e12", "--max-points")]
    public void A_bad_grid_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<InputException>(() => Grid.Parse(text, "--times")).Message, StringComparison.Ordinal);
}
