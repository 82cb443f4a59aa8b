using MasterEq.Ecology.Neutrality;
using MasterEq.Execution;

namespace MasterEq.Ecology.Calibrating;

/// <summary>The parameters at which a model matches a target: none, one pair or several.</summary>
public sealed class CalibrationResult : IStorable<CalibrationResult>
{
    internal CalibrationResult(CalibrationTarget target, PoolKind pool) => (Target, Pool) = (target, pool);

    /// <summary>What was to be matched.</summary>
    public CalibrationTarget Target { get; }

    /// <summary>The pool that was used.</summary>
    public PoolKind Pool { get; }

    /// <summary>The solutions, descending by m.</summary>
    public IReadOnlyList<CalibrationSolution> Solutions { get; internal init; } = [];

    /// <summary>The curve that was searched, on which richness matches, from near m = 1 down.</summary>
    public IReadOnlyList<CalibrationPoint> Curve { get; internal init; } = [];

    /// <summary>Why the search left off while there could still be solutions at lower m, or null.</summary>
    public string? CutShort { get; internal init; }

    static CalibrationResult IStorable<CalibrationResult>.Read(BinaryReader reader) =>
        new(new CalibrationTarget(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble()), (PoolKind)reader.ReadByte())
        {
            Solutions = reader.ReadList(from => new CalibrationSolution
            {
                M = from.ReadDouble(),
                MInterval = new ConfidenceInterval(from.ReadDouble(), from.ReadDouble()),
                Diversity = from.ReadDouble(),
                DiversityInterval = new ConfidenceInterval(from.ReadDouble(), from.ReadDouble()),
                IsMarginal = from.ReadBoolean(),
            }),
            Curve = reader.ReadList(from => new CalibrationPoint(from.ReadDouble(), from.ReadDouble(), from.ReadDouble(), from.ReadDouble())),
            CutShort = reader.ReadString() is [_, ..] reason ? reason : null,
        };

    void IStorable<CalibrationResult>.Write(BinaryWriter writer)
    {
        writer.Write(Target.Individuals);
        WriteAll(Target.Richness, Target.Shannon);
        writer.Write((byte)Pool);
        writer.WriteList(Solutions, found =>
        {
            WriteAll(found.M, found.MInterval.Lower, found.MInterval.Upper, found.Diversity, found.DiversityInterval.Lower, found.DiversityInterval.Upper);
            writer.Write(found.IsMarginal);
        });
        writer.WriteList(Curve, point => WriteAll(point.M, point.Diversity, point.Shannon, point.ShannonError));
        writer.Write(CutShort ?? "");

        void WriteAll(params double[] values) => Array.ForEach(values, writer.Write);
    }
}
