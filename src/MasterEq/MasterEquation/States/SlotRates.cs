using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Models;

namespace MasterEq.MasterEquation.States;

/// <summary>The rate of each jump at a batch of points, by the rules of <see cref="EventRates"/>, which words the errors.</summary>
internal sealed class SlotRates(Lattice lattice)
{
    private readonly BatchTape batch = new(lattice, lattice.Tape);
    private readonly double[] totals = new double[BatchTape.Capacity], rates = new double[lattice.Jumps.Length * BatchTape.Capacity];
    private readonly double largestTotal = lattice.Model.IsDiscreteTime ? 1 + EventRates.ProbabilitySlack : double.MaxValue;

    /// <summary>The stop of each point of the last batch: see <see cref="Lattice.Tape"/>.</summary>
    public ReadOnlySpan<double> Stops => batch.Output(lattice.Events.Length, BatchTape.Capacity);

    /// <summary>Whether an event's rate at a point of the last batch broke the rules. It was taken as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFaulty(int point) => !(totals[point] <= largestTotal);

    /// <summary>Evaluates a batch. With no time, an event that depends on it has rate 1 wherever it could happen.</summary>
    public unsafe void Evaluate(ReadOnlySpan<int> points, int count, double? time)
    {
        batch.Run(points, count, time ?? 0);
        fixed (double* total = totals, slots = rates)
        {
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                for (int slot = 0; slot < lattice.Jumps.Length; slot++)
                {
                    Vector<double>.Zero.Store(slots + (slot * BatchTape.Capacity) + i);
                }

                Vector<double>.Zero.Store(total + i);
            }

            for (int e = 0; e < lattice.Events.Length; e++)
            {
                Add(e, count, time is null && lattice.Events[e].Rate.UsesTime, total, lattice.SlotOfEvent[e] < 0 ? null : slots + (lattice.SlotOfEvent[e] * BatchTape.Capacity));
            }
        }
    }

    /// <summary>The rate of a slot at a point of the last batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rate(int point, int slot) => rates[(slot * BatchTape.Capacity) + point];

    /// <summary>Throws the error that names the event and the state.</summary>
    public void Refuse(ReadOnlySpan<int> point, double time)
    {
        double[] counts = lattice.Counts(point);
        new EventRates(lattice.Model).Evaluate(counts, time, new double[lattice.Model.Structure.Events.Length]);
        throw new InputException($"The rates at {lattice.Model.Describe(counts)} do not add up to a finite number.");
    }

    // An event that would pass a cap is off; one that would take a count below zero spoils the total.
    private unsafe void Add(int e, int count, bool assumesOn, double* total, double* slot)
    {
        int[] change = lattice.Events[e].Change;
        double[] caps = lattice.Model.Caps;
        fixed (double* values = batch.Output(e, BatchTape.Capacity), counts = batch.Counts(0, BatchTape.Capacity))
        {
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                Vector<double> capped = default, emptied = default;
                for (int species = 0; species < change.Length; species++)
                {
                    if (change[species] != 0)
                    {
                        Vector<double> after = Vector.Load(counts + (species * BatchTape.Capacity) + i) + new Vector<double>(change[species]);
                        capped |= Vector.GreaterThan<double>(after, new(caps[species]));
                        emptied |= Vector.LessThan<double>(after, default);
                    }
                }

                Vector<double> rate = Vector.AndNot(assumesOn ? Vector<double>.One : Vector.Load(values + i), capped);
                Vector<double> sound = Vector.GreaterThanOrEqual<double>(rate, default) & Vector.LessThanOrEqual<double>(rate, Vector.AndNot(new(double.MaxValue), emptied));

                // A lane of all ones is not a number.
                (Vector.Load(total + i) + (rate | ~sound)).Store(total + i);
                if (slot is not null)
                {
                    (Vector.Load(slot + i) + (rate & sound)).Store(slot + i);
                }
            }
        }
    }
}
