using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Execution;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.Rael;

/// <summary>Fig 2a, five niches against neutrality, and Fig 4, which continues the same runs with one kind of heterogeneity.</summary>
internal sealed class FiveNiches
{
    private readonly ClassShares full = new("five niches"), between = new("heterogeneity between only"), within = new("heterogeneity within only");
    private Estimate narrowerBetween, widerWithin, edgesWithin;

    public static PartResult Run(PartContext context)
    {
        int runs = context.Pick(48, RaelPaper.PaperRuns);
        var study = new FiveNiches();
        ClassShares neutral = context.Stages(2, (stage, control) => stage == 0
            ? ClassShares.Simulate("neutral", new TraitModel { Neutral = true }, runs, context.Seed, stage, control)
            : study.Simulate(runs, Xoshiro256.DeriveSeed(context.Seed, stage), control))[0];
        ClassShares rigid = ClassShares.Exact("Chisholm and Pacala", 5);
        return RaelPaper.Result(runs, [ManyNiches.Exhibit("fig2a", neutral, study.full, rigid), .. study.Fig4(neutral)],
            [.. study.Fig2Checks(neutral, rigid), .. study.Fig4Checks()]);
    }

    private static double MeanDistanceFromCentre(CommunityRun run)
    {
        IReadOnlyList<double> profile = run.Series[TraitModel.NicheSeries];
        return TraitAxis.Middles(profile.Count).Zip(profile, (position, individuals) => Math.Abs(position - 0.5) * individuals).Sum() / profile.Sum();
    }

    private ClassShares Simulate(int runs, long seed, RunControl control)
    {
        var model = new TraitModel();
        Community.Fold(runs, seed, control, (random, inner) =>
        {
            CommunityRun finished = model.Run(ref random, inner);
            return new Continued(
                finished,
                (model with { Heterogeneity = Heterogeneity.BetweenNiches }).Continue(finished, ref random, inner),
                (model with { Heterogeneity = Heterogeneity.WithinNiches }).Continue(finished, ref random, inner));
        }, Add);
        return full;
    }

    private void Add(Continued run)
    {
        full.Add(run.Full);
        between.Add(run.Between);
        within.Add(run.Within);
        narrowerBetween = narrowerBetween.Add(MeanDistanceFromCentre(run.Full) - MeanDistanceFromCentre(run.Between));
        widerWithin = widerWithin.Add(MeanDistanceFromCentre(run.Within) - MeanDistanceFromCentre(run.Full));
        edgesWithin = edgesWithin.Add(MeanDistanceFromCentre(run.Within) - 0.25);
    }

    private Check[] Fig2Checks(ClassShares neutral, ClassShares rigid) =>
    [
        ((Measured)neutral.Ensemble.Richness).IsNear("Richness, neutral", ClassShares.ExactRichness, allowance: 0.1) with
        {
            Published = 225,
            Disagreement = Invariant($"The neutral model's exact richness is {ClassShares.ExactRichness:0.0}."),
        },
        full.RichnessCheck(232),
        full.SizeCheck(),
        .. ManyNiches.PeakChecks(neutral, full, rigid),
        (neutral.Share(9, 10) - full.Share(9, 10)).IsPositive("Fewer species in classes 9–10 than when neutral"),
        (full.Share(12, 13) - neutral.Share(12, 13)).IsNotNegative("More species in the two highest classes than when neutral"),
        (ClassShares.Exact("neutral", 1).Share(12, 13) - rigid.Share(12, 13)).IsPositive("Chisholm and Pacala have fewer species in the two highest classes"),
    ];

    private Check[] Fig4Checks() =>
    [
        ((Measured)narrowerBetween).IsPositive("Fig 4a: heterogeneity between niches draws individuals to the centre (niche widths)"),
        ((Measured)widerWithin).IsPositive("Fig 4a: heterogeneity within niches moves individuals outward (niche widths)"),
        ((Measured)edgesWithin).IsNear("Fig 4a: they then lie further out than under an even spread (niche widths)", 0, allowance: 0.025) with
        {
            Published = "above 0",
            Disagreement = "With α = 1 between niches, as the caption has it, abundance becomes about even across the niche, not highest at its edges.",
        },
        (full.Share(9, 10) - between.Share(9, 10)).IsNotNegative("Fig 4b: heterogeneity between niches alone deepens the deficit in classes 9–10"),
        (between.Middle - full.Middle).IsNear("Fig 4b: it raises the peak in classes 6–8", 0, allowance: 0.003) with
        {
            Published = "above 0",
            Disagreement = "In 1000 runs the peak moves toward class 6 but holds no more species.",
        },
    ];

    private Exhibit[] Fig4(ClassShares neutral)
    {
        ClassShares[] cases = [full, between, within];
        double[] positions = TraitAxis.Middles(TraitAxis.NicheBins);
        Panel profiles = TraitFigures.NichePanel([.. cases.SelectMany(
            (one, i) => CommunityFigures.Curve(positions, one.Ensemble.Series[TraitModel.NicheSeries], Palette.Series(i), one.Label, (Stroke)i))]);
        var table = new Table(["community", "position", "individuals", "se"], cases.SelectMany(one => one.Ensemble.Series[TraitModel.NicheSeries].Select(
            (point, bin) => new object?[] { one.Label, positions[bin], point.Mean, point.StandardError })));
        var figure = new Figure(profiles with { Title = "(a) abundance within a niche" }, ClassShares.Panel("(b) abundance distribution", neutral, full, between))
        {
            Title = "Rael et al., Fig 4: heterogeneity between and within niches",
            Caption = $"The first niche is centred on the commonest species, which raises the middle bin. {CommunityFigures.ErrorNote}",
        };
        return [new("fig4", null, figure), new("fig4a", table), new("fig4b", ClassShares.Table(neutral, full, between, within))];
    }

    private sealed record Continued(CommunityRun Full, CommunityRun Between, CommunityRun Within) : IStorable<Continued>
    {
        public static Continued Read(BinaryReader reader) => new(CommunityRun.Read(reader), CommunityRun.Read(reader), CommunityRun.Read(reader));

        public void Write(BinaryWriter writer) => Array.ForEach([Full, Between, Within], run => run.Write(writer));
    }
}
