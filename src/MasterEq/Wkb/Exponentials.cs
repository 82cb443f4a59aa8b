namespace MasterEq.Wkb;

/// <summary>The parts of the Hamiltonian that would cancel near zero momentum.</summary>
internal static class Exponentials
{
    /// <summary>e^z − 1.</summary>
    public static double MinusOne(double z) => Math.Abs(z) > 0.5 ? Math.Exp(z) - 1 : 2 * Math.Sinh(z / 2) * Math.Exp(z / 2);

    /// <summary>A derivative of (e^z − 1)/z, which is the integral of s^order e^(zs) from 0 to 1.</summary>
    public static double Moment(int order, double z)
    {
        if (Math.Abs(z) > 1)
        {
            return (Math.Exp(z) - (order == 0 ? 1 : order * Moment(order - 1, z))) / z;
        }

        double sum = 0, term = 1;
        for (int k = 0; Math.Abs(term) > 1e-17; term *= z / ++k)
        {
            sum += term / (k + order + 1);
        }

        return sum;
    }
}
