namespace MasterEq.Simulation.Lanes;

/// <summary>
/// Functions and random numbers in lanes. The runtime's own vector functions would not do: they stay calls, and a lane's
/// last bit can depend on its neighbours.
/// </summary>
internal static class LaneMath
{
    private const long OneBits = 0x3FF0000000000000, RootHalfBits = 0x3FE6A09E667F3BCD, FractionBits = (1L << 52) - 1;
    private const double TwoTo52 = 1L << 52, ExponentBias = 1023;
    private const double LogTwo = 0.6931471805599453, LogTwoRemainder = 2.3190468138462996e-17, PiRemainder = 1.2246467991473532e-16;

    // Adding this rounds to a whole number, which then stands in the lowest bits.
    private const double Rounder = 1.5 * TwoTo52;

    /// <summary>Advances the four words of xoshiro256++, and returns a uniform number strictly between 0 and 1.</summary>
    public static Lane NextUniform(this LaneProgram program, Lane[] s)
    {
        Lane bits = program.Let(Lane.AddBits(program.RotateLeft(Lane.AddBits(s[0], s[3]), 23), s[0]));
        Lane second = program.Let(s[2] ^ s[0]), third = program.Let(s[3] ^ s[1]);
        (s[2], s[3]) = (program.Let(second ^ (s[1] << 17)), program.Let(program.RotateLeft(third, 45)));
        (s[0], s[1]) = (program.Let(s[0] ^ third), program.Let(s[1] ^ second));
        return program.Let(((bits >> 12) | Lane.FromBits(OneBits)) - Math.BitDecrement(1));
    }

    /// <summary>−ln x for a positive normal x, to a relative error of 4e-14: with x = 2^k m, ln m = 2 artanh((m − 1)/(m + 1)).</summary>
    public static Lane MinusLog(this LaneProgram program, Lane x)
    {
        Lane shifted = program.Let(Lane.AddBits(x, Lane.FromBits(OneBits - RootHalfBits)));
        Lane halvings = (TwoTo52 + ExponentBias) - ((shifted >> 52) | TwoTo52);
        Lane m = program.Let(Lane.AddBits(shifted & Lane.FromBits(FractionBits), Lane.FromBits(RootHalfBits)));
        Lane s = program.Let((1 - m) / (1 + m));
        Lane series = program.Polynomial(s * s, [2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0]);
        return program.Let(Lane.MultiplyAdd(s, series, halvings * LogTwo));
    }

    /// <summary>ln x for any x, as accurate as <see cref="MinusLog"/>.</summary>
    public static Lane Log(this LaneProgram program, Lane x)
    {
        x = program.Let(x);
        Lane isTiny = program.Let(x < 1e-300), log = Lane.Select(isTiny, -52 * LogTwo, 0) - program.MinusLog(program.Let(Lane.Select(isTiny, x * TwoTo52, x)));
        return Lane.Select(x > 0, Lane.Select(x <= double.MaxValue, log, x), Lane.Select(x.Is(0), double.NegativeInfinity, double.NaN));
    }

    /// <summary>x^y for x from 0 up and a finite y, to a relative error of about 2e-14 y.</summary>
    public static Lane Power(this LaneProgram program, Lane x, Lane y) => Lane.Select(y.Is(0), 1, program.Exp(y * program.Log(x)));

    /// <summary>exp x to about one unit in the last place: with x = k ln 2 + r, Taylor's series for exp r.</summary>
    public static Lane Exp(this LaneProgram program, Lane x)
    {
        x = program.Clamp(x, -750, 710);
        Lane k = program.Let(Lane.MultiplyAdd(x, 1 / LogTwo, Rounder) - Rounder);
        Lane r = program.Let(Lane.MultiplyAdd(k, -LogTwoRemainder, Lane.MultiplyAdd(k, -LogTwo, x)));
        var terms = new double[12];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = (i == 0 ? 1 : terms[i - 1]) / (i + 2);
        }

        // 2^k comes in two halves, each of which is a normal double.
        Lane half = program.Let(Lane.Floor(k * 0.5));
        return (Lane.MultiplyAdd(r * r, program.Polynomial(r, terms), r) + 1) * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    /// <summary>sin(x + πh) to a few units in the last place, for h = 0 or ½: with x + πh = kπ + r, Taylor's series for ±sin r.</summary>
    public static Lane Sine(this LaneProgram program, Lane x, double halfTurns)
    {
        Lane rounded = program.Let(Lane.MultiplyAdd(x, 1 / Math.PI, halfTurns) + Rounder), turns = program.Let(rounded - Rounder - halfTurns);
        Lane r = program.Let(Lane.MultiplyAdd(turns, -PiRemainder, Lane.MultiplyAdd(turns, -Math.PI, x))), square = program.Let(r * r);
        var terms = new double[10];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = -(i == 0 ? 1 : terms[i - 1]) / (((2 * i) + 2) * ((2 * i) + 3));
        }

        return program.Clamp(Lane.MultiplyAdd(r * square, program.Polynomial(square, terms), r) ^ (rounded << 63), -1, 1);
    }

    /// <summary>The number of trials up to the first success, from an exponential variate.</summary>
    public static Lane Geometric(this LaneProgram program, Lane exponential, Lane chance)
    {
        // The factor chance / (1 − miss) undoes the rounding of miss, which would swamp a small chance.
        Lane miss = program.Let(1 - chance);
        Lane hazard = Lane.Select(miss < 1, program.MinusLog(miss) * chance / (1 - miss), chance);
        return Lane.Select(miss > 0, Lane.Floor(exponential / hazard) + 1, 1);
    }

    private static Lane Clamp(this LaneProgram program, Lane x, double low, double high)
    {
        x = program.Let(x);
        return program.Let(Lane.Select(x < low, low, Lane.Select(x > high, high, x)));
    }

    private static Lane PowerOfTwo(Lane k) => (k + (TwoTo52 + ExponentBias)) << 52;

    /// <summary>An even number of terms, lowest first. The even and odd powers are summed side by side, which halves the wait.</summary>
    private static Lane Polynomial(this LaneProgram program, Lane x, double[] coefficients)
    {
        x = program.Let(x);
        Lane square = program.Let(x * x), even = coefficients[^2], odd = coefficients[^1];
        for (int i = coefficients.Length - 4; i >= 0; i -= 2)
        {
            (even, odd) = (Lane.MultiplyAdd(even, square, coefficients[i]), Lane.MultiplyAdd(odd, square, coefficients[i + 1]));
        }

        return Lane.MultiplyAdd(odd, x, even);
    }
}
