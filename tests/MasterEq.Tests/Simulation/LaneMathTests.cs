using MasterEq.Numerics;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Tests.Simulation;

public class LaneMathTests
{
    [Fact]
    public void The_logarithm_is_accurate_from_tiny_numbers_up_to_one()
    {
        double[] inputs = [.. Enumerable.Range(0, 4000).Select(i => Math.Exp(-Math.Pow(10, -15 + (i * 0.0044))))];
        double[] results = Apply(inputs, LaneMath.MinusLog);
        Assert.All(inputs.Zip(results), pair => Assert.Equal(1, -pair.Second / Math.Log(pair.First), 4e-14));
    }

    [Fact]
    public void The_exponential_is_accurate_and_keeps_its_limits()
    {
        double[] inputs = [.. Enumerable.Range(-2000, 4000).Select(i => i * 0.3541)];
        Assert.All(inputs.Zip(Apply(inputs, LaneMath.Exp)), pair => Assert.Equal(1, pair.Second / Math.Exp(pair.First), 4.5e-16));
        double[] edges = [0, -745, -746, 710, double.NaN, double.NegativeInfinity];
        Assert.Equal(edges.Select(Math.Exp), Apply(edges, LaneMath.Exp));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(2.5)]
    [InlineData(-1.5)]
    public void Powers_are_accurate_and_keep_their_limits(double power)
    {
        double[] inputs = [0, double.PositiveInfinity, double.NaN, 1e-320, 1, .. Enumerable.Range(1, 995).Select(i => i * i / 7e3)];
        Assert.All(inputs.Zip(Apply(inputs, (program, x) => program.Power(x, power))), pair =>
            Assert.True(Math.Pow(pair.First, power).Equals(pair.Second) || Math.Abs((pair.Second / Math.Pow(pair.First, power)) - 1) < 1e-13));
    }

    [Fact]
    public void Sine_and_cosine_are_accurate_over_many_turns()
    {
        double[] inputs = [.. Enumerable.Range(-2000, 4000).Select(i => i * 0.01 * i * i)];
        Assert.All(inputs.Zip(Apply(inputs, (program, x) => program.Sine(x, 0))), pair => Assert.Equal(Math.Sin(pair.First), pair.Second, 5e-16));
        Assert.All(inputs.Zip(Apply(inputs, (program, x) => program.Sine(x, 0.5))), pair => Assert.Equal(Math.Cos(pair.First), pair.Second, 5e-16));
    }

    [Fact]
    public void Lanes_draw_the_scalar_generator_s_numbers()
    {
        var scalar = new Xoshiro256(7, 3);
        Lane[] words = [.. new[] { scalar.S0, scalar.S1, scalar.S2, scalar.S3 }.Select(word => Lane.FromBits((long)word))];
        double[] expected = [.. Enumerable.Range(0, 5).Select(_ => ((scalar.NextBits() >> 12) + 0.5) / (1L << 52))];
        Assert.Equal(expected[^1], Apply([0, 0], (program, _) => expected.Select(_ => program.NextUniform(words)).ToArray()[^1])[0]);
    }

    private static unsafe double[] Apply(double[] inputs, Func<LaneProgram, Lane, Lane> function)
    {
        var program = new LaneProgram(width: 2, rows: 1);
        program.Store(0, function(program, Lane.Row(0)));
        double[] values = [.. inputs];
        fixed (double* first = values)
        {
            LaneCompiler.Compile(program).Kernel((_, _) => { }, first, null, first, first + values.Length, values.Length / 2);
        }

        return values;
    }
}
