using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Neutrality;

/// <summary>How often the test of neutrality rejects a model's censuses.</summary>
public sealed class PowerEstimate
{
    internal PowerEstimate()
    {
    }

    /// <summary>The number of censuses tested.</summary>
    public int Runs => Richness.Count;

    /// <summary>The number for which neutrality was rejected.</summary>
    public int Rejections { get; private set; }

    /// <summary>Their share.</summary>
    public double Power => (double)Rejections / Runs;

    /// <summary>The Jeffreys interval of <see cref="Power"/>.</summary>
    public ConfidenceInterval Interval => ConfidenceInterval.Jeffreys(Rejections, Runs);

    /// <summary>The bootstrap samples drawn in all. Each bootstrap stops once its verdict is settled.</summary>
    public long SamplesDrawn { get; private set; }

    /// <summary>The censuses' number of species.</summary>
    public Estimate Richness { get; private set; }

    /// <summary>The censuses' Shannon index.</summary>
    public Estimate Shannon { get; private set; }

    internal void Add(int richness, double shannon, bool rejected, int drawn)
    {
        (Richness, Shannon) = (Richness.Add(richness), Shannon.Add(shannon));
        Rejections += rejected ? 1 : 0;
        SamplesDrawn += drawn;
    }
}
