using System.IO.Compression;
using System.Text;
using CsCheck;
using MasterEq.Formats.Censuses;

namespace MasterEq.Tests.Formats.Censuses;

public class CensusFuzzTests
{
    private static readonly string[] Fragments =
    [
        ",", ";", "\t", " ", "\n", "\n\n", "\"", "#", "0", "1", "12", "-3", "1,234", "2.5", "1e308", "NA", "species", "count", "site", "total", "cover", "genus", "x",
        "oak", "é", "\uFFFE", "sep=;\n", "%", "'", "(",
    ];

    private static readonly Gen<CensusFileOptions> Options = Gen.Select(Gen.Int[0, 11], Gen.Int[0, 24], Gen.Int[0, 24], AnyOf("1", "2", "3"))
        .Select((layout, first, second, column) => Change(Change(new() { Layout = layout < 5 ? (CensusLayout)layout : null }, first, column), second, "1"));

    [Fact]
    public void Mangled_text_gives_a_census_or_a_refusal()
    {
        string[] files = ["", .. CensusFileTests.Tidy.Select(row => (string)row[1]), .. CensusFileTests.Ambiguous.Select(row => (string)row[0])];
        Gen.Select(AnyOf(files), Edits(Fragments), Options, (file, edits, options) => (Text: Apply(file.Replace('|', '\n'), edits), Options: options))
            .Holds(10_000, file => ReadOrRefuse(Encoding.UTF8.GetBytes(file.Text), file.Options));
    }

    [Fact]
    public void Mangled_workbooks_give_a_census_or_a_refusal()
    {
        byte[] book = WorkbookTests.Plots();
        Gen<byte[]> inside = Edits(["<", ">", "\"", "99999999", "-1", "</x:c>", "<x:v/>", "ZZZZ", "&", " t=\"s\""]).Select(edits => WithSheet(book, xml => Apply(xml, edits)));
        Gen<byte[]> outside = Gen.Int[4, book.Length - 1].Select(place => (byte[])[.. book[..place], 7, .. book[(place + 1)..]]);
        Assert.All([inside, outside], books => books.Holds(100, mangled => ReadOrRefuse(mangled, new() { MaxFileBytes = 1 << 20 })));
    }

    [Fact]
    public void Any_counts_come_back_from_any_layout() => Gen.Select(Gen.Int[0, 999].Array[3, 30], AnyOf(",", ";", "\t"), Gen.Int[0, 2]).Holds(
        500,
        file =>
        {
            (int[] counts, string separator, int layout) = file;
            IEnumerable<string> names = counts.Select((_, i) => $"Genus {(char)('a' + (i % 26))}{i}");
            string text = layout == 0 ? string.Join('\n', counts)
                : layout == 1 ? string.Join('\n', names.Zip(counts, (name, count) => name + separator + count))
                : $"{string.Join(separator, names.Prepend("site"))}\nA{separator}{string.Join(separator, counts)}";
            Assert.Equal(counts.Where(count => count > 0).OrderDescending(), CensusFile.Read(Encoding.UTF8.GetBytes(text), "census", new() { DropTotals = false }).Census.Abundances);
        });

    private static Gen<string> AnyOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static Gen<(int Place, int Cut, string Text)[]> Edits(string[] fragments) => Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 6], AnyOf(fragments)).Array[0, 6];

    private static string Apply(string text, (int Place, int Cut, string Text)[] edits) => edits.Aggregate(text, (edited, edit) =>
    {
        int place = edit.Place % (edited.Length + 1);
        return edited[..place] + edit.Text + edited[Math.Min(edited.Length, place + edit.Cut)..];
    });

    private static CensusFileOptions Change(CensusFileOptions options, int which, string column) => which switch
    {
        0 => options with { SpeciesColumn = column },
        1 => options with { CountColumn = column },
        2 => options with { SiteColumn = column },
        3 => options with { IgnoredColumns = [column] },
        4 => options with { Site = column },
        5 => options with { HeaderLine = column[0] - '1' },
        6 => options with { DropTotals = true },
        7 => options with { SkipMissing = true },
        8 => options with { Scale = 2.5 },
        9 => options with { Delimiter = " \n,"[column[0] - '1'] },
        _ => options,
    };

    private static byte[] WithSheet(byte[] book, Func<string, string> change)
    {
        using var copy = new MemoryStream();
        copy.Write(book);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream sheet = archive.GetEntry("xl/worksheets/sheet2.xml")!.Open();
            byte[] changed = Encoding.UTF8.GetBytes(change(new StreamReader(sheet).ReadToEnd()));
            sheet.SetLength(0);
            sheet.Write(changed);
        }

        return copy.ToArray();
    }

    private static void ReadOrRefuse(byte[] content, CensusFileOptions options)
    {
        try
        {
            Assert.InRange(CensusFile.Read(content, "census", options).Census.Individuals, 1, options.MaxIndividuals);
        }
        catch (InputException refusal)
        {
            Assert.StartsWith("census", refusal.Message, StringComparison.Ordinal);
        }
    }
}
