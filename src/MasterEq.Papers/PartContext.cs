using MasterEq.Execution;

namespace MasterEq.Papers;

/// <summary>What a part runs with. For its work to be sharded, it makes one call that takes <see cref="Control"/>, or one of those below.</summary>
internal sealed record PartContext(bool IsPaperScale, long Seed, RunControl Control)
{
    /// <summary>The setting for the scale that was asked for.</summary>
    public T Pick<T>(T quick, T paper) => IsPaperScale ? paper : quick;

    /// <summary>Computes rows of numbers on the threads. Each row is a unit that is stored and sharded.</summary>
    public double[][] Rows(int count, Func<int, RunControl, double[]> compute)
    {
        List<double[]> rows = [];
        Work.Fold(Control, count, (index, inner) => new Row(compute(index, inner)), row => rows.Add(row.Values));
        return [.. rows];
    }

    /// <summary>Runs independent ensembles one after another, each stored and sharded by its own units.</summary>
    public T[] Stages<T>(int count, Func<int, RunControl, T> run) => Work.Stages(Control, count, run);

    private sealed record Row(double[] Values) : IStorable<Row>
    {
        public static Row Read(BinaryReader reader) => new(reader.ReadDoubles());

        public void Write(BinaryWriter writer) => writer.WriteDoubles(Values);
    }
}
