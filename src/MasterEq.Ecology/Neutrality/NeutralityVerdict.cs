namespace MasterEq.Ecology.Neutrality;

/// <summary>The outcome of a test of neutrality.</summary>
public sealed class NeutralityVerdict
{
    internal NeutralityVerdict(NeutralFit fit, NeutralityOptions options, int lower, int ties)
    {
        (Fit, Options, Lower, Ties) = (fit, options, lower, ties);
        bool certain = NeutralModel.IsCertain(fit.Census);
        PValue = certain ? 1 : (double)lower / options.Samples;
        PValueInterval = certain ? new ConfidenceInterval(1, 1) : ConfidenceInterval.Jeffreys(lower, options.Samples);
    }

    /// <summary>The census's own fit.</summary>
    public NeutralFit Fit { get; }

    /// <summary>How the test was run.</summary>
    public NeutralityOptions Options { get; }

    /// <summary>The number of samples whose maximised likelihood is lower than the census's.</summary>
    public int Lower { get; }

    /// <summary>The number of samples whose maximised likelihood equals the census's. Only small or species-poor censuses have any.</summary>
    public int Ties { get; }

    /// <summary>The share of samples that are lower; 1 for a census of one species or of singletons alone, which its fit gives with certainty.</summary>
    public double PValue { get; }

    /// <summary>The Jeffreys interval that the finite number of samples leaves around <see cref="PValue"/>.</summary>
    public ConfidenceInterval PValueInterval { get; }

    /// <summary>Whether the samples that are lower or tied are a smaller share than the level. A tie is no evidence against neutrality.</summary>
    public bool Rejected => (double)(Lower + Ties) / Options.Samples < Options.Level;
}
