using MasterEq.Cli.Frame;
using MasterEq.Ecology.Abundances;
using MasterEq.Formats.Communities;
using MasterEq.Plotting.Communities;

namespace MasterEq.Cli.Commands;

internal sealed class NeutralSadCommand : ParameterCommand
{
    public NeutralSadCommand()
        : base(
            "sad",
            "The expected neutral abundance distribution, or Chisholm and Pacala's with niches",
            Shared.Plot,
            new Parameter("J", "individuals", 21_455),
            new Parameter("theta", "the fundamental biodiversity number", 47.8),
            new Parameter("m", "the immigration probability", 0.098),
            new Parameter("niches", "equal niches, each a neutral community of (J/niches, theta/niches, m)", 1)) =>
        Examples = ["mastereq neutral sad --set J=1000 --set theta=12 --set m=0.1 --plot sad.png", "mastereq neutral sad --sweep niches=1,5,20,50"];

    protected override Outcome Solve(ParameterValues values, Call call, RunControl control)
    {
        (int size, double theta, double m, int niches) = (values.Count("J"), values["theta"], values["m"], values.Count("niches"));
        ExpectedAbundances result = NeutralAbundances.Expected(size, theta, m, niches, control);
        return new(AbundanceReport.Of(result), () => CommunityFigures.Of(result, Invariant($"Expected at J = {size}, θ = {theta}, m = {m}, niches = {niches}.")));
    }
}
