using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Calibrating;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Neutrality;
using MasterEq.Formats.Results;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Cli.Commands.Neutrality;

/// <summary>One KIND of <c>calibrate KIND</c>.</summary>
internal sealed class CalibrateCommand : CensusCommand
{
    private readonly LocalKind kind;
    private readonly Option<string?> pool;
    private readonly Option<CalibrationTarget?> target;
    private readonly Option<double?> precision;

    public CalibrateCommand(LocalKind kind)
        : base(kind.Defaults.Kind, kind.Description, Shared.Settings | Shared.Runs | Shared.Seed, fileIsOptional: true)
    {
        this.kind = kind;
        DescribeRuns("The most runs at one pair of parameters [default: 400]");
        pool = AddChoice("--pool", ["logs", "even"], "Seek theta of a log-series pool, or ST of an even one [default: logs]");
        target = AddOption("--target", "J,S,H", "Individuals, species and Shannon index, in place of FILE", ParseTarget);
        precision = AddNumber("--precision", "Make no more runs at a point once its Shannon index has this standard error [default: 0.004]");
        AddFileOptions();
        Examples = [$"mastereq calibrate {Name} --target 1000,40,2.9 --pool logs --set {kind.Strength.Name}=0.001 --plot search.png"];
    }

    public override string Remarks => "Parameters, for --set and --sweep:\n" + Readable.Lines(Open().Select(named => ("  " + named.Name, (object?)named.Meaning)));

    protected override Solver Prepare(Call call)
    {
        if (HasFile(call) == call.Get(target) is not null)
        {
            throw new InputException("calibrate needs a census FILE or --target J,S,H, and not both.");
        }

        CensusReading? reading = HasFile(call) ? ReadCensus(call) : null;
        CalibrationTarget wanted = call.Get(target) ?? CalibrationTarget.Of(reading!.Census);
        var options = new CalibrationOptions { Pool = call.Get(pool) == "even" ? PoolKind.Even : PoolKind.LogSeries };
        options = options with { Runs = call.Runs ?? options.Runs, Precision = call.Get(precision) ?? options.Precision };
        return (point, settled, control) =>
        {
            Setting[] settings = [.. settled.Settings.Concat(point).Where(setting => setting != new Setting("J", wanted.Individuals))];
            if (Array.Find(settings, setting => setting.Name is "J" or "m" or "theta" or "ST") is { } fixedOne)
            {
                throw new InputException($"{fixedOne.Name} cannot be set: calibrate takes J from the census, and finds m and theta or ST.");
            }

            CalibrationResult result = Calibration.Solve(kind.With(settings), wanted, options with { Seed = settled.Seed }, control);
            Report report = CalibrationReport.Of(result, kind.With(settings), reading);
            return new(report, () => PowerFigures.Of(result));
        };
    }

    private static CalibrationTarget? ParseTarget(string text) => text.Split(',') is [var size, var richness, var shannon]
        ? new((int)TypedNumber.Whole(size, "--target J", 1, int.MaxValue), TypedNumber.Finite(richness, "--target S"), TypedNumber.Finite(shannon, "--target H"))
        : throw new InputException($"--target {Spelling.Quote(text)}: write J,S,H with points for decimals, such as 21058,232,4.275.");

    private (string Name, string Meaning)[] Open() => [kind.Strength, kind.Meanings[^1]];
}
