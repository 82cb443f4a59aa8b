using MasterEq.Execution;

namespace MasterEq.Simulation;

/// <summary>What some runs add to a sample of extinction times.</summary>
internal sealed class ExtinctionTally : IStorable<ExtinctionTally>
{
    public int Runs { get; set; }

    public int Absorbed { get; set; }

    public long Events { get; set; }

    /// <summary>Of the times of the runs that went extinct.</summary>
    public Moments Moments { get; set; }

    /// <summary>For each species, the runs that went extinct with it at zero.</summary>
    public required int[] First { get; init; }

    /// <summary>Each run's last time and how it ended.</summary>
    public List<double> Times { get; init; } = [];

    public List<bool> IsExtinct { get; init; } = [];

    public static ExtinctionTally Read(BinaryReader reader) => new()
    {
        Runs = reader.ReadInt32(),
        Absorbed = reader.ReadInt32(),
        Events = reader.ReadInt64(),
        Moments = Moments.Read(reader),
        First = reader.ReadList(from => from.ReadInt32()),
        Times = [.. reader.ReadDoubles()],
        IsExtinct = [.. reader.ReadList(from => from.ReadBoolean())],
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Runs);
        writer.Write(Absorbed);
        writer.Write(Events);
        Moments.Write(writer);
        writer.WriteList(First, writer.Write);
        writer.WriteDoubles(Times);
        writer.WriteList(IsExtinct, writer.Write);
    }

    /// <summary>Adds later runs to this tally.</summary>
    public void Add(ExtinctionTally later, bool withTimes)
    {
        (Runs, Absorbed, Events, Moments) = (Runs + later.Runs, Absorbed + later.Absorbed, Events + later.Events, Moments.Merge(later.Moments));
        for (int i = 0; i < First.Length; i++)
        {
            First[i] += later.First[i];
        }

        if (withTimes)
        {
            Times.AddRange(later.Times);
            IsExtinct.AddRange(later.IsExtinct);
        }
    }
}

internal sealed class ExtinctionRecorder(int species, int runs) : RunRecorder
{
    private readonly ExtinctionTally tally = new() { Runs = runs, First = new int[species] };
    private readonly double[] times = new double[runs];
    private readonly bool[] isExtinct = new bool[runs];

    public override void Finish(int run, RunEnding ending, double time, double[] state, long events)
    {
        (times[run], isExtinct[run]) = (ending == RunEnding.Absorbed ? double.PositiveInfinity : time, ending == RunEnding.Extinct);
        tally.Events += events;
        tally.Absorbed += ending == RunEnding.Absorbed ? 1 : 0;
        for (int i = 0; i < state.Length; i++)
        {
            tally.First[i] += isExtinct[run] && state[i] == 0 ? 1 : 0;
        }
    }

    public ExtinctionTally Tally()
    {
        var ended = new List<double>(runs);
        for (int run = 0; run < runs; run++)
        {
            if (isExtinct[run])
            {
                ended.Add(times[run]);
            }
        }

        tally.Moments = Moments.Of([.. ended]);
        tally.Times.AddRange(times);
        tally.IsExtinct.AddRange(isExtinct);
        return tally;
    }
}
