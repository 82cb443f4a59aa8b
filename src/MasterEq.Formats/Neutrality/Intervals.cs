using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Neutrality;

/// <summary>A confidence interval in each form of output.</summary>
internal static class Intervals
{
    public static double[] Ends(ConfidenceInterval interval) => [interval.Lower, interval.Upper];

    public static string Words(ConfidenceInterval interval, int digits = 4) =>
        $"{Readable.Number(interval.Lower, digits)} to {Readable.Number(interval.Upper, digits)}";

    public static Headline Headline(string name, double value, ConfidenceInterval interval) => new(name, value, interval.Lower, interval.Upper);
}
