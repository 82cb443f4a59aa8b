using MasterEq.Tests.Formats;

namespace MasterEq.Proofs;

/// <summary>The tests' fuzzer, at length.</summary>
internal sealed class ReaderFuzzProof : IProof
{
    private const int Batch = 2000;
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    public string Name => "fuzz-models";

    public string Usage => "[CASES]: from the repository's root, damaged TOML, SBML, matrices and expressions neither crash nor hang a reader";

    public bool Run(string[] arguments)
    {
        double cases = arguments is [] ? 200_000
            : NumberText.TryParse(arguments[0], out double asked) && asked >= 1 ? asked
            : throw new InputException($"usage: {Name} {Usage}");
        int batches = (int)Math.Ceiling(cases / Batch), accepted = 0, faults = 0;
        for (int seed = 1; seed <= batches; seed++)
        {
            Task<FuzzTally> run = Task.Run(() => ReaderFuzzer.Run("examples", seed, Batch));
            if (Task.WaitAny([run], Hang) < 0)
            {
                Console.WriteLine(Invariant($"Seed {seed} did not finish in {Hang.TotalSeconds} seconds."));
                return false;
            }

            FuzzTally tally = run.GetAwaiter().GetResult();
            (accepted, faults) = (accepted + tally.Accepted, faults + tally.Faults.Count);
            Console.Write(string.Concat(tally.Faults.Select(fault => fault + "\n\n")));
        }

        Console.WriteLine(Invariant($"{batches * Batch} cases: {accepted} accepted, {(batches * Batch) - accepted - faults} refused, {faults} faults."));
        return faults == 0;
    }
}
