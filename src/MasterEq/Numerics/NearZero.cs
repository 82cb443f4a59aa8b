using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>Elementary functions that keep their digits for small arguments.</summary>
internal static class NearZero
{
    /// <summary>ln(1 + x), which the runtime's own rounds to 0 for small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>eˣ − 1 to full precision near 0, where the runtime's own cancels and Math.NET's keeps only about 8 digits.</summary>
    public static double ExpMinusOne(double x)
    {
        double power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) > 1 ? power - 1 : (power - 1) * (x / Math.Log(power));
    }
}
