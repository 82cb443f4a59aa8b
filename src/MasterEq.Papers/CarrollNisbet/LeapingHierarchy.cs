using MasterEq.Ecology;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Numerics;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>
/// An approximate hierarchy for the quick Figs 4 and 6, whose exact runs take up to 1e10 events each. Death rates are frozen
/// for a leap, during which each species is a linear birth–death process and is drawn from its exact law (Kendall 1948).
/// </summary>
internal sealed class LeapingHierarchy(HierarchyModel model)
{
    public const double Leap = 0.25;

    private readonly List<int> abundances = [(int)Math.Round(model.Capacity)];
    private long leaps;

    public Census CensusAt(double time, ref Xoshiro256 random)
    {
        for (; leaps * Leap < time; leaps++)
        {
            int above = 0, size = 0;
            abundances.ForEach(abundance => size += abundance);
            for (int rank = 0; rank < abundances.Count; rank++)
            {
                int own = abundances[rank];
                abundances[rank] = Descendants(own, model.DeathRate(above, own, size), ref random);
                above += own;
            }

            abundances.RemoveAll(abundance => abundance == 0);
            if (random.NextDouble() < model.Nu * Leap)
            {
                abundances.Insert(random.NextBelow(abundances.Count + 1), 1);
            }
        }

        return new Census(abundances);
    }

    // A binomial number of lineages survive, each with a geometric number of members.
    private int Descendants(int individuals, double deathRate, ref Xoshiro256 random)
    {
        double growth = model.Lambda - deathRate, exposure = growth == 0 ? Leap : NearZero.ExpMinusOne(growth * Leap) / growth;
        int lineages = random.NextBinomial(individuals, 1 - (deathRate * exposure / (1 + (model.Lambda * exposure))));
        return lineages == 0 ? 0 : lineages + random.NextPoisson(random.NextGamma(lineages) * model.Lambda * exposure);
    }
}
