using MasterEq.Formats.Files;
using MasterEq.Formats.Results;

namespace MasterEq.Papers;

/// <summary>The chosen parts of a paper, after they have run.</summary>
internal sealed record Reproduction(Paper Paper, bool IsPaperScale, IReadOnlyList<(string Name, PartResult Result)> Parts)
{
    /// <summary>The parts that answer to any of the names, or all if there are none. "fig2" chooses fig2a and fig2b.</summary>
    public static Part[] Choose(Paper paper, IReadOnlyList<string> names)
    {
        static bool Answers(Part part, string name) => part.Covers.Prepend(part.Name).Any(own =>
            own == name || (name.Length > 0 && own.StartsWith(name, StringComparison.Ordinal) && char.IsDigit(name[^1]) && !char.IsDigit(own[name.Length])));

        string[] known = [.. paper.Parts.SelectMany(part => part.Covers.Prepend(part.Name)).Distinct()];
        return names.FirstOrDefault(name => !paper.Parts.Any(part => Answers(part, name))) is { } unknown
            ? throw new InputException($"{paper.Name} has no part {Spelling.Quote(unknown)}, only {string.Join(", ", known)}.{Spelling.DidYouMean(unknown, known)}")
            : [.. paper.Parts.Where(part => names.Count == 0 || names.Any(name => Answers(part, name)))];
    }

    public static Reproduction Run(Paper paper, Part[] parts, PartContext context) => new(paper, context.IsPaperScale, context.Stages(parts.Length, (index, control) =>
    {
        try
        {
            return (parts[index].Name, parts[index].Run(context with { Control = control }));
        }
        catch (AccuracyException fault)
        {
            return (parts[index].Name, new PartResult([], [new("The part is computed", "a result", fault.Message, Passed: false)]) { Scale = "none" });
        }
    }));

    /// <summary>Writes each table as CSV, and each figure in each format.</summary>
    public void WriteExhibits(string folder, IReadOnlyList<string> extensions)
    {
        foreach ((_, PartResult result) in Parts)
        {
            foreach (Exhibit exhibit in result.Exhibits)
            {
                string stem = Path.Join(folder, exhibit.Name);
                if (exhibit.Data is { } table)
                {
                    AtomicFile.Write(stem + ".csv", stream => CsvOutput.Write(stream, table));
                }

                foreach (string extension in extensions)
                {
                    (result.Cut is null ? exhibit.Figure : exhibit.Figure?.WithNote($"Reduced scale: {result.Cut.TrimEnd('.')}."))?.Save(stem + extension);
                }
            }
        }
    }
}
