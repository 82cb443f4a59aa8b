using System.Globalization;
using MasterEq.Tests.MasterEquation;

namespace MasterEq.Proofs;

internal sealed class RandomModelProof : IProof
{
    public string Name => "random-models";

    public string Usage => "[COUNT]  random event models agree with exact rational arithmetic and with simulation, within the reported error (default 2000)";

    public bool Run(string[] arguments)
    {
        int count = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 2000;

        // Every fiftieth is large enough for the multifrontal path.
        string[] faults = [.. Enumerable.Range(1000, count).AsParallel().AsOrdered().SelectMany(seed => RandomModelChecks.Faults(seed, seed % 50 == 0 ? 220 : 40))];
        Array.ForEach(faults, Console.WriteLine);
        Console.WriteLine($"{count} models, {faults.Length} faults");
        return faults.Length == 0;
    }
}
