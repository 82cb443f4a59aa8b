namespace MasterEq.Ecology.Communities;

/// <summary>The times at which a run is observed.</summary>
internal static class SampleTimes
{
    /// <summary>Refuses times that are out of range, out of order, or past the run's length.</summary>
    public static void Check(IReadOnlyList<double>? times, ParameterRange range, string lengthName, double? length)
    {
        if (times is { Count: 0 })
        {
            throw new InputException("times must hold at least one time.");
        }

        for (int k = 0; k < times?.Count; k++)
        {
            range.Check("Each of the times", times[k]);
            if (k > 0 && times[k] < times[k - 1])
            {
                throw new InputException(Invariant($"The times must ascend, but {times[k]} follows {times[k - 1]}."));
            }

            if (times[k] > length)
            {
                throw new InputException(Invariant($"The time {times[k]} is past the end of the run, {lengthName} = {length}."));
            }
        }
    }
}
