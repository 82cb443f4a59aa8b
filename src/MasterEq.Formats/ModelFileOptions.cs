using MasterEq.Models;

namespace MasterEq.Formats;

/// <summary>The limits on a model file, and where doubts about it go.</summary>
public sealed record ModelFileOptions
{
    /// <summary>The most bytes in the model file, and in each CSV file that it names.</summary>
    public long MaxFileBytes { get; init; } = TextFile.DefaultMaxBytes;

    /// <summary>The most terms in the model once its families, or its SBML functions, are written out.</summary>
    public long MaxTerms { get; init; } = ModelSource.DefaultMaxTerms;

    /// <summary>The most jumps, kinks and pulses in time that a solver follows; by default 250,000.</summary>
    public int MaxBreaks { get; init; } = ModelSource.DefaultMaxBreaks;

    /// <summary>Receives a sentence for each doubt: a guessed code page, or a list that is longer than the model needs.</summary>
    public Action<string>? Warn { get; init; }
}
