using MasterEq.Ecology.Communities;
using MasterEq.Execution;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>The power of the test of neutrality against a model: the share of its censuses that the test rejects (Al Hammal et al. 2015).</summary>
public static class Power
{
    /// <summary>The power against a community model.</summary>
    /// <exception cref="InputException">A parameter is outside its range, or a run ends with no individuals.</exception>
    public static PowerEstimate Estimate(CommunityModel model, PowerOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        (options, control) = (options ?? new PowerOptions(), control ?? RunControl.Default);
        model.Check();
        CommunityModel prepared = model.Prepare(options.Test.Seed, control);
        return Study((random, inner) => prepared.Run(ref random, inner).Census, options, control);
    }

    /// <summary>The power against any model that yields a census.</summary>
    /// <param name="draw">Draws one census, with the generator as its only source of chance. It is called on several threads at once.</param>
    /// <param name="options">The size of the study.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    /// <exception cref="InputException">A census is empty.</exception>
    public static PowerEstimate Estimate(Func<Random, Census> draw, PowerOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(draw);
        return Study((random, _) => draw(new Random((int)(random.NextBits() >> 33))), options ?? new PowerOptions(), control ?? RunControl.Default);
    }

    private static PowerEstimate Study(Func<Xoshiro256, RunControl, Census> draw, PowerOptions options, RunControl control)
    {
        var estimate = new PowerEstimate();
        Community.Fold(options.Runs, options.Test.Seed, control, Test, trial => estimate.Add(trial.Richness, trial.Shannon, trial.Rejected, trial.Drawn));
        return estimate;

        Trial Test(Xoshiro256 random, RunControl inner)
        {
            var samples = new Xoshiro256((long)random.NextBits(), 0);
            Census census = draw(random, inner);
            bool rejected = Bootstrap.For(census).Rejects(options.Test.Samples, options.Test.Level, ref samples, inner, out int drawn);
            return new Trial(census.Richness, census.Shannon, rejected, drawn);
        }
    }

    private sealed record Trial(int Richness, double Shannon, bool Rejected, int Drawn) : IStorable<Trial>
    {
        public static Trial Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadDouble(), reader.ReadBoolean(), reader.ReadInt32());

        public void Write(BinaryWriter writer)
        {
            writer.Write(Richness);
            writer.Write(Shannon);
            writer.Write(Rejected);
            writer.Write(Drawn);
        }
    }
}
