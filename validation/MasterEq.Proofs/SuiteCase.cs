using MasterEq.Formats;
using MasterEq.Models;

namespace MasterEq.Proofs;

/// <summary>One folder of the SBML stochastic test suite: its model at each SBML level, its settings and its table.</summary>
internal sealed class SuiteCase
{
    private readonly Dictionary<string, string> settings;
    private readonly Dictionary<string, double[]> columns;

    public SuiteCase(string folder)
    {
        settings = TextFile.Read(Part(folder, "settings.txt")).Text.Split('\n').Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2).ToDictionary(pair => pair[0], pair => pair[1]);
        string text = TextFile.Read(Part(folder, "results.csv")).Text;
        double[,] table = MatrixFile.Parse(text, Part(folder, "results.csv"), new() { HasRowNames = false });
        columns = text[..text.IndexOf('\n')].Split(',', StringSplitOptions.TrimEntries).Index()
            .ToDictionary(column => column.Item, column => Enumerable.Range(0, table.GetLength(0)).Select(row => table[row, column.Index]).ToArray());
        Models = [.. Directory.GetFiles(folder, "*-sbml-l*.xml").Where(path => !path.Contains("-sbml-l1"))
            .OrderDescending(StringComparer.Ordinal).Select(path => ModelFile.Load(path))];
        Times = columns.First().Value;
    }

    /// <summary>The latest level first.</summary>
    public Model[] Models { get; }

    public double[] Times { get; }

    public double MeanRange => Limit("meanRange");

    public double DeviationRange => Limit("sdRange");

    public IEnumerable<(string Variable, int Time, double Mean, double Deviation)> Points => settings["variables"].Split(',', StringSplitOptions.TrimEntries)
        .SelectMany(variable => Times.Select((_, k) => (variable, k, columns[variable + "-mean"][k], columns[variable + "-sd"][k])));

    public static bool IsIn(string folder) => File.Exists(Part(folder, "settings.txt"));

    private static string Part(string folder, string ending) => Path.Join(folder, $"{Path.GetFileName(folder)}-{ending}");

    // A range is written "(-3, 3)".
    private double Limit(string key) =>
        NumberText.TryParse(settings.GetValueOrDefault(key, "").Split(',')[^1].TrimEnd(')'), out double limit)
            ? limit
            : throw new InputException($"The settings give no {key}.");
}
