using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Neutrality;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Cli.Commands.Neutrality;

internal sealed class FitCommand : CensusCommand
{
    private readonly Option<double[]?> at;

    public FitCommand()
        : base("fit", "Fit the neutral model to a census by Etienne's exact likelihood", Shared.None)
    {
        at = AddOption<double[]?>("--at", "THETA,M", "Evaluate the likelihood at these parameters in place of fitting", text => text.Split(',') is [var theta, var m]
            ? [TypedNumber.Parse(theta, "--at theta"), TypedNumber.Parse(m, "--at m")]
            : throw new InputException($"--at {Spelling.Quote(text)}: write THETA,M with points for decimals, such as 47.8,0.098."));
        AddFileOptions();
        Examples = ["mastereq neutral fit examples/barro-colorado.csv --plot fit.png", "mastereq neutral fit examples/barro-colorado.csv --at 47.8,0.098"];
    }

    protected override Solver Prepare(Call call)
    {
        CensusReading reading = ReadCensus(call);
        return (_, _, control) =>
        {
            if (call.Get(at) is [double theta, double m])
            {
                var point = new NeutralPoint(theta, m, NeutralModel.LogLikelihood(reading.Census, theta, m));
                return new(FitReport.Of(reading, point), () => FitFigures.Of(NeutralModel.Fit(reading.Census), point));
            }

            NeutralFit fit = NeutralModel.Fit(reading.Census, control);
            return new(FitReport.Of(reading, fit), () => FitFigures.Of(fit, fit.Best));
        };
    }
}
