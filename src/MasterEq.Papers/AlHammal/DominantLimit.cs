using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Neutrality;
using MasterEq.Formats.Results;
using MasterEq.Plotting;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Papers.AlHammal;

/// <summary>Fig 2: model IF/EVEN as k → ∞, where J is nothing but the sample's size.</summary>
internal static class DominantLimit
{
    public static PartResult Run(PartContext context)
    {
        int[] sizes = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];
        Effort effort = context.Pick(new Effort(40, 100, 2), Effort.Published);
        var model = new IntrinsicFitnessModel { M = 0.1, PoolSpecies = 100, K = double.PositiveInfinity };
        PowerEstimate[] estimates = context.Stages(sizes.Length, (i, control) => effort.Estimate(model with { J = sizes[i] }, context.Seed, i, control));
        var table = new Table(["J", "power", "low", "high", "censuses"],
            sizes.Zip(estimates, (size, at) => new object?[] { size, at.Power, at.Interval.Lower, at.Interval.Upper, at.Runs }));
        Panel panel = PowerFigures.Curves(
            new Axis("J", Log: true), Effort.Level,
                [(null, sizes.Zip(estimates, (size, at) => ((double)size, (Headline?)Intervals.Headline("power", at.Power, at.Interval))))]);
        Check[] checks =
        [
            PowerClaims.Higher("Power is low at small J, and then rises (J from 200 to 2000 against up to 50)", Sized(200, 2000), Sized(0, 50)),
            PowerClaims.Higher("Power falls again at large J (J from 200 to 2000 against from 5000)", Sized(200, 2000), Sized(5000, int.MaxValue)),
        ];
        var figure = new Figure(panel) { Title = "Fig 2: IF/EVEN as k → ∞", Caption = $"m = 0.1, 100 species in the pool. {PowerFigures.IntervalNote}" };
        return new([new Exhibit("fig2", table, figure)], checks) { Scale = effort.Words, Cut = effort.Cut() };

        IEnumerable<PowerEstimate> Sized(int least, int most) => estimates.Where((_, i) => sizes[i] >= least && sizes[i] <= most);
    }
}
