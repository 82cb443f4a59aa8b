using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>A model as jumps on the lattice of its free species, with a condition that stops the process.</summary>
internal sealed class Lattice
{
    /// <summary>No count in a truncation goes above this.</summary>
    public const int LargestCount = 1_000_000_000;

    private readonly double[][] link;
    private readonly Expr stop;

    private Lattice(Model model, ModelEvent[] events, Expr stop)
    {
        (Model, Events, StartCounts, this.stop) = (model, events, model.InitialCounts(), stop);
        UsesTime = Array.Exists(events, e => e.Rate.UsesTime);
        var totals = new ConservedTotals(model.Species.Count, Array.ConvertAll(events, e => Array.ConvertAll(e.Change, jump => (double)jump)));
        (Free, link) = totals.Free.Length > 0 ? (totals.Free, totals.Link) : throw new InputException("No event changes any count, so there is no master equation to solve.");
        Start = Array.ConvertAll(Free, species => StartCounts[species] <= LargestCount
            ? (int)StartCounts[species]
            : throw new LimitException($"The master equation holds counts up to 1e9, and '{model.Species[species]}' starts above that. Use lna or simulate."));
        List<int[]> jumps = [];
        SlotOfEvent = new int[events.Length];
        for (int e = 0; e < events.Length; e++)
        {
            int[] jump = Array.ConvertAll(Free, species => events[e].Change[species]);
            SlotOfEvent[e] = jumps.FindIndex(known => known.AsSpan().SequenceEqual(jump));
            if (SlotOfEvent[e] < 0 && jump.AsSpan().ContainsAnyExcept(0))
            {
                SlotOfEvent[e] = jumps.Count;
                jumps.Add(jump);
            }
        }

        Jumps = [.. jumps];
        Tape = new Tape([.. Array.ConvertAll(events, e => e.Rate), stop]);
    }

    public Model Model { get; }

    public ModelEvent[] Events { get; }

    public bool UsesTime { get; }

    /// <summary>The time whose rates these are, if they have been frozen.</summary>
    public double FrozenAt { get; private init; }

    /// <summary>The species that each axis counts.</summary>
    public int[] Free { get; }

    public int Dimensions => Free.Length;

    public int[] Start { get; }

    /// <summary>The distinct jumps, one for each slot.</summary>
    public int[][] Jumps { get; }

    /// <summary>Each event's slot, or −1 if it changes nothing.</summary>
    public int[] SlotOfEvent { get; }

    /// <summary>The events' rates, and last the stop: 0 to go on, 1 where the condition is met, 2 where it is given up.</summary>
    public Tape Tape { get; }

    private double[] StartCounts { get; }

    /// <summary>The process that never stops.</summary>
    public static Lattice Of(Model model, string purpose) => new(Solvable(model, purpose), model.Structure.Events, Expr.Zero);

    /// <summary>The process until a condition is met, or until another gives it up.</summary>
    public static Lattice Until(Model model, string purpose, Expr met, Expr? givenUp = null) =>
        new(Solvable(model, purpose), model.Structure.Events, Stop(met, givenUp));

    /// <summary>As <see cref="Until"/>, for results that ask of a tally (deaths so far, say) only whether it is zero.</summary>
    public static Lattice WithoutTallies(Model model, string purpose, Expr met, Expr? givenUp = null)
    {
        Expr stop = Stop(met, givenUp);
        ModelEvent[] events = Solvable(model, purpose).Structure.Events;
        List<Expr> nodes = Expr.Nodes([.. Array.ConvertAll(events, e => e.Rate), stop]);
        ConservedTotals totals = ConservedTotals.Of(model.Structure);
        for (int axis = 0; axis < totals.Free.Length; axis++)
        {
            int species = totals.Free[axis], column = axis;
            bool isTally = double.IsInfinity(model.Caps[species]) && Array.TrueForAll(events, e => e.Change[species] >= 0)
                && Array.FindAll(totals.Link, row => row[column] != 0).Length == 1
                && !nodes.Exists(node => node.Op == Op.Call || (node.Op == Op.Species && node.Index == species));
            events = isTally ? [.. events.SelectMany(e => CountOnce(e, species))] : events;
        }

        return new(model, events, stop);
    }

    public Lattice RequireSteadyRates(string purpose) => UsesTime
        ? throw new InputException($"{purpose} needs rates that do not depend on the time t. Use evolve or simulate.")
        : this;

    /// <summary>The process with its rates held at their values at one time.</summary>
    public Lattice Frozen(double time) =>
        new(Model, Array.ConvertAll(Events, e => e with { Rate = e.Rate.Substitute(leaf => leaf.Op == Op.Time ? time : leaf) }), stop) { FrozenAt = time };

    /// <summary>The most that an axis may count: infinity if its species has no cap.</summary>
    public double Cap(int axis) => Model.Caps[Free[axis]];

    public bool Rises(int axis) => Array.Exists(Jumps, jump => jump[axis] > 0);

    public int LongestJump(int axis) => Jumps.Max(jump => Math.Abs(jump[axis]));

    /// <summary>The most that the conserved totals could let an axis count; infinity if none involves it.</summary>
    public double ConservedBound(int axis)
    {
        double bound = double.PositiveInfinity;
        for (int species = 0; species < link.Length; species++)
        {
            double[] row = link[species];
            if (row[axis] < 0 && Array.TrueForAll(row, weight => weight <= 0))
            {
                bound = Math.Min(bound, Math.Ceiling(Offset(species) / -row[axis]));
            }
        }

        return bound;
    }

    /// <summary>Every species' count at a point, which need not be whole.</summary>
    public double[] Counts(ReadOnlySpan<double> point)
    {
        var counts = new double[link.Length];
        for (int species = 0; species < counts.Length; species++)
        {
            double count = StartCounts[species];
            for (int axis = 0; axis < point.Length; axis++)
            {
                count += link[species][axis] * (point[axis] - Start[axis]);
            }

            counts[species] = Model.SnapToInteger(count);
        }

        return counts;
    }

    public double[] Counts(ReadOnlySpan<int> point) => Counts(Array.ConvertAll(point.ToArray(), count => (double)count));

    /// <summary>Bounds on every species' count over a box.</summary>
    public (double[] Least, double[] Most) CountsWithin(Box box)
    {
        double[] least = Counts(box.Low), most = [.. least];
        for (int species = 0; species < link.Length; species++)
        {
            for (int axis = 0; axis < Dimensions; axis++)
            {
                (link[species][axis] < 0 ? least : most)[species] += link[species][axis] * (box.Extent(axis) - 1);
            }

            least[species] = Math.Min(Math.Max(least[species], 0), most[species]);
        }

        return (least, most);
    }

    /// <summary>One species' count at each of some reachable points.</summary>
    public void FillCounts(int species, ReadOnlySpan<int> points, Span<double> counts)
    {
        if (Array.IndexOf(Free, species) is >= 0 and int own)
        {
            for (int i = 0, step = Free.Length; i < counts.Length; i++)
            {
                counts[i] = points[(i * step) + own];
            }

            return;
        }

        double[] row = link[species];
        int[] start = Start;
        double initial = StartCounts[species];
        for (int i = 0, at = 0; i < counts.Length; i++)
        {
            double change = 0;
            for (int axis = 0; axis < row.Length; axis++)
            {
                change += row[axis] * (points[at++] - start[axis]);
            }

            counts[i] = initial + Math.Round(change);
        }
    }

    private static Model Solvable(Model model, string purpose)
    {
        model.RequireEvents(purpose);
        model.RequireNoTriggers(purpose);
        return model;
    }

    private static Expr Stop(Expr met, Expr? givenUp) => met.UsesTime
        ? throw new InputException("--when may use species and parameters, but not the time.")
        : Expr.Apply(Op.If, met, 1, Expr.Apply(Op.If, givenUp ?? Expr.Zero, 2, 0));

    // The event as one that takes the tally from 0 to 1, and one that leaves it alone after that.
    private static ModelEvent[] CountOnce(ModelEvent e, int tally)
    {
        if (e.Change[tally] == 0)
        {
            return [e];
        }

        int[] first = [.. e.Change], later = [.. e.Change];
        (first[tally], later[tally]) = (1, 0);
        return
        [
            e with { Change = first, Rate = Expr.Apply(Op.If, Expr.Species(tally), 0, e.Rate) },
            e with { Change = later, Rate = Expr.Apply(Op.If, Expr.Species(tally), e.Rate, 0) },
        ];
    }

    // The species' count where every axis is zero.
    private double Offset(int species) => Counts(new double[Dimensions])[species];
}
