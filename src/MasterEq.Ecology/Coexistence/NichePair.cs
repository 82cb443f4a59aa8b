namespace MasterEq.Ecology.Coexistence;

/// <summary>Two competing species, and Noble and Fagan's (2015) closed forms for them.</summary>
public sealed record NichePair
{
    /// <summary>The first species' intrinsic fitness.</summary>
    public double W1 { get; init => field = Require.Positive(value, nameof(W1)); } = 1;

    /// <summary>The second species' intrinsic fitness.</summary>
    public double W2 { get; init => field = Require.Positive(value, nameof(W2)); } = 1;

    /// <summary>The effect of an individual of the first species on the first.</summary>
    public required double A11 { get; init => field = Require.Finite(value, nameof(A11)); }

    /// <summary>The effect of an individual of the second species on the first.</summary>
    public required double A12 { get; init => field = Require.Finite(value, nameof(A12)); }

    /// <summary>The effect of an individual of the first species on the second.</summary>
    public required double A21 { get; init => field = Require.Finite(value, nameof(A21)); }

    /// <summary>The effect of an individual of the second species on the second.</summary>
    public required double A22 { get; init => field = Require.Finite(value, nameof(A22)); }

    /// <summary>Eq 2-3: Lotka-Volterra competition, with these intrinsic growth rates.</summary>
    public PairFixedPoint LotkaVolterraFixedPoint(double growth1, double growth2)
    {
        double determinant = (A11 * A22) - (A12 * A21);
        double first = ((A22 * Require.Finite(growth1, nameof(growth1))) - (A12 * Require.Finite(growth2, nameof(growth2)))) / determinant;
        double second = ((A11 * growth2) - (A21 * growth1)) / determinant;
        return new(first, second, Require.Positive(A11, nameof(A11)) * Require.Positive(A22, nameof(A22)) > A12 * A21 && first > 0 && second > 0);
    }

    /// <summary>Eq 9-10: the Ricker mean field, with these death rates.</summary>
    public PairFixedPoint RickerFixedPoint(double death1, double death2) =>
        LotkaVolterraFixedPoint(W1 * Math.Log(W1 / Require.Positive(death1, nameof(death1))), W2 * Math.Log(W2 / Require.Positive(death2, nameof(death2))));

    /// <summary>Eq 15-17: the shares in the Levins niche model of a community of this size. The criteria are taken in logarithms.</summary>
    public PairFixedPoint MoranFixedPoint(int size)
    {
        (double b1, double b2) = InvasionRates(size);
        return new(b2 / (b1 + b2), b1 / (b1 + b2), b1 > 0 && b2 > 0);
    }

    /// <summary>Eq OR.6.2-6.5: the shares in the metacommunity, to first order in the speciation probabilities.</summary>
    public PairFixedPoint MetacommunityFixedPoint(int size, double speciation1, double speciation2) =>
        LocalFixedPoint(size, Require.Within(speciation1, 0, 1, nameof(speciation1)), Require.Within(speciation2, 0, 1, nameof(speciation2)), 0);

    /// <summary>Eq OR.6.7-6.10: the shares in a local community, to first order in the immigration probabilities.</summary>
    /// <param name="size">The number of individuals.</param>
    /// <param name="immigration1">The first species' immigration probability.</param>
    /// <param name="immigration2">The second species' immigration probability.</param>
    /// <param name="share">The first species' share of the metacommunity.</param>
    public PairFixedPoint LocalFixedPoint(int size, double immigration1, double immigration2, double share)
    {
        (double m1, double m2, double x) = Checked(immigration1, immigration2, share);
        (double b1, double b2) = InvasionRates(size);
        double sum = b1 + b2, y = 1 - x, mixed = 2 * b1 * b1 * b2 * b2 * x * y;
        double first = (b2 - ((1 - (x * sum / b2)) * m1) - ((b2 - (x * sum)) / b1 * m2)) / sum;
        double d1 = ((b2 * b2 * b2 * y) + mixed - (b1 * b2 * (b1 + (b2 * b2 * y * y) - (3 * b1 * x))) + (b1 * b1 * b1 * x * (2 - (b2 * x)))) / (b2 * b2 * sum);
        double d2 = ((2 * b2 * b2 * b2 * y) + mixed + (b1 * b2 * b2 * (2 - (b2 * y * y) - (3 * x))) + (b1 * b1 * b1 * x * (1 - (b2 * x)))) / (b1 * b1 * sum);
        return new(first, 1 - first, first is > 0 and < 1 && (b1 + (d1 * m1)) * (b2 + (d2 * m2)) / sum > 0);
    }

    /// <summary>
    /// Eq OR.7.2: the first species' mean time to extinction in the metacommunity, from each count from 0 to the size. The
    /// printed sum leaves out the state in which it holds every site; this one has it.
    /// </summary>
    public IReadOnlyList<WideDouble> ExtinctionTimes(int size, double speciation1, double speciation2)
    {
        Require.Within(speciation1, 0, 1, nameof(speciation1));
        Require.Within(Require.Positive(speciation2, nameof(speciation2)), 0, 1, nameof(speciation2));
        var times = new WideDouble[(int)Require.Within(size, 2, Array.MaxLength - 1, nameof(size)) + 1];

        // First the time to go down one from each count, and then their running sum.
        for (int n = size; n > 0; n--)
        {
            times[n] = (1 + (n < size ? Gain(size, n, speciation1, 0) * times[n + 1] : 0)) / Loss(size, n, speciation2, 0);
        }

        for (int n = 1; n <= size; n++)
        {
            times[n] += times[n - 1];
        }

        return times;
    }

    /// <summary>Eq OR.9.5 with the rates of Eq OR.9.1: the stationary probability of each count of the first species in a local community.</summary>
    /// <inheritdoc cref="LocalFixedPoint"/>
    public IReadOnlyList<WideDouble> StationaryDistribution(int size, double immigration1, double immigration2, double share)
    {
        (double m1, double m2, double x) = Checked(immigration1, immigration2, share);
        Require.Positive(m2 * (1 - x), "The second species' immigration");
        var weights = new WideDouble[(int)Require.Within(size, 2, Array.MaxLength - 1, nameof(size)) + 1];
        WideDouble total = weights[0] = 1;
        for (int n = 1; n <= size; n++)
        {
            total += weights[n] = weights[n - 1] * Gain(size, n - 1, m1, x) / Loss(size, n, m2, x);
        }

        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static (double, double, double) Checked(double immigration1, double immigration2, double share) =>
        (Require.Within(immigration1, 0, 1, nameof(immigration1)), Require.Within(immigration2, 0, 1, nameof(immigration2)), Require.Within(share, 0, 1, nameof(share)));

    // Eq 16: the logarithm of the second species' relative fitness when it is rare, and of the first's.
    private (double B1, double B2) InvasionRates(int size) => (-LogFitnessRatio(Require.Positive(size, nameof(size)), 0), LogFitnessRatio(0, size));

    private double LogFitnessRatio(double first, double second) =>
        Math.Log(W1) - Math.Log(W2) + (((A21 / W2) - (A11 / W1)) * first) + (((A22 / W2) - (A12 / W1)) * second);

    // Eq OR.9.1; with x = 0 it is Eq OR.7.1.
    private WideDouble Gain(int size, int n, double m, double x)
    {
        WideDouble ratio = WideDouble.Exp(LogFitnessRatio(n, size - n - 1));
        return (double)(size - n) / size * (((1 - m) * Share(ratio * n, size - n - 1)) + (m * Share(ratio * x, 1 - x)));
    }

    private WideDouble Loss(int size, int n, double m, double x)
    {
        WideDouble ratio = WideDouble.Exp(LogFitnessRatio(n - 1, size - n));
        return (double)n / size * (((1 - m) * Share(size - n, ratio * (n - 1))) + (m * Share(1 - x, ratio * x)));
    }

    private static WideDouble Share(WideDouble own, WideDouble other) => own / (own + other);
}
