using MasterEq.Models.Functions;

namespace MasterEq.MeanField;

/// <summary>
/// The drift under caps, as the limit of a large population. Below its cap a species moves freely. At the cap, the events
/// that raise it fire only as often as others make room, which also slows what they do to other species.
/// </summary>
internal sealed class CappedDrift(Flow flow, Evaluator free)
{
    // Events that raise several capped species are slowed for each in turn, until none rises.
    private const int MostRounds = 200;

    private readonly double[] caps = flow.Model.Caps, rates = new double[flow.Dynamics.Events.Length];

    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> drift)
    {
        free.Evaluate(time, state, drift);
        int pressing = Pressing(state, drift);
        if (pressing >= 0 && rates.Length > 0)
        {
            flow.Rates.Evaluate(time, state, rates);
            for (int round = 0; pressing >= 0 && round < MostRounds; round++)
            {
                Throttle(pressing, drift);
                pressing = Pressing(state, drift);
            }
        }

        for (; pressing >= 0; pressing = Pressing(state, drift))
        {
            drift[pressing] = 0;
        }
    }

    public bool Jacobian(double time, ReadOnlySpan<double> state, Span<double> jacobian)
    {
        for (int i = 0; i < caps.Length; i++)
        {
            if (state[i] >= caps[i])
            {
                return false;
            }
        }

        return free.Jacobian(time, state, jacobian);
    }

    /// <summary>The species that is pushed hardest against its cap; −1 if none is.</summary>
    private int Pressing(ReadOnlySpan<double> state, Span<double> drift)
    {
        int hardest = -1;
        for (int i = 0; i < caps.Length; i++)
        {
            hardest = state[i] >= caps[i] && drift[i] > (hardest < 0 ? 0 : drift[hardest]) ? i : hardest;
        }

        return hardest;
    }

    private void Throttle(int species, Span<double> drift)
    {
        double inflow = 0;
        for (int e = 0; e < rates.Length; e++)
        {
            inflow += Math.Max(flow.Dynamics.Events[e].Change[species], 0) * rates[e];
        }

        double cut = inflow > drift[species] ? drift[species] / inflow : 1;
        for (int e = 0; e < rates.Length; e++)
        {
            if (flow.Dynamics.Events[e].Change[species] > 0)
            {
                foreach (Jump jump in flow.Dynamics.Jumps[e])
                {
                    drift[jump.Species] -= cut * jump.Size * rates[e];
                }

                rates[e] *= 1 - cut;
            }
        }

        drift[species] = 0;
    }
}
