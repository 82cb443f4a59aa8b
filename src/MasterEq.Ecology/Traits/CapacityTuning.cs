using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Traits;

/// <summary>The carrying capacity at which a trait community has a given mean size.</summary>
public sealed class CapacityTuning
{
    private const int FirstRuns = 2, LeastRuns = 8, MostRuns = 32, MostRounds = 12;

    private CapacityTuning(double k, double standardError) => (K, StandardError) = (k, standardError);

    /// <summary>The carrying capacity.</summary>
    public double K { get; }

    /// <summary>The uncertainty that the pilot runs leave in it.</summary>
    public double StandardError { get; }

    /// <summary>Finds K from pilot ensembles that grow to the size in the options, or at least 8 and at most 32 runs.</summary>
    /// <param name="model">The community, whose K is the first guess.</param>
    /// <param name="individuals">The mean final size to reach.</param>
    /// <param name="options">The runs, and the seed from which the pilots' own seeds are derived.</param>
    /// <param name="control">Threads and cancellation.</param>
    /// <exception cref="AccuracyException">No K was found that gives the size.</exception>
    public static CapacityTuning Solve(TraitModel model, double individuals, CommunityOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ParameterRange.Positive.Check("The target size", individuals);
        options ??= new CommunityOptions();
        control = (control ?? RunControl.Default) with { Ledger = null };
        int fullRuns = Math.Clamp(options.Runs, LeastRuns, MostRuns);
        double k = model.Capacity;
        Estimate size = default;
        for (int round = 0, runs = FirstRuns; round < MostRounds && k is >= TraitModel.LeastK and <= TraitModel.MostK; round++, runs = Math.Min(4 * runs, fullRuns))
        {
            var pilot = new CommunityOptions { Runs = runs, Seed = Xoshiro256.DeriveSeed(options.Seed, ~round) };
            size = Community.Simulate(model with { K = k }, pilot, control).Individuals;
            k *= size.Mean > 0 ? Balance(individuals) / Balance(size.Mean) : 4;
            if (runs == fullRuns && Math.Abs(size.Mean - individuals) <= Math.Max(3 * size.StandardError, 1e-3 * individuals))
            {
                return new CapacityTuning(k, k * ((Balance(individuals + size.StandardError) / Balance(individuals)) - 1));
            }
        }

        throw new AccuracyException(Invariant(
            $"No K was found that gives {individuals} individuals: the last tried gave {size.Mean:G6}. The runs may have too few events to reach that size."));

        // Recruits (1 − m)N + mJ balance deaths ⟨α⟩N²/K, and the mean competition ⟨α⟩ hardly depends on K.
        double Balance(double n) => n * n / (((1 - model.M) * n) + (model.M * model.J));
    }
}
