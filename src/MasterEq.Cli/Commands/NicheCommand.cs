using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Coexistence;
using MasterEq.Formats;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands;

internal sealed class NicheCommand : ModelCommand
{
    private readonly Option<string?> header, rowNames;

    public NicheCommand()
        : base("niche", "Niche and relative fitness differences of a Lotka-Volterra model or a competition matrix", Shared.Plot)
    {
        header = AddChoice("--header", ["true", "false"], "Whether a matrix's first row names its columns, where the file does not show it");
        rowNames = AddChoice("--row-names", ["true", "false"], "Whether a matrix's first column names its rows, where the file does not show it");
        Examples = ["mastereq niche competition --set a12=0.8", "mastereq niche lotka-volterra --sweep alpha=0.1:0.1:0.9", "mastereq niche matrix.csv"];
    }

    public override string Remarks =>
        "MODEL may also be a .csv, .tsv or .txt file with the matrix a of dN[i]/dt = r[i] N[i] (1 - sum(j, a[i,j] N[j])): row i holds the effects on species i.";

    protected override Model Load(string name, Call call) => Path.GetExtension(name).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT"
        ? CompetitionMatrix.ToModel(
            MatrixFile.Read(name, new() { HasHeader = Said(call.Get(header)), HasRowNames = Said(call.Get(rowNames)) }, call.MaxFileBytes),
            Limits(call).MaxTerms)
        : base.Load(name, call);

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        NicheDifferences result = NicheDifferences.Of(model);
        return new(NicheReport.Of(result, model.Species), () => NicheFigures.Of(result, model.Species));
    }

    private static bool? Said(string? answer) => answer is null ? null : answer == "true";
}
