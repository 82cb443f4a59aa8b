namespace MasterEq.Wkb;

/// <summary>The WKB approximation to extinction from a stable point.</summary>
public sealed class WkbEstimate
{
    internal WkbEstimate(IReadOnlyList<string> species, IEnumerable<Passage> passages, List<string> warnings)
    {
        Passage[] all = [.. passages.OrderBy(passage => passage.From).ThenBy(passage => passage.Path.Action)];
        (int, int, double)[] moves = Array.ConvertAll(all, passage => (passage.From, passage.To, passage.Path.Action));
        (Action, int first) = WellChain.LeastWay(moves);
        (Species, Warnings) = (species, warnings);
        Paths = [all[first].Path, .. all.Where((_, k) => k != first).Select(passage => passage.Path)];
        double exponent = WellChain.Exponent(moves);
        HasPrefactor = Array.TrueForAll(all, passage => passage.LogRate is not null);
        MeanTime = WideDouble.Exp(HasPrefactor ? WellChain.LogMeanTime(all.Select(passage => (passage.From, passage.To, passage.LogRate!.Value))) : exponent);
        if (exponent > Action * (1 + 1e-9))
        {
            warnings.Add(Invariant($"A detour to another stable point sets the mean time, whose exponent is {exponent:G6}; the least action is {Action:G6}."));
        }

        if (Paths.Min(path => path.Action) is < 2 and double lowest)
        {
            warnings.Add(Invariant($"A barrier has an action of only {lowest:G3}. Crossing it is not rare, so WKB is poor here; extinction gives the exact time."));
        }
    }

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The least action of any way to extinction: ln T ≈ action, unless a warning says that a detour sets the mean time.</summary>
    public double Action { get; }

    /// <summary>The estimated relative error of computing the action, apart from that of the approximation itself.</summary>
    public double Error { get; internal init; }

    /// <summary>The mean time to extinction; only its exponential part unless <see cref="HasPrefactor"/>.</summary>
    public WideDouble MeanTime { get; }

    /// <summary>Whether the mean time includes its prefactor, as it does in one dimension.</summary>
    public bool HasPrefactor { get; }

    /// <summary>The paths out of the stable point, first the one that begins the way of least action; then those out of other stable points.</summary>
    public IReadOnlyList<OptimalPath> Paths { get; }

    /// <summary>In one dimension, the quasi-stationary distribution around the stable point at up to 2,000 states; otherwise empty.</summary>
    public IReadOnlyList<StateProbability> Shape { get; internal init; } = [];

    /// <summary>Reasons to doubt the approximation for this model.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The likeliest path from a stable point to a saddle or to extinction.</summary>
public sealed class OptimalPath
{
    internal OptimalPath(double[][] states, double[][] momenta, double[] actions) => (States, Momenta, Actions) = (states, momenta, actions);

    /// <summary>The states along the path.</summary>
    public IReadOnlyList<IReadOnlyList<double>> States { get; }

    /// <summary>At each state, the momentum of each species; 0 for a species that a conserved total fixes.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Momenta { get; }

    /// <summary>The action spent in reaching each state.</summary>
    public IReadOnlyList<double> Actions { get; }

    /// <summary>The action of the whole path.</summary>
    public double Action => Actions[^1];
}

/// <summary>A state and its probability.</summary>
public sealed class StateProbability
{
    internal StateProbability(double[] state, WideDouble probability) => (State, Probability) = (state, probability);

    /// <summary>Each species' count.</summary>
    public IReadOnlyList<double> State { get; }

    /// <summary>The probability.</summary>
    public WideDouble Probability { get; }
}
