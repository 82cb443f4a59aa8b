using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Wkb;
using MathNet.Numerics.Distributions;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>
/// One state of the richness chain (Carroll and Nisbet, Appendix C): a hierarchy of s species as a Lotka–Volterra model,
/// with the rates at which the general solvers say that it is entered and left.
/// </summary>
internal sealed class RichnessLevel
{
    private const double Tolerance = 1e-6;

    private readonly HierarchyModel hierarchy;
    private readonly double[] deviations;

    public RichnessLevel(HierarchyModel hierarchy, int species)
    {
        (this.hierarchy, Abundances) = (hierarchy, hierarchy.Equilibrium(species)!);
        var flow = new Flow(AsModel(species));

        // The Jacobian is that of Eq 17: differentiating the rates would lose a very rare species' row in the rounding of λ − D.
        double[] jacobian = [.. Abundances.SelectMany((abundance, i) => Abundances.Select((_, j) => -hierarchy.Delta / hierarchy.Omega * abundance * Alpha(i, j)))];
        double[][] covariance = LinearNoise.CovarianceAt(flow, Subspace.Whole(flow, Abundances), Abundances, jacobian);
        CheckBalance(covariance);
        deviations = [.. Enumerable.Range(0, species).Select(i => Math.Sqrt(covariance[i][i]))];
        double[] logLosses = [.. Enumerable.Range(0, species).Select(i => LogLossOf(i, covariance[i]))];
        double largest = logLosses.Max();
        LogExtinctionRate = largest + Math.Log(logLosses.Sum(log => Math.Exp(log - largest)));

        // Eq 38: a newcomer of any rank meets the same s − 1 residents.
        double[] residents = hierarchy.Equilibrium(species - 1)!;
        EstablishmentRate = hierarchy.Nu * Enumerable.Range(0, species)
            .Average(rank => new Branching(flow, [.. residents[..rank], 0, .. residents[rank..]], rank).Survival());
    }

    /// <summary>The equilibrium, top rank first.</summary>
    public double[] Abundances { get; }

    /// <summary>W(s, s − 1).</summary>
    public double EstablishmentRate { get; }

    /// <summary>ln W(s − 1, s).</summary>
    public double LogExtinctionRate { get; }

    /// <summary>ln P(s)/P(s − 1), by detailed balance (Eq 28).</summary>
    public double LogGain => Math.Log(EstablishmentRate) - LogExtinctionRate;

    /// <summary>The expected number of species with 1 to n individuals, from their Gaussians (Eq 27).</summary>
    public double SpeciesUpTo(double n) =>
        Abundances.Zip(deviations, (mean, deviation) => Normal.CDF(mean, deviation, n + 0.5) - Normal.CDF(mean, deviation, 0.5)).Sum();

    // Abundances can span twenty decades, so each entry of Eq 17 is checked on the scale of its own two species.
    private void CheckBalance(double[][] covariance)
    {
        double noise = hierarchy.Lambda * hierarchy.Omega / hierarchy.Delta;
        double[][] felt = [.. covariance.Select((_, i) => covariance.Select(column => column.Select((entry, k) => Alpha(i, k) * entry).Sum()).ToArray())];
        for (int i = 0; i < felt.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double imbalance = (((Abundances[i] * felt[i][j]) + (Abundances[j] * felt[j][i])) / (Abundances[i] + Abundances[j]) / noise) - (i == j ? 1 : 0);
                if (!(Math.Abs(imbalance) < Tolerance))
                {
                    throw new AccuracyException(Invariant($"The covariance of species {i + 1} and {j + 1} has lost its digits."));
                }
            }
        }
    }

    // Eq 30 as an integral: the density of one individual, times its death rate with the others at their conditional means.
    private double LogLossOf(int species, double[] covariance)
    {
        double shortfall = (1 - Abundances[species]) / covariance[species];
        double competitors = Abundances.Select((mean, other) => Alpha(species, other) * (mean + (covariance[other] * shortfall))).Sum();
        return Normal.PDFLn(Abundances[species], deviations[species], 1) + Math.Log(hierarchy.Mu + (hierarchy.Delta * competitors / hierarchy.Omega));
    }

    private double Alpha(int species, int other) => species < other ? hierarchy.Eta : species > other ? hierarchy.Beta : 1;

    private Model AsModel(int species)
    {
        var alpha = new double[species, species];
        for (int i = 0; i < species; i++)
        {
            for (int j = 0; j < species; j++)
            {
                alpha[i, j] = Alpha(i, j);
            }
        }

        return new ModelBuilder("Competitive hierarchy")
            .Parameter("S", species).Parameter("lambda", hierarchy.Lambda).Parameter("mu", hierarchy.Mu).Parameter("crowding", hierarchy.Delta / hierarchy.Omega)
            .Parameter("a[i,j]", alpha)
            .Species("N[i]", Abundances)
            .Event("birth[i]", "lambda * N[i]", ("N[i]", 1))
            .Event("death[i]", "(mu + crowding * sum(j, a[i, j] * N[j])) * N[i]", ("N[i]", -1))
            .Build();
    }
}
