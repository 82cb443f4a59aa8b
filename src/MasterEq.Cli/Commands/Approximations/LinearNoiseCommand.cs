using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Plotting.Approximations;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class LinearNoiseCommand : IntegratingCommand
{
    public LinearNoiseCommand()
        : base("lna", "The linear-noise mean and covariance: at the stable point, or through --times") =>
        Examples = ["mastereq lna logistic", "mastereq lna logistic --times 0:1:20"];

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        if (call.Times is { } times)
        {
            EvolvingNoise evolving = LinearNoise.Evolve(model, times, Integrator(call), control);
            return new(LinearNoiseReport.Of(evolving), () => MeanFieldFigures.Of(evolving));
        }

        StationaryNoise result = LinearNoise.Stationary(model, control);
        return new(LinearNoiseReport.Of(result), () => MeanFieldFigures.Of(result));
    }
}
