using MasterEq.Ecology;
using MasterEq.Ecology.Communities;

namespace MasterEq.Tests.Ecology.Communities;

/// <summary>Assertions that simulated means agree to within four standard errors.</summary>
internal static class Agreement
{
    public static void AssertNear(double exact, Estimate simulated) =>
        Assert.InRange(simulated.Mean, exact - (4 * simulated.StandardError) - 1e-12, exact + (4 * simulated.StandardError) + 1e-12);

    public static void AssertNear(IEnumerable<double> reference, Estimate simulated)
    {
        Estimate other = reference.Aggregate(default(Estimate), (estimate, value) => estimate.Add(value));
        double margin = (4 * double.Hypot(other.StandardError, simulated.StandardError)) + 1e-12;
        Assert.InRange(simulated.Mean, other.Mean - margin, other.Mean + margin);
    }

    public static void AssertAlike(IReadOnlyList<Census> reference, CommunityEnsemble simulated)
    {
        AssertNear(reference.Select(census => (double)census.Richness), simulated.Richness);
        AssertNear(reference.Select(census => (double)census.Individuals), simulated.Individuals);
        AssertNear(reference.Select(census => census.Shannon), simulated.Shannon);
        AssertNear(reference.Select(census => census.Simpson), simulated.Simpson);
    }

    /// <summary>The direct method's choice: an index with probability in proportion to its rate.</summary>
    public static int Choose(ReadOnlySpan<double> rates, Random random, out double total)
    {
        total = 0;
        foreach (double rate in rates)
        {
            total += rate;
        }

        int index = 0;
        for (double rest = random.NextDouble() * total; index < rates.Length - 1 && (rest -= rates[index]) >= 0;)
        {
            index++;
        }

        return index;
    }
}
