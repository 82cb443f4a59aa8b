using System.Text;
using MasterEq.Formats.Censuses;
using MasterEq.Tests.Cli;

namespace MasterEq.Tests.Formats.Censuses;

public class CensusFileTests
{
    // Each holds 12 oaks, 5 ashes and 2 elms; | ends a line.
    public static TheoryData<CensusLayout, string> Tidy => new()
    {
        { CensusLayout.Counts, "species,count|oak,12|ash,5|elm,2|" },
        { CensusLayout.Counts, "oak,12|ash,5|elm,2" },
        { CensusLayout.Counts, "sp,12|n,5|site1,2" },
        { CensusLayout.Counts, "COUNT;Species|12,0;oak|5,0;ash|2,0;elm" },
        { CensusLayout.Counts, "sep=;|Art;Bäume|oak;12.0|ash;5|elm;2" },
        { CensusLayout.Counts, "Our wood, 2005||Species\tAbundance||oak\t12|yew\t0|ash\t5|\t|elm\t2" },
        { CensusLayout.Counts, "Our wood, 2005|Site,North|species,count|oak,12|ash,5|elm,2" },
        { CensusLayout.Counts, "# counted in May, 2005|oak,12|ash,5|elm,2" },
        { CensusLayout.Counts, "Our wood|tree,how many|oak,12|ash,5|elm,2" },
        { CensusLayout.Counts, "species,count|oak,7|ash,5|elm,2|species,count| oak ,5" },
        { CensusLayout.Counts, "species,count|ch\u00EAne,7|ash,5|elm,2|che\u0302ne,5" },
        { CensusLayout.Counts, ",species,count,,|,\"Quercus robur, L.\", \"12\",,|,6\" ash,'5,,|,\"elm|tree\",2e0,," },
        { CensusLayout.Counts, "\"\",\"Var1\",\"Freq\"|\"1\",\"oak\",12|\"2\",\"ash\",5|\"3\",\"elm\",2" },
        { CensusLayout.Counts, "\"\",\"x\"|\"oak\",12|\"ash\",5|\"elm\",2" },
        { CensusLayout.Counts, "\"species\" \"count\"|\"1\" \"oak\" 12|\"2\" \"ash\" 5|\"3\" \"elm\" 2" },
        { CensusLayout.Counts, "Quercus robur   12|Fraxinus excelsior 5|Ulmus 2" },
        { CensusLayout.Counts, "species,count|101,12|102,5|103,2" },
        { CensusLayout.Counts, "species,2005|oak,12|ash,5|elm,2" },
        { CensusLayout.Counts, "plot,species,count,dbh,notes|1,oak,7,3.5,|1,ash,5,2.5,bent|2,oak,5,1,|2,elm,2,9," },
        { CensusLayout.Counts, "genus,species,n|Quercus,alba,12|Populus,alba,5|Ulmus,minor,2" },
        { CensusLayout.List, "12|5|2|0" },
        { CensusLayout.List, "12,0|5,0|2,0" },
        { CensusLayout.List, "Count|12,0|5|2,0" },
        { CensusLayout.List, "Trees of our wood|12|5|2" },
        { CensusLayout.List, "Our wood, 2005||count,,|12,,|5,,|2,," },
        { CensusLayout.List, "12, 5, 2" },
        { CensusLayout.List, "12 5 2" },
        { CensusLayout.List, "```|１２|5|2|```" },
        { CensusLayout.List, "\"\",\"x\"|\"1\",12|\"2\",5|\"3\",2" },
        { CensusLayout.Individuals, Individuals("Species", (_, name) => name) },
        { CensusLayout.Individuals, Individuals("", (_, name) => $"Genus {name}") },
        { CensusLayout.Individuals, Individuals("Our wood|tag,sp,dbh", (i, name) => $"{i},{name},{i}.5") },
        { CensusLayout.Individuals, Individuals("plot;species", (i, name) => $"{i % 3};{name.Length + name[0]}") },
        { CensusLayout.SiteBySpecies, "site,oak,ash,elm|north,7,5,0|south,5,,2" },
        { CensusLayout.SiteBySpecies, "\"\",\"oak\",\"ash\",\"elm\"|\"1\",7,5,0|\"2\",5,0,2" },
        { CensusLayout.SiteBySpecies, "\"oak\" \"ash\" \"elm\"|\"1\" 7 5 0|\"2\" 5 0 2" },
        { CensusLayout.SiteBySpecies, "Our wood|Plot;oak;ash;elm;oak|1;7;5;0;1|2;3;0;2;1" },
        { CensusLayout.SiteBySpecies, "plot,1,2,3|1,7,5,0|2,5,0,2" },
        { CensusLayout.SiteBySpecies, "oak,ash,elm|12,5,2" },
        { CensusLayout.SiteBySpecies, "oak,ash,elm|7,5,0|5,0,2" },
    };

    // The file, the words that its refusal must hold, and the options that then give the same census as above.
    public static TheoryData<string, string, string> Ambiguous => new()
    {
        { "species,count|oak,12|ash,5|elm,2|Total,19", "line 5", "--totals drop" },
        { "species,count|oak,12|ash,5|elm,2|Yhteensä,19", "sum of those above", "--totals drop" },
        { "species,count|oak,12|ash,5|elm,2|,19", "sum of those above", "--totals drop" },
        { "12|5|2|19", "sum of those above", "--totals drop" },
        { "species,count|oak,12|total,5|elm,2", "labelled as a total", "--totals keep" },
        { "site,oak,ash,elm,Sum|a,7,5,0,12|b,5,0,2,7", "column 'Sum'", "--totals drop" },
        { "site,oak,ash,elm,stand|a,7,5,0,12|b,5,0,2,7", "sum of those before", "--totals drop" },
        { "species,adults,young|oak,12,1|ash,5,1|elm,2,9", "2 numeric columns", "--count-column adults" },
        { "species,count,count2|oak,1,12|ash,1,5|elm,3,2", "2 numeric columns", "--count-column count2" },
        { "species,north,south|oak,7,5|ash,5,0|elm,0,2", "2 numeric columns", "--layout species-by-site" },
        { ",plot1,plot2,plot3|oak,7,5,0|ash,5,0,0|elm,0,1,1", "may be species, sites", "--layout species-by-site" },
        { "1,12|2,5|3,2", "no header", "--count-column 2" },
        { "12 5|2 0", "no header", "--layout list" },
        { "species;count|oak;12,000|ash;5|elm;2", "line 2", "--decimal comma" },
        { "species,count|oak,12.000|ash,5|elm,2", "may be 12 or 12000", "--decimal point" },
        { "species,count|yew,NA|oak,12|ash,5|elm,2", "'NA'", "--skip-missing" },
        { "yew,NA|oak,12|ash,5|elm,2", "line 1", "--skip-missing" },
        { "species,count|oak,12|yew,|ash,5|elm,2", "empty cell", "--skip-missing" },
        { "species,count|oak,12|,4|ash,5|elm,2", "name", "--skip-missing" },
        { "species,count|oak,1.2|ash,0.5|elm,0.2", "Cover", "--scale 10" },
        { "species,Cover (%)|oak,12|ash,5|elm,2", "cover", "--count-column \"Cover (%)\"" },
        { "site,year,oak,ash,elm|a,2005,7,5,0|b,2005,5,0,2", "column 'year'", "--ignore-column year" },
        { "stand,oak,ash,elm|1,7,5,0|2,4,0,2|3,1,0,0", "may number the sites", "--site-column stand" },
        { Individuals("tree", (_, name) => name), "may be a header", "--header-line 1" },
        { Individuals("species,girth", (i, name) => $"{name},{i + 1}"), "measurement", "--layout individuals" },
        { Individuals("species", (_, name) => $"{(int)name[0]}"), "codes", "--layout individuals" },
        { Individuals("", (_, name) => $"sp {(int)name[0]}"), "a name and a count", "--delimiter none" },
    };

    [Theory]
    [MemberData(nameof(Tidy))]
    public void Files_as_people_keep_them_give_one_census(CensusLayout layout, string text)
    {
        CensusReading reading = Read(text);
        Assert.Equal([12, 5, 2], reading.Census.Abundances);
        Assert.Equal(layout, reading.Layout);
    }

    [Theory]
    [MemberData(nameof(Ambiguous))]
    public void An_ambiguity_is_named_with_the_option_that_settles_it(string text, string cause, string options)
    {
        using var folder = new TemporaryFolder();
        string command = $"neutral fit \"{folder.Write("my census é.csv", text.Replace('|', '\n'))}\" --at 2,0.5 --json";
        ToolRun.Of(command).AssertRefused(cause, options.Split(' ')[0]);
        var settled = ToolRun.Of($"{command} {options}");
        Assert.Equal((19, 3), (settled["individuals"], settled["species"]));
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("latin1", false, "\r")]
    public void Encodings_and_line_ends_change_nothing(string name, bool marked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(string.Join(lineEnd, "Espèce;Effectif", "chêne;12", "frêne;5", "orme;2"))];
        CensusReading reading = CensusFile.Read(bytes, "census", new());
        Assert.Equal([12, 5, 2], reading.Census.Abundances);
        Assert.Equal("census: species in column 'Espèce', counts in column 'Effectif'", reading.Description);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" |,,|", "empty")]
    [InlineData("species,count", "empty")]
    [InlineData("species,count|oak,0", "no individuals")]
    [InlineData("species,count|oak,12|ash,−5", "line 3: '-5' in column 'count' is negative")]
    [InlineData("-3|4|5", "negative")]
    [InlineData("oak,12|ash,many|elm,2", "line 2")]
    [InlineData("oak,>100|ash,5|elm,2", "line 1")]
    [InlineData("about 100|5|2", "line 1")]
    [InlineData("#DIV/0!|5|2", "line 1")]
    [InlineData("oak,|ash,5|elm,2", "line 1")]
    [InlineData("species,count|oak,1,234|ash,5", "1,234")]
    [InlineData("oak,1,234|ash,5|elm,2", "1,234")]
    [InlineData("12|1,234|5", "may be 1234 or 1.234")]
    [InlineData("species,count|\"oak,12|ash,5", "line 2: a quote")]
    [InlineData("species,count|\"oak,12|\"ash\",5", "line 2: a quote")]
    [InlineData("species,count|oak,1e12", "--max-individuals")]
    public void Wrong_files_are_refused_with_the_place_and_the_cause(string text, string words) =>
        Assert.Contains(words, Assert.ThrowsAny<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("1 234", null)]
    [InlineData("1'234", null)]
    [InlineData("1,234.0", null)]
    [InlineData("1.234,00", null)]
    [InlineData("1,234", false)]
    [InlineData("1.234", true)]
    public void Thousands_are_read_where_they_are_plain(string cell, bool? decimalComma) =>
        Assert.Equal([1234, 5], Read($"species;count|oak;{cell}|ash;5", new() { DecimalComma = decimalComma }).Census.Abundances);

    [Theory]
    [InlineData("site,oak,ash,elm|north,7,5,0|south,5,0,2", null)]
    [InlineData("site,species,count|north,oak,7|south,oak,5|north,ash,5|south,elm,2", null)]
    [InlineData("species,north,south|oak,7,5|ash,5,0|elm,0,2", CensusLayout.SpeciesBySite)]
    public void One_site_can_be_chosen(string text, CensusLayout? layout)
    {
        Assert.Equal([5, 2], Read(text, new() { Site = "South", Layout = layout }).Census.Abundances);
        Assert.Contains("Did you mean 'south'?", Assert.Throws<InputException>(() => Read(text, new() { Site = "suoth", Layout = layout })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_in_another_letter_case_are_merged_with_a_warning()
    {
        CensusReading merged = Read("oak,7|Oak,5|ash,1");
        Assert.Equal([12, 1], merged.Census.Abundances);
        Assert.Contains("--case-sensitive", Assert.Single(merged.Warnings), StringComparison.Ordinal);
        Assert.Equal([7, 5, 1], Read("oak,7|Oak,5|ash,1", new() { CaseSensitive = true }).Census.Abundances);
    }

    [Theory]
    [InlineData("Quercus robur,7|Quercus_robur,5|ash,1", "punctuation")]
    [InlineData("site,oak,ash,elm|north,7,5,0|south,5,,2", "both zeros and empty cells")]
    public void Doubts_that_leave_a_plain_reading_are_warnings(string text, string words) => Assert.Contains(words, Assert.Single(Read(text).Warnings), StringComparison.Ordinal);

    private static CensusReading Read(string text, CensusFileOptions? options = null) => CensusFile.Read(Encoding.UTF8.GetBytes(text.Replace('|', '\n')), "census", options ?? new());

    private static string Individuals(string header, Func<int, string, string> row) =>
        string.Join('|', Enumerable.Range(0, 19).Select(i => row(i, i < 12 ? "oak" : i < 17 ? "ash" : "elm")).Prepend(header)).TrimStart('|');
}
