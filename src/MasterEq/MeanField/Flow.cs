using MasterEq.Models;
using MasterEq.Models.Functions;
using MasterEq.Numerics;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>A model's mean field at its parameters. Not safe on several threads.</summary>
internal sealed class Flow
{
    public Flow(Model model, Dynamics? dynamics = null)
    {
        if (model.IsDiscreteTime && model.Structure.Equations.Length > 0)
        {
            throw new InputException("[equations] are derivatives in continuous time, so the model cannot have time = \"discrete\".");
        }

        (Model, Dynamics, Size) = (model, dynamics ?? Dynamics.Of(model.Structure), model.InitialValues.Length);
    }

    public Model Model { get; }

    public Dynamics Dynamics { get; }

    public int Size { get; }

    /// <summary>The drift without regard to caps, for the study of fixed points.</summary>
    public Evaluator Drift => field ??= new(Dynamics.Drift, Model, Evaluation.Careful);

    public Evaluator Rates => field ??= new(Dynamics.Rates, Model, Evaluation.Fast);

    /// <summary>The drift as a system to integrate. A species that reaches its cap is held there.</summary>
    public OdeSystem System()
    {
        var drift = new Evaluator(Dynamics.Drift, Model, Evaluation.Fast);
        var system = new OdeSystem(drift.Evaluate) { Jacobian = drift.Jacobian, NameOf = i => Model.Species[i] };
        foreach (double cap in Model.Caps)
        {
            if (double.IsFinite(cap))
            {
                var capped = new CappedDrift(this, drift);
                return system with { Derivative = capped.Evaluate, Jacobian = capped.Jacobian };
            }
        }

        return system;
    }

    /// <summary>A system that stops wherever the model jumps before a time. In discrete time, each step uses the rates at its start.</summary>
    public OdeSystem Until(double end, OdeSystem system)
    {
        if (!Model.IsDiscreteTime || !Model.Structure.UsesTime)
        {
            return Model.Structure.UsesTime || Model.Structure.Triggers.Length > 0 ? system.WithBreaks(TimeBreaks.Find(Model, 0, end)) : system;
        }

        int limit = Model.Structure.Written.MaxBreaks, steps = end <= limit ? (int)end : throw TimeBreaks.TooMany(limit, end);
        OdeSystem stepwise = system with { Derivative = (time, state, slope) => system.Derivative(Math.Floor(time), state, slope), Jacobian = null };
        return stepwise.WithBreaks(TimeBreaks.Find(Model, 0, end).Concat(Enumerable.Range(1, steps).Select(step => (double)step)));
    }

    /// <summary>Refuses a model that has no fixed points to speak of.</summary>
    public void RequireAutonomous(string purpose)
    {
        Model.RequireNoTriggers(purpose);
        if (Model.Structure.UsesTime)
        {
            throw new InputException($"{purpose} needs rates that do not depend on t. To follow this model in time, use ode or lna with --times.");
        }
    }

    /// <summary>The initial state, which must lie within the caps and, in an event model, have valid rates.</summary>
    public double[] Start()
    {
        double[] start = (double[])Model.InitialValues.Clone();
        bool isWhole = true;
        for (int i = 0; i < Size; i++)
        {
            isWhole &= double.IsInteger(start[i]);
            bool isNegative = start[i] < 0 && IsCounted(i);
            if (isNegative || start[i] > Model.Caps[i])
            {
                string fault = isNegative ? "is negative" : Invariant($"is above its cap of {Model.Caps[i]}");
                throw new InputException(Invariant($"{NameScope.Describe(Model.Structure.Source.Species[i], "initial value of")}: {start[i]} {fault}."));
            }
        }

        if (isWhole && Dynamics.Events.Length > 0)
        {
            RequireValidRates(start);
        }

        return start;
    }

    /// <summary>Whether events change a species, so that it cannot be negative.</summary>
    public bool IsCounted(int species) => Array.Exists(Dynamics.Events, e => e.Change[species] != 0);

    /// <summary>The rates at a fixed point, where a negative one leaves the noise without meaning.</summary>
    public double[] RatesAtRest(double[] state)
    {
        double[] rates = Rates.Evaluate(0, state);
        double noise = 1e-10 * Dense.MaxNorm(rates);
        for (int e = 0; e < rates.Length; e++)
        {
            rates[e] = rates[e] >= -noise ? Math.Max(rates[e], 0) : throw new InputException(Invariant(
                $"The rate of {Spelling.Quote(Dynamics.Events[e].Name)} is {rates[e]:G6} at the stable point, {Describe(state)}; it must be at least 0."));
        }

        return rates;
    }

    /// <summary>Whether a condition in the rates, such as if(N > 50, …), holds in one state and not in another.</summary>
    public bool SwitchesBetween(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var gaps = new Evaluator(Dynamics.Switches.Gaps, Model, Evaluation.Careful);
        return Dynamics.Switches.Differ(gaps.Evaluate(0, first), gaps.Evaluate(0, second));
    }

    /// <summary>A state for a message, cut short if there are many species.</summary>
    public string Describe(ReadOnlySpan<double> state) => Size <= 8 ? Model.Describe(state) : Model.Describe(state[..6]) + ", …";

    private void RequireValidRates(double[] start)
    {
        double[] rates = new Evaluator(Dynamics.Rates, Model, Evaluation.Careful).Evaluate(0, start);
        if (Array.Exists(rates, rate => !(rate >= 0)) || (Model.IsDiscreteTime && rates.Sum() > 1))
        {
            new EventRates(Model).Evaluate(start, 0, new double[Model.Structure.Events.Length]);
        }
    }
}
