using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>How differential equations are integrated. Each step's error in every unknown is held below absolute + relative × |value|.</summary>
public sealed record OdeOptions
{
    internal static OdeOptions Default { get; } = new();

    /// <summary>From 1e-14 to 0.1; by default 1e-10.</summary>
    public double RelativeTolerance
    {
        get;
        init => field = value is >= 1e-14 and <= 0.1 ? value : throw new InputException(Invariant($"The relative tolerance must be from 1e-14 to 0.1, not {value}."));
    } = 1e-10;

    /// <summary>
    /// The size below which an unknown's digits do not matter. By default 1e-14, and if an unknown comes near that, the run
    /// is repeated with 1e-280, so that a population that recovers from a deep trough keeps its digits.
    /// </summary>
    public double? AbsoluteTolerance
    {
        get;
        init => field = value is null or (>= 0 and <= double.MaxValue) ? value
            : throw new InputException(Invariant($"The absolute tolerance must be at least 0, not {value}."));
    }

    /// <summary>Which integrator to use; by default each where it is faster.</summary>
    public OdeMethod Method { get; init; }

    /// <summary>The most steps to take; by default a million.</summary>
    public long MaxSteps
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Invariant($"The most steps must be at least 1, not {value}."));
    } = 1_000_000;

    /// <summary>The most times × species; by default 2e7.</summary>
    public long MaxResults { get; init; } = ResultLimit.Default;

    /// <summary>Times at which the derivative jumps, for C# code. Those of a model's expressions are found without help.</summary>
    public IReadOnlyList<double> Breaks { get; init; } = [];

    internal double Absolute => AbsoluteTolerance ?? 1e-14;

    internal TroughWatch? Troughs { get; init; }

    /// <summary>A system with these settings.</summary>
    internal OdeSystem Apply(OdeSystem system) => Watched(Breaks.Count == 0 ? system : system.WithBreaks(Breaks)) with
    {
        RelativeTolerance = RelativeTolerance,
        AbsoluteTolerance = Absolute,
        Method = Method,
        MaxSteps = MaxSteps,
    };

    private OdeSystem Watched(OdeSystem system) => Troughs?.Watch(system) ?? system;
}
