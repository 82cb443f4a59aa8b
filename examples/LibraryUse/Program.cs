// From a model to its exact extinction time, a check by simulation, and a figure.
using MasterEq.Formats;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;
using MasterEq.Validation;

Model logistic = new ModelBuilder("Logistic growth")
    .Parameter("b", 1.5).Parameter("d", 1).Parameter("K", 20)
    .Species("N", 10)
    .Event("birth", "b * N", ("N", 1))
    .Event("death", "(d + (b - d) * N / K) * N", ("N", -1))
    .Build();
Console.WriteLine(ModelFile.ToToml(logistic));

foreach (int capacity in new[] { 20, 800, 20_000 })
{
    ExtinctionTime exact = Extinction.Solve(logistic.With("K", capacity));
    Console.WriteLine($"K = {capacity}: the mean time to extinction is {exact.Mean}");
}

ValidationReport report = Validator.Compare(logistic, runs: 10_000, seed: 1);
Console.WriteLine(report.Verdict);
ValidationFigures.Of(report).Save("extinction.png");
return report.Passed ? 0 : 1;
