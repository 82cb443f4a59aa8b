using MasterEq.Execution;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Communities;

/// <summary>Runs ensembles of open communities.</summary>
public static class Community
{
    // Very many runs are batched, so that each does not cost a stored file.
    private const int UnitsBeforeBatching = 512, LargestBatch = 64;

    /// <summary>Simulates independent runs and summarises their final states. Memory does not grow with the runs or their events.</summary>
    /// <exception cref="InputException">A parameter is outside its range.</exception>
    public static CommunityEnsemble Simulate(CommunityModel model, CommunityOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Check();
        options ??= new CommunityOptions();
        model = model.Prepare(options.Seed, control ?? RunControl.Default);
        var ensemble = new CommunityEnsemble();
        Fold(options.Runs, options.Seed, control ?? RunControl.Default, (random, inner) => model.Run(ref random, inner), run =>
        {
            options.EachRun?.Invoke(ensemble.Runs, run);
            ensemble.Add(run);
        });
        return ensemble;
    }

    /// <summary>Gives each run its own stream, and merges the results in order.</summary>
    internal static void Fold<T>(int runs, long seed, RunControl control, Func<Xoshiro256, RunControl, T> simulate, Action<T> merge)
        where T : IStorable<T>
    {
        int batch = Math.Clamp(runs / UnitsBeforeBatching, 1, LargestBatch);
        Work.Fold(control, ((runs - 1) / batch) + 1, Simulate, unit => Array.ForEach(unit.Results, merge));

        Batch<T> Simulate(int unit, RunControl inner)
        {
            int first = unit * batch;
            var results = new T[Math.Min(batch, runs - first)];
            for (int i = 0; i < results.Length; i++)
            {
                results[i] = simulate(new Xoshiro256(seed, first + i), inner);
            }

            return new Batch<T>(results);
        }
    }

    private sealed record Batch<T>(T[] Results) : IStorable<Batch<T>>
        where T : IStorable<T>
    {
        public static Batch<T> Read(BinaryReader reader) => new(reader.ReadList(T.Read));

        public void Write(BinaryWriter writer) => writer.WriteList(Results, result => result.Write(writer));
    }
}
