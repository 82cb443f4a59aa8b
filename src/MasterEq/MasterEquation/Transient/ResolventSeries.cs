using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Transient;

/// <summary>
/// Long steps from one real factorisation. With B = (I − γQ)⁻¹, the Laguerre generating function gives
/// exp(τγQ) = Σₖ Lₖ⁽ᵝ⁻¹⁾(τ) (I − B)ᵏ Bᵝ. The elimination computes B without subtraction, so the slowest modes survive at any γ;
/// the factor Bᵝ damps the fast ones; and the size of the last term bounds the error.
/// </summary>
internal sealed class ResolventSeries(EliminationPlan plan, Outflow outflow, double fastestRate, bool discrete, double tolerance, RunControl control) : IDisposable
{
    /// <summary>A step is this many times γ. More would let the coefficients magnify rounding.</summary>
    public const double StepInGammas = 8;

    public const int UsualTerms = 32;

    private const int MostTerms = 50;
    private const double LargestCoefficient = 20, FlowAccuracy = 1e-11;
    private const string Method = "resolvent series";

    private readonly double leastTerm = Math.Max(1e-4 * tolerance, 4e-15);
    private Factorisation? factors;
    private double factored;

    /// <summary>The ratio by which the terms of the last accepted step fell.</summary>
    public double Decay { get; private set; }

    /// <summary>The mean time left to the distribution last tried, where that is well within a step.</summary>
    public double Lifetime { get; private set; }

    public void Dispose() => factors?.Dispose();

    /// <summary>The step to an end at most eight γ away, or null if the series does not converge at this γ.</summary>
    public TimeStep? TryStep(double[] mass, double time, double end, double last, double gamma, int damping)
    {
        Factor(gamma);
        double[] first = [.. mass], sinks = new double[outflow.Sinks];
        Resolve(first, sinks, gamma);
        Lifetime = gamma * Dense.SumNorm(first) / Dense.SumNorm(sinks);
        if (Tail(mass, first, sinks, time, last, gamma) is { } tail)
        {
            return tail;
        }

        for (int i = 1; i < damping; i++)
        {
            Resolve(first, sinks, gamma);
        }

        List<Spread> terms = [new(first, sinks, 1)];
        List<double> excess = [];
        double size = Dense.SumNorm(first), flow = Math.Abs(outflow.Rate(Outflow.Met, first)) + (1e-280 * fastestRate), share;
        do
        {
            control.Cancellation.ThrowIfCancellationRequested();
            terms.Add(NextTerm(terms[^1].Mass, gamma));
            share = Dense.SumNorm(terms[^1].Mass) / size;
            excess.Add(Math.Max(share / leastTerm, Math.Abs(outflow.Rate(Outflow.Met, terms[^1].Mass)) / (FlowAccuracy * flow)));
            if (!CanConverge(excess))
            {
                return null;
            }
        }
        while (excess[^1] > 1 || (excess.Count > 1 && excess[^2] > 100));

        Decay = Math.Pow(Math.Max(excess[^1], 1e-2) * leastTerm, 1.0 / excess.Count);
        return new(end, at => Sum(terms, (at - time) / gamma, discrete ? 1 / gamma : 0, damping), LargestCoefficient * Math.Max(share, 1e-15), terms.Count * plan.Entries, Method);
    }

    // Whether the terms, falling as they now do, could get small enough in time.
    private static bool CanConverge(List<double> excess) => excess[^1] <= 1 || (excess.Count < MostTerms && excess[^1] < double.MaxValue
        && (excess.Count < 8 || excess[^1] * Math.Pow(excess[^1] / excess[^5], (MostTerms - excess.Count) / 4.0) < 100));

    // In discrete time the coefficients are Meixner's, which become Laguerre's as the tick, 1 / γ, vanishes.
    private static Spread Sum(List<Spread> terms, double tau, double tick, int damping)
    {
        var sum = new Spread(new double[terms[0].Mass.Length], new double[terms[0].Sinks.Length], 1);
        double coefficient = 1, previous = 0;
        for (int k = 0; k < terms.Count; k++)
        {
            Dense.AddScaled(sum.Mass, coefficient, terms[k].Mass);
            Dense.AddScaled(sum.Sinks, coefficient, terms[k].Sinks);
            (coefficient, previous) = ((((((2 + tick) * k) + damping - tau) * coefficient) - ((1 + tick) * (k - 1 + damping) * previous)) / (k + 1), coefficient);
        }

        return sum;
    }

    private void Factor(double gamma)
    {
        if (gamma != factored)
        {
            factors?.Dispose();
            (factors, factored) = (plan.Factor(1 / gamma, wide: gamma * fastestRate > 1e200 && plan.FitsWide, control), gamma);
        }
    }

    private void Resolve(double[] mass, double[] sinks, double gamma)
    {
        factors!.SolveLeft(mass, 1 / gamma);
        outflow.Drain(mass, gamma, sinks);
    }

    private Spread NextTerm(double[] term, double gamma)
    {
        double[] resolved = [.. term], next = [.. term], sinks = new double[outflow.Sinks];
        Resolve(resolved, sinks, gamma);
        Dense.AddScaled(next, -1, resolved);
        return new(next, Array.ConvertAll(sinks, value => -value), 1);
    }

    // Once the distribution is quasi-stationary and its decay is resolved, the rest of time is one exponential.
    private TimeStep? Tail(double[] mass, double[] resolved, double[] sinks, double time, double last, double gamma)
    {
        double lost = Dense.SumNorm(sinks), kept = Dense.SumNorm(resolved), distance = 0;
        for (int i = 0; i < mass.Length && lost > 0.02; i++)
        {
            // Mass that is small now but gaining on the rest would take over later.
            distance += resolved[i] > (1.001 * kept * mass[i]) + 1e-200 ? 1 : Math.Abs((resolved[i] / kept) - mass[i]);
        }

        return lost > 0.02 && distance < 30 * leastTerm ? Exponential(mass, Array.ConvertAll(sinks, sink => sink / lost), time, last, lost / (kept * gamma), distance / lost) : null;
    }

    private TimeStep Exponential(double[] mass, double[] shares, double time, double last, double rate, double error)
    {
        double decay = discrete ? -NearZero.LogOnePlus(-rate) : rate;
        return new(last, At, error, plan.Entries, Method);

        Spread At(double at)
        {
            double exponent = Math.Min(decay * (at - time), 1e15), gone = -NearZero.ExpMinusOne(-exponent);
            return new([.. mass], Array.ConvertAll(shares, share => share * gone), WideDouble.Exp(-exponent));
        }
    }
}
