using CsCheck;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Tests.Models;

public class TimeBreaksTests
{
    [Fact]
    public void A_jump_is_the_first_double_with_the_new_value() =>
        Assert.Equal([Math.BitIncrement(50), 50.01], Breaks("if(t > 50 && t < 50.01, 100, 0) * N", 100));

    [Theory]
    [InlineData("N * (2 + sin(t))")]
    [InlineData("N * exp(cos(t)) / (2 + sin(t))")]
    [InlineData("if(N > 3, 1, 2)")]
    [InlineData("max(0, 1.1 + sin(t))")]
    public void Smooth_forcing_has_no_breaks(string rate) => Assert.Empty(Breaks(rate, 1e4));

    [Theory]
    [InlineData("N * (sin(t) < 0)", new[] { Math.PI, 2 * Math.PI })]
    [InlineData("N * (t - 3 * floor(t / 3) < 0.01)", new[] { 0.01, 3, 3.01, 6, 6.01 })]
    [InlineData("abs(t - 2) + min(t, 5) * N", new[] { 2.0, 5 })]
    [InlineData("max(2 * t, t + t) + (t > 3)", new[] { 3.0 })]
    [InlineData("sqrt(t - 5) < 1", new[] { 5.0, 6 })]
    public void Jumps_and_kinks_are_found(string rate, double[] expected) =>
        Assert.Equal(expected, Breaks(rate, 7), (a, b) => Math.Abs(a - b) < 1e-13);

    [Theory]
    [InlineData("N * exp(-((t - 50) / 0.01)^2)", 50)]
    [InlineData("N / (1 + ((t - 37) / 0.01)^2)", 37)]
    [InlineData("tanh((t - 20) / 0.01)", 20)]
    [InlineData("exp(-((t - floor(t) - 0.5) / 0.01)^2)", 71.5)]
    [InlineData("cos(t)^20000", 7 * Math.PI)]
    public void The_piece_that_holds_a_pulse_is_about_as_narrow(string rate, double centre)
    {
        double[] breaks = Breaks(rate, 100);
        Assert.InRange(breaks.First(time => time > centre) - breaks.Last(time => time <= centre), 1e-4, 1.2);
        Assert.InRange(breaks.Length, 2, 2000);
    }

    [Fact]
    public void Too_many_breaks_are_refused() =>
        Assert.Throws<LimitException>(() => TimeBreaks.Find(WithRate("floor(t)"), 0, 1e9, limit: 100));

    [Theory]
    [InlineData("sin(3 * t) * cos(t) - t^3 / (1 + t^2)")]
    [InlineData("if(t < 1, exp(t), log(abs(t) + 1)) + max(floor(t), tanh(t))^-3")]
    [InlineData("abs(t)^t - sqrt(t) * ceil(t) + (t >= 2 || !(t != 0))")]
    public void Bounds_hold_every_value(string rate)
    {
        Tape tape = WithRate(rate).Structure.Rates;
        Gen.Select(Gen.Double[-6, 6], Gen.Double[0, 3], Gen.Double[0, 1]).Holds(
            2000,
            (start, width, share) =>
            {
                var bounds = new IntervalTape(tape, []);
                bounds.Run([1], start, start + width);
                double[] registers = tape.Bind([]);
                tape.Run(registers, [], [1], start + (share * width));
                return Enumerable.Range(0, registers.Length).All(i => double.IsNaN(registers[i]) || (bounds[i].Low <= registers[i] && registers[i] <= bounds[i].High));
            });
    }

    private static Model WithRate(string rate) => new ModelBuilder().Species("N", 1).Event("birth", rate, ("N", 1)).Build();

    private static double[] Breaks(string rate, double end) => TimeBreaks.Find(WithRate(rate), 0, end);
}
