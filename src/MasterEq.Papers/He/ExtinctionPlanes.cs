using MasterEq.Ecology.Coexistence;
using MasterEq.MasterEquation;
using MasterEq.Plotting;

namespace MasterEq.Papers.He;

/// <summary>Fig 1: the probability that the focal species is lost.</summary>
internal static class ExtinctionPlanes
{
    // Near 1, a probability cannot rise by less than a double resolves.
    private const double Rounding = 1e-13;

    public static PartResult Run(PartContext context)
    {
        var planes = new RatePlanes(context, (model, control) => Extinction.ByStart(model, new() { When = "A == 0" }, control).Probability);
        var figure = new Figure(RatePlanes.Starts.Select((_, start) => planes.Map(start, new("extinction probability", Min: 0, Max: 1), [0.1, 0.5, 0.9])))
        {
            Title = "He, Zhang and Lin, Fig 1: extinction of the focal species",
            Caption = "A community of 100, in which the focal species starts with j individuals. Contours are at 0.1, 0.5 and 0.9.",
            Columns = 3,
        };
        Check[] checks =
        [
            planes.Against("Eq 4", (j, b, d) => NearlyNeutral.ExtinctionProbability(RatePlanes.Size, j, b, d).ToDouble()),
            Never("Extinction rises with d", at => at.D > 0 && planes[at.Start, at.B, at.D] < planes[at.Start, at.B, at.D - 1] - Rounding),
            Never("Extinction falls with b", at => at.B > 0 && planes[at.Start, at.B, at.D] > planes[at.Start, at.B - 1, at.D] + Rounding),
            Never("Extinction falls with j", at => at.Start > 0 && planes[at.Start, at.B, at.D] > planes[at.Start - 1, at.B, at.D] + Rounding),
            Never("Births offset deaths: at b = d it is (N − j) / N", at =>
                at.B == at.D && Math.Abs(planes[at.Start, at.B, at.D] - 1 + ((double)RatePlanes.Starts[at.Start] / RatePlanes.Size)) > Rounding),
        ];
        return new([new("fig1", planes.ToTable("extinction_probability"), figure)], checks) { Scale = RatePlanes.Scale };
    }

    private static Check Never(string claim, Func<(int Start, int B, int D), bool> isException)
    {
        int exceptions = RatePlanes.Cells.Count(isException);
        return new(claim, "everywhere", Invariant($"{exceptions} exceptions"), exceptions == 0);
    }
}
