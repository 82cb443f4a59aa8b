using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Transient;

/// <summary>exp(tQ) as a Poisson mixture of the jumps of I + Q / rate (Jensen 1953); in discrete time, simply the jumps.</summary>
internal sealed class Uniformisation(RateMatrix matrix, Outflow outflow, double rate, bool discrete, RunControl control)
{
    // The first Poisson weight of a step this long is still well within the range of doubles.
    private const double LongestStep = 500;
    private const double LeastWeight = 1e-17, RareShare = 1e-14;

    private readonly Stencil stencil = new(matrix, rate);

    public TimeStep Advance(double[] mass, double time, double next)
    {
        double end = Math.Min(next, time + (LongestStep / rate)), mean = rate * (end - time);
        int size = mass.Length, margin = stencil.Margin, jumps = 0;
        double[] now = new double[size + (2 * margin)], after = new double[now.Length], sum = new double[now.Length];
        double[] sinks = new double[outflow.Sinks], sunk = new double[sinks.Length];
        mass.CopyTo(now, margin);
        double weight = discrete ? 0 : Math.Exp(-mean);
        Dense.AddScaled(sum, weight, now);

        // Where the condition is seldom met, the series goes on until it has resolved that small chance too.
        bool isRare = outflow.Rate(Outflow.Met, matrix.Exit) > 0;
        while (jumps < mean || (!discrete && weight > (isRare ? Math.Clamp(RareShare * sunk[Outflow.Met], 1e-290, LeastWeight) : LeastWeight)))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            outflow.Drain(now.AsSpan(margin), 1 / rate, sinks);
            jumps++;
            weight = discrete ? (jumps == mean ? 1 : 0) : weight * mean / jumps;
            stencil.Jump(now, after, isRare || weight > LeastWeight * LeastWeight ? weight : 0, sum);
            Dense.AddScaled(sunk, weight, sinks);
            (now, after) = (after, now);
        }

        // Dividing by what is accounted for removes the drift that rounding gives the total.
        double total = Dense.SumNorm(sum) + Dense.SumNorm(sunk);
        var spread = new Spread(sum[margin..^margin], Array.ConvertAll(sunk, value => value / total), 1 / total);
        return new(end, _ => spread, 1e-16 * Math.Sqrt(jumps), (double)jumps * (size + 100), discrete ? "stepping" : "uniformisation");
    }
}
