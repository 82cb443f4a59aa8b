using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Wkb;

/// <summary>The WKB (large-deviation) approximation to a rare extinction.</summary>
public static class WkbExtinction
{
    private const string Purpose = "The WKB approximation";

    /// <summary>The action, optimal path and mean time of extinction from the stable point that the initial state flows to.</summary>
    /// <exception cref="AccuracyException">There is no stable point short of extinction, or a path does not converge.</exception>
    public static WkbEstimate Solve(Model model, WkbOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        model.RequireEvents(Purpose);
        var flow = new Flow(model);
        flow.RequireAutonomous(Purpose);
        Expr condition = model.ExtinctionCondition(options.When);
        if (condition.UsesTime)
        {
            throw new InputException($"{Purpose} needs a condition that does not depend on t.");
        }

        var landscape = new Landscape(flow, condition, control ?? RunControl.Default);
        double[] start = flow.Start();
        Subspace space = Subspace.Reachable(flow, start);
        if (space.Dimension > options.MaxDimensions)
        {
            throw new LimitException(Invariant(
                $"The model has {space.Dimension} free species, and the limit is {options.MaxDimensions}. Raise --max-dimensions, or use lna or simulate."));
        }

        double[] stable = Attractor.Find(flow, space, start, landscape.Control).Point;
        if (landscape.IsExtinct(stable))
        {
            throw new AccuracyException(
                $"The mean field itself flows to extinction, at {flow.Describe(stable)}, so there is no barrier for WKB to measure. Use extinction.");
        }

        flow.RatesAtRest(stable);
        space = Subspace.Reachable(flow, stable);
        return space.Dimension == 1
            ? new LineExtinction(new LatticeLine(flow, space, stable), landscape).Solve()
            : new PathExtinction(landscape, options.Tolerance).Solve(stable);
    }
}
