using CsCheck;

namespace MasterEq.Tests;

public class WideDoubleTests
{
    [Fact]
    public void Arithmetic_far_out_of_range_rounds_exactly_as_doubles_do() =>
        Gen.Select(Gen.Double[1e-20, 1e20], Gen.Double[1e-20, 1e20], Gen.Long[-100_000, 100_000]).Holds(
            2000,
            (a, b, bits) =>
            {
                (WideDouble x, WideDouble y) = (((WideDouble)a).ScaleB(bits), ((WideDouble)b).ScaleB(bits));
                return (x + y).ScaleB(-bits).ToDouble() == a + b && (x - y).ScaleB(-bits).ToDouble() == a - b && (x / y).ToDouble() == a / b
                    && (x * y).Sqrt().ScaleB(-bits).ToDouble() == Math.Sqrt(a * b) && (x < y) == (a < b);
            });

    [Fact]
    public void A_value_beyond_doubles_says_so_and_prints()
    {
        WideDouble huge = (WideDouble)1e300 * 1e300 * 2.5;

        Assert.False(huge.FitsDouble);
        Assert.Equal(600 + Math.Log10(2.5), huge.Log10, 1e-12);
        Assert.Equal("2.5e600", huge.ToString());
    }
}
