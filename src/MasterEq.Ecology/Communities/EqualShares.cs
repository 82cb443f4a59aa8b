namespace MasterEq.Ecology.Communities;

/// <summary>Whole numbers that differ by at most one and have a given total.</summary>
internal static class EqualShares
{
    public static int[] Of(int total, int parts)
    {
        var shares = new int[parts];
        for (int i = 0; i < parts; i++)
        {
            shares[i] = (total / parts) + (i < total % parts ? 1 : 0);
        }

        return shares;
    }
}
