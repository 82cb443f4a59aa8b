namespace MasterEq.Formats.Censuses;

/// <summary>Reads censuses from CSV, TSV and other delimited text, and from Excel workbooks.</summary>
public static class CensusFile
{
    /// <summary>Reads a file. Its format, encoding, delimiter, header and layout are recognised from its content.</summary>
    /// <exception cref="InputException">The file is unreadable, wrong or ambiguous. The message names the place and the option that settles it.</exception>
    public static CensusReading Read(string path, CensusFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new CensusFileOptions();
        return Read(TextFile.ReadBytes(path, options.MaxFileBytes), path, options);
    }

    internal static CensusReading Read(byte[] content, string name, CensusFileOptions options)
    {
        Sheet sheet = Workbook.Holds(content) ? Workbook.Read(content, name, options)
            : options.Sheet is null ? TextSheet.Split(TextFile.Decode(content, name).Text, name, options.Delimiter)
            : throw new InputException($"{name} is not a workbook, so --sheet does not apply.");
        var table = new CensusTable(sheet, options);
        return new Tally(table, new LayoutChoice(table, options).Choose(), options).Count();
    }
}
