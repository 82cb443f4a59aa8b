using MasterEq.Models;

namespace MasterEq.Formats;

/// <summary>The limits on a model file.</summary>
public sealed record ModelFileOptions
{
    /// <summary>The most bytes in the model file, and in each CSV file that it names.</summary>
    public long MaxFileBytes { get; init; } = TextFile.DefaultMaxBytes;

    /// <summary>The most terms in the model once its families, or its SBML functions, are written out.</summary>
    public long MaxTerms { get; init; } = ModelSource.DefaultMaxTerms;
}
