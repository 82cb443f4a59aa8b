using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;

namespace MasterEq.Formats.Censuses;

/// <summary>The sheet of an Excel workbook that holds a census.</summary>
internal static class Workbook
{
    // A sheet's XML is about this much longer than the same cells as CSV.
    private const int Expansion = 8;

    /// <summary>Whether the bytes begin as xlsx or as the older xls does.</summary>
    public static bool Holds(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Sheet Read(byte[] content, string name, CensusFileOptions options)
    {
        List<(string Title, Sheet Sheet)> sheets = ReadAll(content, name, options.MaxFileBytes);
        List<string> titles = sheets.ConvertAll(sheet => sheet.Title);
        if (options.Sheet is { } wanted)
        {
            return sheets[HeaderWords.Find(wanted, titles) ?? throw new InputException(
                $"{name} has no sheet {Spelling.Quote(wanted)}.{Spelling.DidYouMean(wanted, titles)} Its sheets are {HeaderWords.Listed(titles)}.")].Sheet;
        }

        // Short sheets of notes, with no numbers, may stand beside the data.
        sheets.RemoveAll(sheet => sheet.Sheet.Rows.Count == 0);
        int longest = sheets.Count == 0 ? 0 : sheets.Max(sheet => sheet.Sheet.Rows.Count);
        sheets.RemoveAll(sheet => sheet.Sheet.Rows.Count < longest && !sheet.Sheet.Rows.Exists(row => Array.Exists(row.Cells, CountText.IsNumber))
            && sheet.Sheet.Rows.DistinctBy(row => row[0]).Count() == sheet.Sheet.Rows.Count);
        return sheets.Count <= 1 ? sheets.Select(sheet => sheet.Sheet).FirstOrDefault(new Sheet(name, "row", []))
            : throw new InputException(
                $"{name} has several sheets with data: {HeaderWords.Listed(sheets.ConvertAll(sheet => sheet.Title))}. Choose one with --sheet NAME.");
    }

    private static List<(string, Sheet)> ReadAll(byte[] content, string name, long maxBytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            string? valueless = content[0] == 'P' ? Inspect(content, name, maxBytes) : null;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            List<(string, Sheet)> sheets = [];
            do
            {
                sheets.Add((reader.Name, ReadSheet(reader, name, maxBytes) with { ValuelessCell = valueless }));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // The reader has no one type for a damaged file.
            throw new InputException(
                $"{name} cannot be read as an Excel workbook ({failure.Message.TrimEnd('.')}). Save it again as xlsx with no password, or as CSV.", failure);
        }
    }

    // Checks the unpacked size, and finds a cell that the reader would pass off as empty.
    private static string? Inspect(byte[] content, string name, long maxBytes)
    {
        using var archive = new ZipArchive(new MemoryStream(content));
        return archive.Entries.Sum(entry => (double)entry.Length) > (double)Expansion * maxBytes
            ? throw new LimitException(
                Invariant($"{name} unpacks to more than {Expansion} times the limit of {maxBytes / 1048576.0:G4} MB. Raise it with --max-file-size."))
            : archive.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                && entry.Name.EndsWith(".xml", StringComparison.Ordinal))
                .Select(FindValueless).FirstOrDefault(cell => cell is not null);
    }

    private static string? FindValueless(ZipArchiveEntry worksheet)
    {
        using var xml = XmlReader.Create(worksheet.Open(), new XmlReaderSettings { CloseInput = true });
        (string cell, string? type, bool awaitsValue) = ("", null, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (cell, type) = (xml.GetAttribute("r") ?? "?", xml.GetAttribute("t"));
                    break;
                case (XmlNodeType.Element, "f") when xml.Depth == 4:
                    awaitsValue = type is null or "n";
                    break;
                case (XmlNodeType.Element, "v") when !xml.IsEmptyElement:
                    awaitsValue = !(xml.Read() && xml.HasValue) && awaitsValue;
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e" || awaitsValue:
                    return cell;
            }
        }

        return null;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, string name, long maxBytes)
    {
        var sheet = new Sheet($"{name}, sheet {Spelling.Quote(reader.Name)}", "row", []);
        for (int line = 1; reader.Read(); line++)
        {
            // As CSV, even an empty cell would take a byte.
            if ((long)line * Math.Max(1, reader.FieldCount) > maxBytes)
            {
                throw new LimitException(Invariant($"{sheet.Name} spans more than {maxBytes} cells. Delete its stray cells, or raise the limit with --max-file-size."));
            }

            var cells = new string[reader.FieldCount];
            for (int column = 0; column < reader.FieldCount; column++)
            {
                cells[column] = Text(reader.GetValue(column));
            }

            sheet.Add(line, cells);
        }

        return sheet;
    }

    private static string Text(object? value) => value switch
    {
        // A fourth decimal shows that the point does not group thousands.
        double number => NumberText.Format(number) is var text && text is [.., '.', _, _, _] ? text + "0" : text,
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        _ => Invariant($"{value}"),
    };
}
