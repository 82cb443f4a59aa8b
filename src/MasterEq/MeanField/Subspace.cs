using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.MeanField;

/// <summary>The states that share an origin's conserved totals, with the free species as coordinates.</summary>
internal sealed class Subspace
{
    private readonly double[] origin;
    private readonly int size;

    /// <summary>The weights of each conserved total that involves more than one species.</summary>
    private readonly List<double[]> totals = [];

    private Subspace(double[] origin, ConservedTotals conserved, double[]? units = null)
    {
        (this.origin, size, Free) = (origin, origin.Length, conserved.Free);
        double largest = Dense.MaxNorm(origin);
        Scale = Array.ConvertAll(origin, value => value != 0 ? Math.Abs(value) : largest > 0 ? largest : 1);
        (Link, IsConstant) = (new double[size * Dimension], new bool[size]);
        for (int i = 0; i < size; i++)
        {
            for (int a = 0; a < Dimension; a++)
            {
                Link[(i * Dimension) + a] = Model.SnapToInteger(conserved.Link[i][a] * (units is null ? 1 : units[i] / units[Free[a]]));
            }

            IsConstant[i] = Dense.MaxNorm(Link.AsSpan(i * Dimension, Dimension)) == 0;
            if (!IsConstant[i] && Array.IndexOf(Free, i) < 0)
            {
                AddTotal(i);
            }
        }
    }

    public int[] Free { get; }

    public int Dimension => Free.Length;

    /// <summary>Each species' change per unit of each free species, by rows.</summary>
    public double[] Link { get; }

    public bool[] IsConstant { get; }

    /// <summary>Each species' typical size, against which a value is judged to be zero.</summary>
    public double[] Scale { get; }

    /// <summary>The events that can fire here.</summary>
    public ModelEvent[] Events { get; private init; } = [];

    public bool HasTotals => totals.Count > 0;

    /// <summary>Every state with the origin's totals. An event that a parameter turns off does not count.</summary>
    public static Subspace Whole(Flow flow, double[] origin) => flow.Model.Structure.Equations.Length > 0
        ? OfEquations(flow, origin)
        : OfEvents(origin, Firing(flow, new bool[origin.Length]));

    /// <summary>The states that can be reached from the origin: a species that is absent and never arrives stays at zero.</summary>
    public static Subspace Reachable(Flow flow, double[] origin) => flow.Model.Structure.Equations.Length > 0
        ? OfEquations(flow, origin)
        : OfEvents(origin, Firing(flow, Array.ConvertAll(origin, value => value == 0)));

    /// <summary>The Jacobian of the free species' drift with respect to the free species.</summary>
    public double[] Reduce(double[] jacobian)
    {
        if (Dimension == size)
        {
            return (double[])jacobian.Clone();
        }

        var rows = new double[Dimension * size];
        for (int a = 0; a < Dimension; a++)
        {
            Array.Copy(jacobian, Free[a] * size, rows, a * size, size);
        }

        return Dense.Multiply(rows, Link, size);
    }

    /// <summary>The change in every species that goes with a change in the free ones.</summary>
    public double[] Expand(ReadOnlySpan<double> change)
    {
        var whole = new double[size];
        for (int i = 0; i < size; i++)
        {
            whole[i] = Dimension == size ? change[i] : Dense.Dot(change, Link.AsSpan(i * Dimension));
        }

        return whole;
    }

    /// <summary>Each event's jumps in the free species, numbered as coordinates.</summary>
    public Jump[][] Coordinates(Jump[][] jumps) => Array.ConvertAll(jumps, all =>
        Array.FindAll(Array.ConvertAll(all, jump => jump with { Species = Array.IndexOf(Free, jump.Species) }), jump => jump.Species >= 0));

    /// <summary>Scales the species that are present until the totals are the origin's; false if that cannot be done.</summary>
    public bool Project(double[] state)
    {
        for (int i = 0; i < size; i++)
        {
            state[i] = IsConstant[i] ? origin[i] : state[i];
        }

        var system = new DenseLu(totals.Count);
        double[] weights = [.. totals.SelectMany(total => total)], missing = new double[totals.Count];
        for (int round = 0; round < 60; round++)
        {
            bool isMet = true;
            for (int k = 0; k < missing.Length; k++)
            {
                missing[k] = Dense.Dot(totals[k], origin) - Dense.Dot(totals[k], state);
                isMet &= Math.Abs(missing[k]) <= 1e-15 * Dense.Dot(Array.ConvertAll(totals[k], Math.Abs), Scale);
                double[] weighted = [.. totals[k].Select((weight, i) => weight * state[i])];
                for (int m = 0; m < missing.Length; m++)
                {
                    system.Matrix[(k * missing.Length) + m] = Dense.Dot(weighted, totals[m]) * (k == m ? 1 + 1e-12 : 1) + (k == m ? 1e-200 : 0);
                }
            }

            if (isMet || !system.Factor())
            {
                return isMet;
            }

            system.Solve(missing);
            double[] growth = Dense.Multiply(missing, weights, missing.Length);
            for (int i = 0; i < size; i++)
            {
                state[i] *= Math.Clamp(1 + growth[i], 0.01, 100);
            }
        }

        return false;
    }

    private static ModelEvent[] Firing(Flow flow, bool[] isAbsent)
    {
        while (true)
        {
            var facts = new ExpressionFacts(flow.Model, i => isAbsent[i]);
            ModelEvent[] firing = Array.FindAll(flow.Dynamics.Events, e => !facts.Vanishes(e.Rate));
            bool[] stillAbsent = [.. isAbsent.Select((absent, i) => absent && !Array.Exists(firing, e => e.Change[i] > 0))];
            if (stillAbsent.AsSpan().SequenceEqual(isAbsent))
            {
                return firing;
            }

            isAbsent = stillAbsent;
        }
    }

    private static Subspace OfEvents(double[] origin, ModelEvent[] events) =>
        new(origin, new ConservedTotals(origin.Length, events.Select(e => Array.ConvertAll(e.Change, jump => (double)jump)))) { Events = events };

    /// <summary>Equations show their totals only in their values: a total is a direction that the drift takes at no sampled state.</summary>
    private static Subspace OfEquations(Flow flow, double[] origin)
    {
        var random = new Xoshiro256(1, 0);
        double largest = Dense.MaxNorm(origin);
        double[] state = new double[flow.Size], units = Array.ConvertAll(origin, _ => 1e-300);
        var samples = new List<double[]>();
        for (int k = 0; k < 64 + (2 * flow.Size); k++)
        {
            for (int i = 0; i < state.Length; i++)
            {
                state[i] = (origin[i] != 0 ? Math.Abs(origin[i]) : largest > 0 ? largest : 1) * Math.Pow(10, (k % 4 == 0 ? 6 : 2) * (random.NextDouble() - 0.7));
            }

            if (flow.Drift.Evaluate(0, state) is { } drift && Dense.MaxNorm(drift) is > 0 and < double.MaxValue and double norm)
            {
                samples.Add(Array.ConvertAll(drift, entry => entry / norm));
                units = [.. units.Select((unit, i) => Math.Max(unit, Math.Abs(drift[i]) / norm))];
            }
        }

        return new(origin, new ConservedTotals(flow.Size, samples.Select(sample => sample.Select((entry, i) => entry / units[i]).ToArray())), units);
    }

    private void AddTotal(int dependent)
    {
        var weights = new double[size];
        weights[dependent] = 1;
        for (int a = 0; a < Dimension; a++)
        {
            weights[Free[a]] = -Link[(dependent * Dimension) + a];
        }

        totals.Add(weights);
        double largest = weights.Select((weight, i) => Math.Abs(weight * Scale[i])).Max();
        for (int i = 0; i < size; i++)
        {
            Scale[i] = weights[i] == 0 ? Scale[i] : largest / Math.Abs(weights[i]);
        }
    }
}
