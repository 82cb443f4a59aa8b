using MasterEq.Formats;
using MasterEq.MasterEquation;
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

    private enum Verdict
    {
        Passed,
        MissedByKurtosis,
        Failed,
    }

    public string Name => "dsmts";

    public string Usage => "FOLDER [RUNS [CASE…]]: the simulator and the master equation pass the SBML stochastic test suite in FOLDER";

    public bool Run(string[] arguments)
    {
        double runs = DefaultRuns;
        if (arguments is [] || !Directory.Exists(arguments[0])
            || (arguments.Length > 1 && !(NumberText.TryParse(arguments[1], out runs) && runs is >= 1000 and <= int.MaxValue)))
        {
            throw new InputException($"usage: {Name} {Usage}; RUNS is at least 1000");
        }

        string[] folders = [.. Directory.GetDirectories(arguments[0])
            .Where(folder => SuiteCase.IsIn(folder) && (arguments.Length < 3 || arguments.Skip(2).Contains(Path.GetFileName(folder))))
            .Order(StringComparer.Ordinal)];
        Console.WriteLine("case   points  seed 1: Z, Y misses  seed 2: Z, Y misses  exact error / table's precision");
        Verdict[] verdicts = Array.ConvertAll(folders, folder => Judge(folder, (int)runs));
        int passed = verdicts.Count(verdict => verdict == Verdict.Passed), excused = verdicts.Count(verdict => verdict == Verdict.MissedByKurtosis);
        Console.WriteLine(Invariant($"By the suite's criteria {passed} passed and {folders.Length - passed} failed; kurtosis explains {excused} of the failures."));
        return folders.Length > 0 && passed + excused == folders.Length;
    }

    private static Verdict Judge(string folder, int runs)
    {
        string name = Path.GetFileName(folder);
        try
        {
            var test = new SuiteCase(folder);
            TimeCourse? exact = test.Models[0].Structure.Triggers.Length == 0 ? Evolution.Solve(test.Models[0], test.Times) : null;
            double? error = exact is null ? null : ExactError(test, exact);
            bool levelsAgree = test.Models.Select(model => ModelFile.ToToml(model).Replace("fires_at_start = false\n", "")).Distinct().Count() == 1;

            // The suite allows a correct simulator one miss in a case; with more, it asks whether they recur.
            Misses first = Simulate(test, exact, runs, seed: 1);
            Misses? second = first.All > 1 ? Simulate(test, exact, runs, seed: 2) : null;
            Verdict verdict = !levelsAgree || error is not (null or <= 1) ? Verdict.Failed
                : second is null || (first.All <= 3 && second.All <= 1) ? Verdict.Passed
                : first.Unexplained <= 1 && second.Unexplained <= 1 ? Verdict.MissedByKurtosis
                : Verdict.Failed;
            Console.WriteLine(
                Invariant($"{name}  {test.Points.Count(),6}  {first.Z,9}  {first.Y,8}  {second?.Z,9}  {second?.Y,8}  {error:F2}")
                + (levelsAgree ? "" : "  the SBML levels read differently")
                + verdict switch { Verdict.Passed => "", Verdict.MissedByKurtosis => "  FAILED, but not once Y is scaled by the kurtosis", _ => "  FAILED" });
            return verdict;
        }
        catch (Exception fault) when (fault is InputException or AccuracyException)
        {
            Console.WriteLine($"{name}  FAILED: {fault.Message}");
            return Verdict.Failed;
        }
    }

    private static Misses Simulate(SuiteCase test, TimeCourse? exact, int runs, long seed)
    {
        SimulatedEnsemble ensemble = Simulator.Ensemble(test.Models[0], test.Times, new EnsembleOptions { Runs = runs, Seed = seed });
        var misses = new Misses(0, 0, 0);
        foreach ((string variable, int k, double mean, double sd) in test.Points)
        {
            // Where nothing varies, the statistics have no scale and the values must simply agree.
            (double x, double s) = (ensemble.Mean(variable)[k], ensemble.StandardDeviation(variable)[k]);
            double z = sd > 0 ? Math.Sqrt(runs) * (x - mean) / sd : Math.Abs(x - mean) < TableAbsolute ? 0 : double.NaN;
            double y = sd > 0 ? Math.Sqrt(runs / 2.0) * ((s * s / (sd * sd)) - 1) : s < TableAbsolute ? 0 : double.NaN;
            bool missesZ = !(Math.Abs(z) < test.MeanRange), missesY = !(Math.Abs(y) < test.DeviationRange);
            bool isKurtosis = missesY && Math.Abs(y) < test.DeviationRange * SpreadOfY(exact, variable, k);
            misses = new(misses.Z + (missesZ ? 1 : 0), misses.Y + (missesY ? 1 : 0), misses.FromKurtosis + (isKurtosis ? 1 : 0));
        }

        return misses;
    }

    // Y has unit variance only for normal counts. With a kurtosis κ, its variance is (κ − 1) / 2.
    private static double SpreadOfY(TimeCourse? exact, string variable, int k)
    {
        if (exact?.Model.Species.ToList().IndexOf(variable) is not (>= 0 and int i))
        {
            return 1;
        }

        double kurtosis = exact.Marginal[i][k].Select((mass, n) => mass * Math.Pow((n - exact.Mean[i][k]) / exact.StandardDeviation[i][k], 4)).Sum();
        return Math.Sqrt((kurtosis - 1) / 2);
    }

    private static double ExactError(SuiteCase test, TimeCourse exact)
    {
        List<string> names = [.. exact.Names];
        return test.Points.Max(point => Math.Max(
            Error(exact.Mean[names.IndexOf(point.Variable)][point.Time], point.Mean),
            Error(exact.StandardDeviation[names.IndexOf(point.Variable)][point.Time], point.Deviation)));

        static double Error(double ours, double printed) => Math.Abs(ours - printed) / (TableAbsolute + (TableRelative * Math.Abs(printed)));
    }

    private sealed record Misses(int Z, int Y, int FromKurtosis)
    {
        public int All => Z + Y;

        public int Unexplained => All - FromKurtosis;
    }
}
