using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>Logarithms of gamma functions, in forms that keep their digits where a difference of two would not.</summary>
internal static class Stirling
{
    private const double SeriesFrom = 10, HalfLogTwoPi = 0.91893853320467274;

    /// <summary>ln Γ(x) for positive x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogGamma(double x)
    {
        double skipped = 1;
        for (; x < SeriesFrom; x++)
        {
            skipped *= x;
        }

        return Leading(x) + Series(x) - (skipped == 1 ? 0 : Math.Log(skipped));
    }

    /// <summary>What ln Γ(x) has beyond (x − ½) ln x − x + ½ ln 2π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Remainder(double x) => x >= SeriesFrom ? Series(x) : LogGamma(x) - Leading(x);

    /// <summary>ln of the rising factorial x (x + 1) … (x + n − 1), for positive x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogRising(double x, double n) => x >= SeriesFrom
        ? ((x - 0.5) * NearZero.LogOnePlus(n / x)) + (n * (Math.Log(x + n) - 1)) + (Series(x + n) - Series(x))
        : LogGamma(x + n) - LogGamma(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Leading(double x) => ((x - 0.5) * Math.Log(x)) - x + HalfLogTwoPi;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Series(double x)
    {
        double inverse = 1 / x, r = inverse * inverse;
        double tail = (1.0 / 1680) - (r * ((1.0 / 1188) - (r * ((691.0 / 360360) - (r * (1.0 / 156))))));
        return inverse * ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * tail))))));
    }
}
