using MasterEq.MasterEquation;

namespace MasterEq.Plotting;

/// <summary>Figures of exact distributions.</summary>
public static class DistributionFigures
{
    private const int MostSpecies = 8, MostSpeciesInTime = 3, FewTimes = 8, MostCells = 300, MostPoints = 2000;

    // A linear plot ends where the probability falls below this share of its peak.
    private const double Visible = 1e-4;

    /// <summary>Each species' distribution on linear and logarithmic scales, and the joint distribution of the first two free species.</summary>
    public static Figure Of(Distribution distribution)
    {
        IReadOnlyList<string> species = distribution.Model.Species;
        List<Mark> linear = [], logarithmic = [];
        foreach ((int i, string name) in species.Take(MostSpecies).Index())
        {
            IReadOnlyList<WideDouble> marginal = distribution.Marginal[i];
            var style = new Line([], []) { Label = species.Count > 1 ? name : null, Color = Palette.Series(i), Stroke = (Stroke)(i % 4) };
            double[] probabilities = [.. marginal.Select(probability => probability.ToDouble())];
            linear.Add(Sampled(style, Bulk([probabilities]), count => probabilities[count]));
            logarithmic.Add(Sampled(style, (0, marginal.Count - 1), count => marginal[count].Log10));
        }

        string axis = species.Count > 1 ? "count" : species[0];
        List<Panel> panels = [new(axis, new("probability", Min: 0), linear), new(axis, "log_{10} probability", logarithmic)];
        return new([.. panels, .. distribution.States.Lattice.Free is [int first, int second, ..] ? [Joint(distribution, first, second)] : (Panel[])[]]);
    }

    /// <summary>The means and spreads through time, and each species' distribution: as curves at a few times, or as a map over many.</summary>
    public static Figure Of(TimeCourse course)
    {
        bool logTime = course.Times.Count > 2 && course.Times[0] > 0 && course.Times[^1] > 1e3 * course.Times[0];
        List<Mark> moments = [];
        foreach ((int i, string name) in course.Names.Take(MostSpecies).Index())
        {
            IReadOnlyList<double> mean = course.Mean[i], spread = course.StandardDeviation[i];
            double[] low = [.. mean.Zip(spread, (m, s) => m - s)], high = [.. mean.Zip(spread, (m, s) => m + s)];
            moments.Add(course.Times.Count <= FewTimes ? new Points(course.Times, mean) { Low = low, High = high, Color = Palette.Series(i) } : new Band(course.Times, low, high));
            moments.Add(new Line(course.Times, mean) { Label = name, Color = Palette.Series(i), Stroke = (Stroke)(i % 4) });
        }

        var time = new Axis("time", logTime);
        return new([
            new Panel(time, "count (mean ± sd)", moments),
            .. course.Model.Species.Take(MostSpeciesInTime).Select((name, i) => InTime(name, time, course.Times, course.Marginal[i])),
        ]);
    }

    private static Panel InTime(string species, Axis time, IReadOnlyList<double> times, IReadOnlyList<IReadOnlyList<double>> marginals)
    {
        (int first, int last) = Bulk(marginals);
        double At(int k, int count) => count < marginals[k].Count ? marginals[k][count] : 0;
        if (times.Count <= FewTimes)
        {
            return new(species, new("probability", Min: 0), [.. times.Select((t, k) =>
                Sampled(new Line([], []) { Label = Invariant($"t = {t:G4}"), Color = Palette.Ordered(k, times.Count) }, (first, last), count => At(k, count)))]);
        }

        double[] counts = Grid((first, last), MostCells);
        var values = new double[times.Count, counts.Length];
        for (int k = 0; k < times.Count; k++)
        {
            for (int j = 0; j < counts.Length; j++)
            {
                values[k, j] = Math.Log10(Math.Max(At(k, (int)counts[j]), 1e-6));
            }
        }

        return new(time, species, new HeatMap(times, counts, values, "log_{10} probability"));
    }

    private static Panel Joint(Distribution distribution, int first, int second)
    {
        double[] Axis(int species) => Grid(Bulk([[.. distribution.Marginal[species].Select(probability => probability.ToDouble())]]), MostCells);
        int Cell(double[] grid, double count) => (int)Math.Round((count - grid[0]) / (grid.Length > 1 ? grid[1] - grid[0] : 1), MidpointRounding.ToPositiveInfinity);
        double[] x = Axis(first), y = Axis(second), across = distribution.States.Counts(first), up = distribution.States.Counts(second);
        var values = new double[x.Length, y.Length];
        for (int state = 0; state < across.Length; state++)
        {
            (int i, int j) = (Cell(x, across[state]), Cell(y, up[state]));
            if ((uint)i < x.Length && (uint)j < y.Length)
            {
                values[i, j] += distribution.States.Weights[state].ToDouble();
            }
        }

        return new(distribution.Model.Species[first], distribution.Model.Species[second], new HeatMap(x, y, values, "probability"));
    }

    // The counts between which any of the distributions is visible.
    private static (int First, int Last) Bulk(IEnumerable<IReadOnlyList<double>> distributions)
    {
        (int first, int last) = (int.MaxValue, 0);
        foreach (IReadOnlyList<double> distribution in distributions)
        {
            double least = Visible * distribution.DefaultIfEmpty().Max();
            for (int count = 0; count < distribution.Count; count++)
            {
                (first, last) = distribution[count] >= least ? (Math.Min(first, Math.Max(count - 1, 0)), Math.Max(last, Math.Min(count + 1, distribution.Count - 1))) : (first, last);
            }
        }

        return first <= last ? (first, last) : (0, -1);
    }

    private static double[] Grid((int First, int Last) range, int most)
    {
        int step = ((range.Last - range.First) / most) + 1;
        return [.. Enumerable.Range(0, range.Last < range.First ? 0 : ((range.Last - range.First) / step) + 1).Select(i => (double)range.First + (i * step))];
    }

    private static Line Sampled(Line style, (int First, int Last) range, Func<int, double> value)
    {
        double[] counts = Grid(range, MostPoints);
        return style with { X = counts, Y = [.. counts.Select(count => value((int)count))] };
    }
}
