using MasterEq.Ecology.Communities;
using MasterEq.Formats.Files;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>Every run's final census in one CSV file, written as the runs finish.</summary>
internal static class FinalCensusFile
{
    /// <summary>Calls <paramref name="simulate"/> with a receiver of runs. The file appears only if it returns.</summary>
    public static T Around<T>(string path, Func<Action<int, CommunityRun>, T> simulate)
    {
        T? result = default;
        AtomicFile.Write(path, stream => CsvOutput.Write(stream, writeRow => result = simulate((index, run) => Write(index + 1, run, writeRow))));
        return result!;
    }

    // Species of different runs have different names, so that pooling the file does not merge them.
    private static void Write(int number, CommunityRun run, Action<object?[]> writeRow)
    {
        if (number == 1)
        {
            writeRow(["run", "species", "count", .. run.Species.Keys]);
        }

        for (int i = 0; i < run.Census.Richness; i++)
        {
            writeRow([number, Invariant($"r{number}s{i + 1}"), run.Census.Abundances[i], .. run.Species.Values.Select(column => (object)column[i])]);
        }
    }
}
