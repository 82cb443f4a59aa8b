using MasterEq.Cli.Frame;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Lotteries;
using MasterEq.Formats.Communities;
using MasterEq.Plotting.Communities;

namespace MasterEq.Cli.Commands.Communities;

internal sealed class LotteryCommand : CommunityCommand<LotteryModel>
{
    public LotteryCommand()
        : base(
            new LotteryModel(),
            "The loss of diversity in a lottery for sites (He, Zhang and Lin 2012)",
            Shared.Times,
            ("J", "individuals"),
            ("S", "species at the start, equally abundant"),
            ("D", "every species' death rate, in a strictly neutral community"),
            ("sigma", "in place of D: uniform death rates, and birth rates normal about them with this sd; 0 is the trade-off"),
            ("cycles", "the length of a run; unless set, the last of any --times")) =>
        Examples = ["mastereq community lottery --set sigma=0.001 --plot lottery.png", "mastereq community lottery --set J=500 --set S=20 --times 0:50:400 --json"];

    protected override Outcome Analyse(LotteryModel model, CommunityOptions options, Call call, RunControl control)
    {
        model = model with { Times = call.Times };
        LotteryResult result = Lottery.Simulate(model, options, control);
        return new(LotteryReport.Of(model, result), () => LotteryFigures.Of(model, result));
    }
}
