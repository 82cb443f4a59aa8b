namespace MasterEq.Ecology.Communities;

/// <summary>The values that a parameter may take, with the words that say so.</summary>
internal sealed record ParameterRange(string Words, Func<double, bool> Holds)
{
    public static ParameterRange Probability { get; } = new("between 0 and 1", value => value is >= 0 and <= 1);

    public static ParameterRange NonNegative { get; } = new("finite and at least 0", value => value >= 0 && double.IsFinite(value));

    public static ParameterRange Positive { get; } = new("finite and above 0", value => value > 0 && double.IsFinite(value));

    /// <summary>A count of cycles or events.</summary>
    public static ParameterRange RunLength { get; } = Whole(0, 1_000_000_000_000_000);

    public static ParameterRange Whole(long least, long most = int.MaxValue) =>
        new(Invariant($"a whole number from {least} to {most}"), value => value >= least && value <= most && double.IsInteger(value));

    /// <summary>The value, if it is in range.</summary>
    public double Check(string name, double value) => Holds(value) ? value : throw new InputException(Invariant($"{name} must be {Words}, not {value}."));
}
