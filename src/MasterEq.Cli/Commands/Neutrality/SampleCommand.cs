using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Neutrality;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Cli.Commands.Neutrality;

internal sealed class SampleCommand : ParameterCommand
{
    private readonly Option<int?> most;

    public SampleCommand()
        : base(
            "sample",
            "Draw censuses from the neutral model by Etienne's urn",
            Shared.Runs | Shared.Seed | Shared.Plot,
            new Parameter("J", "individuals", 21_455),
            new Parameter("theta", "the fundamental biodiversity number", 47.8),
            new Parameter("m", "the immigration probability", 0.098))
    {
        DescribeRuns("The number of censuses [default: 1]");
        most = AddCount("--max-individuals", "The most individuals in a census [default: 5e7]");
        Examples = ["mastereq neutral sample --set J=2000 --set theta=20 --set m=0.1 --seed 1 --out sample.csv"];
    }

    protected override Outcome Solve(ParameterValues values, Call call, RunControl control)
    {
        (int size, double theta, double m, int limit) = (values.Count("J"), values["theta"], values["m"], call.Get(most) ?? CensusFileOptions.DefaultMaxIndividuals);
        if (size > limit)
        {
            throw new LimitException(
                Invariant($"J = {size} is past the limit of {limit}; the urn takes up to eight bytes for each individual. Raise it with --max-individuals."));
        }

        List<Census> samples = [];
        var ensemble = new CommunityEnsemble();
        Community.Fold(call.Runs ?? 1, call.Seed, control, (random, _) => new CommunityRun(NeutralModel.Sample(size, theta, m, ref random), size), run =>
        {
            samples.Add(run.Census);
            ensemble.Add(run);
        });
        return new(SampleReport.Of(samples, ensemble), () => FitFigures.Of(ensemble, size, theta, m));
    }
}
