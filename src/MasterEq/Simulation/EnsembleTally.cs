using MasterEq.Execution;
using MasterEq.Models;

namespace MasterEq.Simulation;

/// <summary>What some runs add to an ensemble. The cells go by time, then by species or output.</summary>
internal sealed class EnsembleTally(long events, Moments[] moments, Histogram[] histograms) : IStorable<EnsembleTally>
{
    public long Events { get; private set; } = events;

    public Moments[] Cells => moments;

    /// <summary>Empty unless they were asked for.</summary>
    public Histogram[] Histograms => histograms;

    public static EnsembleTally Read(BinaryReader reader) => new(reader.ReadInt64(), reader.ReadList(Moments.Read), reader.ReadList(Histogram.Read));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Events);
        writer.WriteList(moments, cell => cell.Write(writer));
        writer.WriteList(histograms, histogram => histogram.Write(writer));
    }

    /// <summary>Adds later runs to this tally.</summary>
    public EnsembleTally Merge(EnsembleTally later)
    {
        Events += later.Events;
        for (int i = 0; i < moments.Length; i++)
        {
            moments[i] = moments[i].Merge(later.Cells[i]);
        }

        for (int i = 0; i < histograms.Length; i++)
        {
            histograms[i] = histograms[i].Merge(later.Histograms[i]);
        }

        return this;
    }
}

/// <summary>Keeps a batch's samples, so that they are summed in the order of the runs, whichever finishes first.</summary>
internal sealed class EnsembleRecorder : RunRecorder
{
    private readonly Observer observer;
    private readonly double[] times, samples;
    private readonly int runs, cells;
    private long events;

    public EnsembleRecorder(Model model, double[] times, int runs)
    {
        (observer, this.times, this.runs) = (new Observer(model), times, runs);
        cells = times.Length * observer.Names.Length;
        samples = new double[runs * cells];
    }

    public override void Sample(int run, int timeIndex, double[] state) =>
        observer.Observe(state, times[timeIndex], samples.AsSpan((run * cells) + (timeIndex * observer.Names.Length)));

    public override void Finish(int run, RunEnding ending, double time, double[] state, long events) => this.events += events;

    public EnsembleTally Tally(bool withHistograms)
    {
        var tally = new EnsembleTally(events, new Moments[cells], new Histogram[withHistograms ? cells : 0]);
        var values = new double[runs];
        for (int cell = 0; cell < cells; cell++)
        {
            for (int run = 0; run < runs; run++)
            {
                values[run] = samples[(run * cells) + cell];
            }

            tally.Cells[cell] = Moments.Of(values);
            if (withHistograms)
            {
                tally.Histograms[cell] = Histogram.Of(values);
            }
        }

        return tally;
    }
}
