using System.Runtime.CompilerServices;

namespace MasterEq.Simulation;

/// <summary>Fires events lane by lane, after a binary search of the cumulative rates. With many events this beats masks in lanes.</summary>
internal sealed class EventSearch
{
    /// <summary>The request by which the compiled step asks for this, with its pick in <see cref="Rows.Operand"/>.</summary>
    public const int Request = -1;

    private readonly int firstRow;
    private readonly Jump[][] jumps;

    public EventSearch(StepPlan plan)
    {
        (firstRow, jumps) = (plan.CumulativeRow, new Jump[plan.Structure.Events.Length + 1][]);
        for (int e = 0; e < jumps.Length; e++)
        {
            int[] change = e < jumps.Length - 1 ? plan.Structure.Events[e].Change : [];
            var kept = new List<Jump>();
            for (int i = 0; i < change.Length; i++)
            {
                if (change[i] != 0)
                {
                    kept.Add(new(Rows.State + i, change[i]));
                }
            }

            jumps[e] = [.. kept];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fire(Column lane)
    {
        double pick = lane[Rows.Operand];
        int chosen = 0;
        for (int candidates = jumps.Length, half; candidates > 1; candidates -= half)
        {
            // Arithmetic, not a branch: the outcome is a coin toss.
            half = candidates >> 1;
            chosen += half * Unsafe.BitCast<bool, byte>(lane[firstRow + chosen + half - 1] <= pick);
        }

        lane[Rows.Chosen] = chosen;
        foreach (Jump jump in jumps[chosen])
        {
            lane[jump.Row] += jump.Size;
        }
    }

    private sealed record Jump(int Row, double Size);
}
