using MasterEq.Formats;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Proofs;

/// <summary>
/// The SBML discrete stochastic models test suite (Evans, Gillespie and Wilkinson 2008): the simulator by the suite's own
/// criteria, and the master equation against its tables, both at every time point.
/// </summary>
internal sealed class StochasticSuiteProof : IProof
{
    private const int DefaultRuns = 10_000;

    // Tables print five decimals or about seven digits.
    private const double TableAbsolute = 1e-5, TableRelative = 1e-6;

    public string Name => "dsmts";

    public string Usage => "FOLDER [RUNS [CASE…]]: the simulator and the master equation pass the SBML stochastic test suite in FOLDER";

    public bool Run(string[] arguments)
    {
        double runs = DefaultRuns;
        if (arguments is [] || !Directory.Exists(arguments[0]) || (arguments.Length > 1 && !(NumberText.TryParse(arguments[1], out runs) && runs is >= 1000 and <= int.MaxValue)))
        {
            throw new InputException($"usage: {Name} {Usage}; RUNS is at least 1000");
        }

        string[] folders = [.. Directory.GetDirectories(arguments[0])
            .Where(folder => SuiteCase.IsIn(folder) && (arguments.Length < 3 || arguments[2..].Contains(Path.GetFileName(folder)))).Order(StringComparer.Ordinal)];
        Console.WriteLine("case   points  Z misses  Y misses  recurring  exact error / table's precision");
        int passed = folders.Count(folder => Passes(folder, (int)runs));
        Console.WriteLine(Invariant($"{passed} passed, {folders.Length - passed} failed"));
        return folders.Length > 0 && passed == folders.Length;
    }

    private static bool Passes(string folder, int runs)
    {
        string name = Path.GetFileName(folder);
        try
        {
            var test = new SuiteCase(folder);
            Model model = test.Models[0];
            bool levelsAgree = test.Models.All(other => ModelFile.ToToml(other).Replace("fires_at_start = false\n", "") == ModelFile.ToToml(model).Replace("fires_at_start = false\n", ""));

            // The suite allows a correct simulator one miss in a case; with more, it asks whether they recur.
            string[] misses = Misses(test, runs, seed: 1);
            int recurring = misses.Length > 1 ? misses.Intersect(Misses(test, runs, seed: 2)).Count() : 0;
            double error = model.Structure.Triggers.Length == 0 ? ExactError(test) : 0;
            bool passes = levelsAgree && recurring <= 1 && error <= 1;
            Console.WriteLine(
                Invariant($"{name}  {test.Points.Count(),6}  {misses.Count(miss => miss[0] == 'Z'),8}  {misses.Count(miss => miss[0] == 'Y'),8}  {recurring,9}  ")
                + (model.Structure.Triggers.Length == 0 ? Invariant($"{error:F2}") : "(has events)") + (levelsAgree ? "" : "  the SBML levels read differently") + (passes ? "" : "  FAILED"));
            return passes;
        }
        catch (Exception fault) when (fault is InputException or AccuracyException)
        {
            Console.WriteLine($"{name}  FAILED: {fault.Message}");
            return false;
        }
    }

    private static string[] Misses(SuiteCase test, int runs, long seed)
    {
        SimulatedEnsemble ensemble = Simulator.Ensemble(test.Models[0], test.Times, new EnsembleOptions { Runs = runs, Seed = seed });
        List<string> misses = [];
        foreach ((string variable, int k, double mean, double sd) in test.Points)
        {
            // Where nothing varies, the statistics have no scale and the values must simply agree.
            (double x, double s) = (ensemble.Mean(variable)[k], ensemble.StandardDeviation(variable)[k]);
            double z = sd > 0 ? Math.Sqrt(runs) * (x - mean) / sd : Math.Abs(x - mean) < TableAbsolute ? 0 : double.NaN;
            double y = sd > 0 ? Math.Sqrt(runs / 2.0) * ((s * s / (sd * sd)) - 1) : s < TableAbsolute ? 0 : double.NaN;
            misses.AddRange(Math.Abs(z) < test.MeanRange ? [] : [Invariant($"Z {variable} {k}")]);
            misses.AddRange(Math.Abs(y) < test.DeviationRange ? [] : [Invariant($"Y {variable} {k}")]);
        }

        return [.. misses];
    }

    private static double ExactError(SuiteCase test)
    {
        TimeCourse exact = Evolution.Solve(test.Models[0], test.Times);
        List<string> names = [.. exact.Names];
        return test.Points.Max(point => Math.Max(
            Error(exact.Mean[names.IndexOf(point.Variable)][point.Time], point.Mean), Error(exact.StandardDeviation[names.IndexOf(point.Variable)][point.Time], point.Deviation)));

        static double Error(double ours, double printed) => Math.Abs(ours - printed) / (TableAbsolute + (TableRelative * Math.Abs(printed)));
    }
}
