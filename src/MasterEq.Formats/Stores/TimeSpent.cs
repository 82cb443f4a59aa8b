using System.Diagnostics;

namespace MasterEq.Formats.Stores;

/// <summary>Wall-clock and processor time, in seconds.</summary>
internal readonly record struct TimeSpent(double Wall, double Processor)
{
    /// <summary>This process's clocks, whose differences are times spent.</summary>
    public static TimeSpent Now => new((double)Stopwatch.GetTimestamp() / Stopwatch.Frequency, Environment.CpuUsage.TotalTime.TotalSeconds);

    public static TimeSpent operator +(TimeSpent left, TimeSpent right) => new(left.Wall + right.Wall, left.Processor + right.Processor);

    public static TimeSpent operator -(TimeSpent left, TimeSpent right) => new(left.Wall - right.Wall, left.Processor - right.Processor);
}
