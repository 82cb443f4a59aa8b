using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Formats.Communities;
using MasterEq.Plotting.Communities;

namespace MasterEq.Cli.Commands.Communities;

internal sealed class TraitsCommand : CommunityCommand<TraitModel>
{
    private readonly Option<bool> neutral, tune;
    private readonly Option<string?> heterogeneity;
    private readonly Option<int?> target, maxSpecies, maxIndividuals;

    public TraitsCommand()
        : base(
            new TraitModel(),
            "Competition along a circular trait axis, with immigration (Rael et al. 2018)",
            Shared.None,
            ("J", "the intended number of individuals"),
            ("K", "each species' carrying capacity; J with --neutral"),
            ("m", "the share of recruits that are immigrants"),
            ("theta", "the regional pool's biodiversity number"),
            ("sigma", "the width of competition, exp(-(distance/sigma)^rho)"),
            ("rho", "the shape of competition"),
            ("events", "the length of a run; 1e7 with --neutral"),
            ("niches", "the equal parts of the axis; unless set, 0.75/sigma rounded"),
            ("span", "the share of each niche from which traits are drawn; 0 gives discrete traits"),
            ("continued", "the further events under --heterogeneity between or within [default: 500000]"))
    {
        neutral = AddFlag("--neutral", "Make every competition coefficient 1");
        heterogeneity = AddChoice(
            "--heterogeneity", ["full", "between", "within"], "Continue each finished run with traits that matter only between niches, or only within them");
        tune = AddFlag("--tune-K", "First find the K at which the mean size is J, or --target");
        target = AddCount("--target", "Tune K to this mean size");
        maxSpecies = AddCount("--max-species", "The most species in a run, up to 40000 [default: 10000]");
        maxIndividuals = AddCount("--max-individuals", "The most individuals in a run [default: 2e8]");
        Examples =
        [
            "mastereq community traits --runs 4 --plot niches.png --census final.csv",
            "mastereq community traits --set sigma=0.037 --set events=5e6 --tune-K --runs 8",
            "mastereq community traits --set span=0 --set rho=100 --set K=4300 --runs 4",
        ];
    }

    protected override Outcome Analyse(TraitModel model, CommunityOptions options, Call call, RunControl control)
    {
        model = model with
        {
            Neutral = call.Get(neutral),
            Heterogeneity = Array.Find(Enum.GetValues<Heterogeneity>(), kind => TraitReport.NameOf(kind) == call.Get(heterogeneity)),
            MaxSpecies = call.Get(maxSpecies) ?? model.MaxSpecies,
            MaxIndividuals = call.Get(maxIndividuals) ?? model.MaxIndividuals,
        };
        CapacityTuning? tuning = call.Get(tune) || call.Get(target) is not null ? CapacityTuning.Solve(model, call.Get(target) ?? model.J, options, control) : null;
        model = model with { K = tuning?.K ?? model.K };

        CommunityRun? first = null;
        CommunityEnsemble ensemble = Community.Simulate(model, CommunityOptions.Observing(options, run => first ??= run), control);
        return new(TraitReport.Of(model, ensemble, tuning), () => TraitFigures.Of(model, ensemble, first!));
    }
}
