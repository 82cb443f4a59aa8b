using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class LinearNoiseCommand : IntegratingCommand
{
    private readonly SpeciesLimit limit;

    public LinearNoiseCommand()
        : base("lna", "The linear-noise mean and covariance: at the stable point, or through --times")
    {
        limit = new(AddCount(SpeciesLimit.Name, SpeciesLimit.Description));
        Examples = ["mastereq lna logistic", "mastereq lna logistic --times 0:1:20"];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        limit.Check(model, call);
        if (call.Times is { } times)
        {
            EvolvingNoise evolving = LinearNoise.Evolve(model, times, Integrator(call), control);
            return new(LinearNoiseReport.Of(evolving), () => MeanFieldFigures.Of(evolving));
        }

        if (Array.Find(["--rtol", "--atol", "--method", "--max-steps", "--max-results"], call.Has) is { } option)
        {
            throw new InputException($"{option} steers the integration through --times. The stationary result needs none, and is found to full precision.");
        }

        StationaryNoise result = LinearNoise.Stationary(model, control);
        return new(LinearNoiseReport.Of(result), () => MeanFieldFigures.Of(result));
    }
}
