using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;
using MasterEq.Papers;

namespace MasterEq.Cli.Commands;

internal sealed class ReproduceCommand : AnalysisCommand
{
    private readonly Argument<string> paperName;
    private readonly Option<string?> scale, format;
    private readonly Option<string[]> only;

    public ReproduceCommand()
        : base("reproduce", "Redraw a paper's figures and tables, and check its numbers and claims", Shared.Seed | Shared.Folder)
    {
        paperName = AddArgument("PAPER", "carroll-nisbet, he, rael, al-hammal or noble-fagan");
        scale = AddChoice("--scale", ["quick", "paper"], "quick takes minutes, with each cut printed on its figure; paper is the full study [default: quick]");
        only = AddRepeatable("--only", "PART", "Run just this part, such as fig2a; repeatable");
        format = ShapesOutput(AddChoice("--format", ["png", "svg", "pdf"], "The figures' format [default: both png and svg]"));
        FixDefaultSeed(1);
        Examples = ["mastereq reproduce he --out he", "mastereq reproduce rael --scale paper --only fig2a --store runs --out rael"];
    }

    public override string Remarks => "Parts (those joined by + come from one computation):\n" + Readable.Lines(PaperList.All.Select(paper =>
        ("  " + paper.Name, (object?)string.Join(", ", paper.Parts.Select(part => string.Join('+', part.Covers.Prepend(part.Name)))))));

    protected override Solver Prepare(Call call)
    {
        Paper paper = PaperList.Get(call.Get(paperName)!);
        Part[] parts = Reproduction.Choose(paper, [.. (call.Get(only) ?? []).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries))]);
        return (_, settled, control) =>
        {
            TimeSpent start = TimeSpent.Now;
            var run = Reproduction.Run(paper, parts, new(call.Get(scale) == "paper", settled.Seed, control));
            double processorSeconds = (TimeSpent.Now - start + settled.Earlier).Processor;
            Report report = ReproductionReport.Of(run);
            report.Fields.Add("processor_seconds", processorSeconds);
            return new(report)
            {
                WriteFiles = () =>
                {
                    call.Terminal.Tell(Invariant($"Processor time: {processorSeconds:0.0} s."));
                    if (call.Parsed.GetValue<string?>("--out") is { } folder)
                    {
                        run.WriteExhibits(folder, call.Get(format) is { } chosen ? ["." + chosen] : [".png", ".svg"]);
                    }
                },
            };
        };
    }
}
