namespace MasterEq;

/// <summary>The limit on a table of values by time and species, which is held in memory.</summary>
internal static class ResultLimit
{
    public const long Default = 20_000_000;

    public static void Check(int times, int species, long limit)
    {
        if ((long)times * species > limit)
        {
            throw new LimitException(Invariant(
                $"{times:N0} times of {species:N0} species make more than {limit:N0} results, which is the limit. Ask for fewer times, or raise --max-results."));
        }
    }
}
