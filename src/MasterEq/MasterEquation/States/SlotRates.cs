using System.Runtime.CompilerServices;
using MasterEq.Models;

namespace MasterEq.MasterEquation.States;

/// <summary>The rate of each jump at a batch of points, by the rules of <see cref="EventRates"/>, which words the errors.</summary>
internal sealed class SlotRates(Lattice lattice)
{
    private readonly BatchTape batch = new(lattice, lattice.Tape);
    private readonly double[] totals = new double[BatchTape.Capacity], eventRates = new double[BatchTape.Capacity];

    /// <summary>The stop of each point of the last batch: see <see cref="Lattice.Tape"/>.</summary>
    public ReadOnlySpan<double> Stops => batch.Output(lattice.Events.Length, BatchTape.Capacity);

    /// <summary>Whether an event's rate at a point of the last batch broke the rules. It was taken as zero.</summary>
    public bool IsFaulty(int point) => !(totals[point] <= (lattice.Model.IsDiscreteTime ? 1 + EventRates.ProbabilitySlack : double.MaxValue));

    /// <summary>Fills in the slots' rates, point after point. With no time, an event that depends on it has rate 1 wherever it could happen.</summary>
    public void Evaluate(ReadOnlySpan<int> points, int count, double? time, Span<double> rates)
    {
        batch.Run(points, count, time ?? 0);
        int slots = lattice.Jumps.Length;
        Span<double> total = totals.AsSpan(0, count), rate = eventRates.AsSpan(0, count);
        rates[..(count * slots)].Clear();
        total.Clear();
        for (int e = 0; e < lattice.Events.Length; e++)
        {
            batch.Output(e, count).CopyTo(rate);
            if (time is null && lattice.Events[e].Rate.UsesTime)
            {
                rate.Fill(1);
            }

            ApplyBounds(lattice.Events[e].Change, rate);
            for (int i = 0, slot = lattice.SlotOfEvent[e]; i < rate.Length; i++)
            {
                bool sound = rate[i] is >= 0 and <= double.MaxValue;
                total[i] += sound ? rate[i] : double.NaN;
                if (sound && slot >= 0)
                {
                    rates[(i * slots) + slot] += rate[i];
                }
            }
        }
    }

    /// <summary>Throws the error that names the event and the state.</summary>
    public void Refuse(ReadOnlySpan<int> point, double time)
    {
        double[] counts = lattice.Counts(point);
        new EventRates(lattice.Model).Evaluate(counts, time, new double[lattice.Model.Structure.Events.Length]);
        throw new InputException($"The rates at {lattice.Model.Describe(counts)} do not add up to a finite number.");
    }

    // Spoils a positive rate that would take a count below zero, and zeroes any that would pass a cap.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyBounds(int[] change, Span<double> rate)
    {
        for (int species = 0; species < change.Length; species++)
        {
            Span<double> counts = batch.Counts(species, change[species] < 0 ? rate.Length : 0);
            for (int i = 0; i < counts.Length; i++)
            {
                if (counts[i] < -change[species] && rate[i] > 0)
                {
                    rate[i] = double.NaN;
                }
            }
        }

        for (int species = 0; species < change.Length; species++)
        {
            double highest = lattice.Model.Caps[species] - change[species];
            Span<double> counts = batch.Counts(species, change[species] > 0 ? rate.Length : 0);
            for (int i = 0; i < counts.Length; i++)
            {
                if (counts[i] > highest)
                {
                    rate[i] = 0;
                }
            }
        }
    }
}
