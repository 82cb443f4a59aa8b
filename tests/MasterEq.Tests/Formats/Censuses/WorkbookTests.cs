using ClosedXML.Excel;
using MasterEq.Formats.Censuses;

namespace MasterEq.Tests.Formats.Censuses;

public class WorkbookTests
{
    /// <summary>A site-by-species table below a title, away from the corner, with a sheet of notes before it.</summary>
    internal static byte[] Plots(Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell("A1").Value = "Counted in May";
        IXLWorksheet sheet = book.AddWorksheet("Trees");
        sheet.Cell("B1").Value = "Our wood";
        sheet.Cell("B3").InsertData(new object[][] { ["Plot", "oak", "ash", "elm"], [1, 7, 5.0, 0], [2, "5", 0, 2] });
        change?.Invoke(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    [Fact]
    public void The_sheet_with_data_is_found_and_named()
    {
        CensusReading reading = CensusFile.Read(Plots(), "plots.xlsx", new());
        Assert.Equal([12, 5, 2], reading.Census.Abundances);
        Assert.Contains("sheet 'Trees'", reading.Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Several_sheets_with_data_need_a_choice()
    {
        byte[] book = Plots(sheet => sheet.CopyTo("Later").Cell("C4").Value = 9);
        AssertRefused(book, "--sheet");
        Assert.Equal([14, 5, 2], CensusFile.Read(book, "plots.xlsx", new() { Sheet = "later" }).Census.Abundances);
    }

    [Fact]
    public void Cells_without_a_count_are_not_taken_for_zeros()
    {
        AssertRefused(Plots(sheet => sheet.Cell("D4").Value = XLError.DivisionByZero), "'D4'");
        AssertRefused(Plots(sheet => sheet.Cell("D4").FormulaA1 = "2+3"), "'D4'");
        AssertRefused(Plots(sheet => sheet.Cell("D4").Value = new DateTime(2005, 3, 1)), "row 4: '2005-03-01'");
        AssertRefused(Plots(sheet => sheet.Cell("D4").Value = 1.234), "not a whole number");
    }

    [Fact]
    public void Damaged_and_outsize_workbooks_are_refused()
    {
        AssertRefused(Plots()[..2000], "cannot be read as an Excel workbook");
        Assert.Throws<LimitException>(() => CensusFile.Read(Plots(sheet => sheet.Cell("ZZ200").Value = 1), "plots.xlsx", new() { MaxFileBytes = 1 << 16 }));
    }

    private static void AssertRefused(byte[] book, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => CensusFile.Read(book, "plots.xlsx", new())).Message, StringComparison.Ordinal);
}
