using System.Numerics;
using MasterEq.Formats.Results;
using MasterEq.MeanField;

namespace MasterEq.Formats.Approximations;

internal static class EquilibriaReport
{
    /// <summary>Starts the name of each species' column in the table.</summary>
    public const string StatePrefix = "state.";

    public static Report Of(EquilibriumSet result) => new()
    {
        Fields = new()
        {
            {
                "equilibria", result.Points.Select(point => new Fields
                {
                    { "state", Fields.ByName(result.Species, i => point.State[i]) },
                    { "stable", point.IsStable },
                    { "stability", Word(point.Stability) },
                    { "eigenvalues", Pairs(point.Eigenvalues) },
                })
            },
            { "complete", result.IsComplete },
            { "continuum", result.HasContinuum },
        },
        Summary = () => Readable.Paragraphs(
            result.Points.Count == 0 ? "No non-negative fixed point was found." : Readable.Table(new(
                ["stability", "leading eigenvalue", .. result.Species],
                result.Points.Select(point => (object?[])[Word(point.Stability), Leading(point.Eigenvalues), .. point.State])), mostRows: 64),
            result.IsComplete ? "The form of the equations allows no others."
                : "The search may be incomplete: it tries many starts, but cannot prove that there are no others."),
        Table = () => new(
            [.. result.Species.Select(name => StatePrefix + name), "stable", "stability", "leading_re", "leading_im"],
            result.Points.Select(point => (object?[])
                [.. point.State, point.IsStable, Word(point.Stability),
                    .. point.Eigenvalues is [var leading, ..] ? new object?[] { leading.Real, leading.Imaginary } : [null, null]])),
        Warnings = result.Warnings,
    };

    public static string Word(Stability stability) => stability.ToString().ToLowerInvariant();

    public static double[][] Pairs(IReadOnlyList<Complex> eigenvalues) => [.. eigenvalues.Select(value => new[] { value.Real + 0.0, value.Imaginary })];

    public static string? Leading(IReadOnlyList<Complex> eigenvalues) => eigenvalues is not [var value, ..] ? null
        : Readable.Number(value.Real) + (value.Imaginary == 0 ? "" : $" ± {Readable.Number(value.Imaginary)}i");
}
