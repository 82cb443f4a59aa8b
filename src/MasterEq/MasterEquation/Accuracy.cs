namespace MasterEq.MasterEquation;

/// <summary>How a master-equation result was computed, and how far it can be trusted.</summary>
public sealed class Accuracy
{
    /// <summary>Records a computation, or throws if it fell short and the caller has not allowed that.</summary>
    internal Accuracy(string method, int states, double error, SolverOptions options, IReadOnlyList<string> notes, string cause = "")
    {
        (Method, States, Error, Notes) = (method, states, double.IsNaN(error) ? 1 : error, notes);
        Shortfall = Error <= options.Tolerance ? null
            : Invariant($"{(Error < 1 ? Invariant($"The error reached is about {Error:0.#e0}") : "No digit is sure")}, where {options.Tolerance:0.#e0} was asked for. {cause}").TrimEnd();
        if (Shortfall is not null && !options.AllowShortfall)
        {
            throw new AccuracyException(Shortfall);
        }
    }

    /// <summary>The numerical method, in words.</summary>
    public string Method { get; }

    /// <summary>The most states held at once.</summary>
    public int States { get; }

    /// <summary>The estimated error, truncation included, in the sense of <see cref="SolverOptions.Tolerance"/>.</summary>
    public double Error { get; }

    /// <summary>Why the tolerance was missed; null if it was met.</summary>
    public string? Shortfall { get; }

    /// <summary>What the solver found out about the model that bears on the result's meaning.</summary>
    public IReadOnlyList<string> Notes { get; }
}
