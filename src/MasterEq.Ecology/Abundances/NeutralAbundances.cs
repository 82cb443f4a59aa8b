using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Abundances;

/// <summary>The expected abundance distribution of Hubbell's neutral local community, alone or in niches.</summary>
public static class NeutralAbundances
{
    // The result holds a number for every abundance.
    private const int MostIndividuals = 20_000_000;
    private const double Tolerance = 1e-6, Underflow = 1e-305;

    /// <summary>
    /// Etienne and Alonso's (2005) distribution; Ewens's at m = 1. With several niches, Chisholm and Pacala's (2010):
    /// the sum of independent communities with θ/niches each, among which the individuals are shared as evenly as whole numbers allow.
    /// </summary>
    /// <param name="individuals">The community's size, J.</param>
    /// <param name="theta">The fundamental biodiversity number, θ.</param>
    /// <param name="m">The immigration probability; I = m(J − 1)/(1 − m).</param>
    /// <param name="niches">The number of equal niches.</param>
    /// <param name="control">Cancellation and progress.</param>
    /// <exception cref="InputException">A parameter is outside its range.</exception>
    public static ExpectedAbundances Expected(int individuals, double theta, double m, int niches = 1, RunControl? control = null)
    {
        ParameterRange.Whole(1, MostIndividuals).Check("J", individuals);
        ParameterRange.Positive.Check("theta", theta);
        ParameterRange.Probability.Check("m", m);
        ParameterRange.Whole(1, individuals).Check("niches", niches);

        var expected = new double[individuals + 1];
        int larger = individuals % niches;
        AddNiches(individuals / niches, niches - larger);
        if (larger > 0)
        {
            AddNiches((individuals / niches) + 1, larger);
        }

        var result = new ExpectedAbundances(expected);
        return Math.Abs((result.Individuals / individuals) - 1) <= Tolerance
            ? result
            : throw new AccuracyException(Invariant($"The distribution at theta = {theta}, m = {m} holds {result.Individuals} individuals, not J = {individuals}."));

        void AddNiches(int size, int copies)
        {
            if (m == 0 || size == 1)
            {
                expected[size] += copies;
            }
            else if (m == 1)
            {
                AddEwens(expected, size, theta / niches, copies);
            }
            else
            {
                new DispersalLimitedIntegral(size, theta / niches, m * (size - 1) / (1 - m)).AddTo(expected, copies, control ?? RunControl.Default);
            }
        }
    }

    /// <summary>Adds a multiple of Ewens's distribution, θ/n · J!/(J − n)! · Γ(J + θ − n)/Γ(J + θ).</summary>
    internal static void AddEwens(double[] expected, int size, double theta, double weight)
    {
        double term = weight * theta;
        for (int n = 1; n <= size && (term > Underflow || theta < 1); n++)
        {
            term *= (size - n + 1) / (size - n + theta);
            expected[n] += term / n;
        }
    }
}
