namespace MasterEq.Papers;

/// <summary>The papers that can be reproduced.</summary>
internal static class PaperList
{
    public static IReadOnlyList<Paper> All { get; } =
    [
        // Exact solutions
        He.HePaper.Paper,
        NobleFagan.NobleFaganPaper.Paper,

        // Communities
        CarrollNisbet.CarrollNisbetPaper.Paper,
        Rael.RaelPaper.Paper,

        // Censuses
        AlHammal.AlHammalPaper.Study,
    ];

    public static Paper Get(string name)
    {
        string[] names = [.. All.Select(paper => paper.Name)];
        return All.FirstOrDefault(paper => paper.Name == name)
            ?? throw new InputException($"There is no paper {Spelling.Quote(name)}, only {string.Join(", ", names)}.{Spelling.DidYouMean(name, names)}");
    }
}
