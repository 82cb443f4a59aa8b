namespace MasterEq.Ecology.Neutrality;

/// <summary>The standard neutral model fitted to a census by maximum likelihood.</summary>
public sealed class NeutralFit
{
    internal NeutralFit(Census census, NeutralPoint best, NeutralPoint ewens) => (Census, Best, Ewens) = (census, best, ewens);

    /// <summary>The census that was fitted.</summary>
    public Census Census { get; }

    /// <summary>The global maximum.</summary>
    public NeutralPoint Best { get; }

    /// <summary>The best fit with m = 1.</summary>
    public NeutralPoint Ewens { get; }

    /// <summary>The edge on which <see cref="Best"/> lies, if any.</summary>
    public NeutralBoundary Boundary =>
        Census.Richness == 1 ? NeutralBoundary.OneSpecies
        : Census.Richness == Census.Individuals ? NeutralBoundary.AllSingletons
        : Best == Ewens ? NeutralBoundary.NoDispersalLimit
        : NeutralBoundary.None;

    /// <summary>The lower maxima inside the range, best first.</summary>
    public IReadOnlyList<NeutralPoint> OtherMaxima { get; internal init; } = [];

    /// <summary>The profile-likelihood interval of θ.</summary>
    public ConfidenceInterval ThetaInterval { get; internal init; }

    /// <summary>The profile-likelihood interval of m.</summary>
    public ConfidenceInterval MInterval { get; internal init; }

    /// <summary>Whether the likely parameters fall into separate regions. The intervals then span them all, and the gaps between.</summary>
    public bool IntervalsSpanGaps { get; internal init; }
}
