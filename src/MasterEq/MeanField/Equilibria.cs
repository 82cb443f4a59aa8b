using MasterEq.Models;

namespace MasterEq.MeanField;

/// <summary>How widely fixed points are sought.</summary>
public sealed record EquilibriaOptions
{
    /// <summary>The most random starts of Newton's method; by default 2048. Every set of absent species is tried if there are at most twice as many sets.</summary>
    public int Starts
    {
        get;
        init => field = value is >= 1 and <= 1 << 24 ? value : throw new InputException(Invariant($"The number of starts must be from 1 to {1 << 24}, not {value}."));
    } = 2048;
}

/// <summary>The fixed points of a model's mean field.</summary>
public static class Equilibria
{
    /// <summary>The non-negative fixed points within the caps that share the initial state's conserved totals.</summary>
    public static EquilibriumSet Find(Model model, EquilibriaOptions? options = null, RunControl? control = null)
    {
        var flow = new Flow(model);
        flow.RequireAutonomous("Finding equilibria");
        double[] start = flow.Start();
        Subspace space = Subspace.Whole(flow, start);
        var search = new EquilibriumSearch(flow, space, start, (options ?? new()).Starts, control ?? RunControl.Default);
        List<Equilibrium> points = search.Run();
        points.Sort(Compare);
        var warnings = new List<string>();
        if (search.HasContinuum)
        {
            warnings.Add("The fixed points form a continuum. The list holds one point of it for each set of species that are present.");
        }

        if (!search.TriedEveryFace)
        {
            warnings.Add("The search is incomplete: there are too many sets of species to try each on its own. --starts raises the limit.");
        }

        if (points.Find(point => Attractor.PastCap(flow, point.Point) >= 0) is { } beyond)
        {
            warnings.Add($"Fixed points above a cap are left out, such as {flow.Describe(beyond.Point)}. A state held at a cap is not listed; ode shows it.");
            points.RemoveAll(point => Attractor.PastCap(flow, point.Point) >= 0);
        }

        warnings.AddRange(points.Where(point => !point.IsDifferentiable).Take(1).Select(point =>
            $"The rates have no derivative at {flow.Describe(point.Point)}. Its eigenvalues are a limit from inside, and may not decide its stability."));
        return new(model.Species, points, search.IsComplete, search.HasContinuum, warnings);
    }

    /// <summary>Ascending by the first species, then the second, with values that differ only by rounding taken as equal.</summary>
    private static int Compare(Equilibrium first, Equilibrium second)
    {
        for (int i = 0; i < first.Point.Length; i++)
        {
            if (Math.Abs(first.Point[i] - second.Point[i]) > 1e-10 * Math.Abs(first.Point[i] + second.Point[i]))
            {
                return first.Point[i].CompareTo(second.Point[i]);
            }
        }

        return 0;
    }
}
