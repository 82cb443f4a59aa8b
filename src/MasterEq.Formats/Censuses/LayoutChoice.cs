namespace MasterEq.Formats.Censuses;

/// <summary>The columns to read, and how.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Names">The columns that together name a row's species, if rows are species or individuals.</param>
/// <param name="Counts">The columns of counts.</param>
/// <param name="Site">The column that names a row's site, if any.</param>
internal sealed record CensusPlan(CensusLayout Layout, List<CensusColumn> Names, List<CensusColumn> Counts, CensusColumn? Site);

/// <summary>Recognises a table's layout. Where two readings are plausible it refuses, and names the option that settles the matter.</summary>
internal sealed class LayoutChoice
{
    private readonly CensusTable table;
    private readonly CensusFileOptions options;
    private readonly CensusColumn? site, species, count;

    // The columns that have none of those three roles.
    private readonly List<CensusColumn> numbers, words;

    public LayoutChoice(CensusTable table, CensusFileOptions options)
    {
        (this.table, this.options) = (table, options);
        List<CensusColumn> free = [.. table.Columns];
        (site, species, count) = (Take(options.SiteColumn, "--site-column"), Take(options.SpeciesColumn, "--species-column"),
            Take(options.CountColumn, "--count-column"));
        if (free is [{ Name: "" or "X" or "Unnamed: 0" } first, _, ..] && table.Header is not null && CountsUp(first)
            && (free.Count == 2 || !free[1].IsNumeric || free[1].Role != ColumnRole.Unknown))
        {
            // The row numbers that R and pandas write.
            free.RemoveAt(0);
        }

        site ??= options.Layout == CensusLayout.SpeciesBySite ? null : free.Find(column => column.Role == ColumnRole.Site);
        if (options.Layout is not (CensusLayout.SiteBySpecies or CensusLayout.List))
        {
            List<CensusColumn> named = free.FindAll(column => column.Role == ColumnRole.Species
                && (!column.IsNumeric || column.Name.Length > 3 || !LooksLikeMatrix(free)));
            species ??= named.Find(column => !column.Name.Equals("name", StringComparison.OrdinalIgnoreCase)) ?? named.FirstOrDefault();
        }

        free.RemoveAll(column => column == site || column == species);
        (numbers, words) = (free.FindAll(column => column.IsNumeric), free.FindAll(column => !column.IsNumeric));

        CensusColumn? Take(string? name, string option)
        {
            CensusColumn? column = table.Named(name, option);
            return column is null || free.Remove(column) ? column : throw table.Sheet.Fault($"{option}: {column} is empty, or has another use.");
        }
    }

    private bool HasCountColumn => count is not null || table.Columns.Exists(column => column.Role is ColumnRole.Count or ColumnRole.Cover);

    public CensusPlan Choose() => (options.Layout ?? Recognise()) switch
    {
        CensusLayout.Counts => new(CensusLayout.Counts, Names(), [Count()], site),
        CensusLayout.List => new(CensusLayout.List, [], ListColumns(), site),
        CensusLayout.Individuals => new(CensusLayout.Individuals, Names(), [], site),
        CensusLayout.SpeciesBySite => new(CensusLayout.SpeciesBySite, Names(), MatrixColumns(), null),
        _ => new(CensusLayout.SiteBySpecies, [], MatrixColumns(), site ?? SiteLabels()),
    };

    private static bool LooksLikeMatrix(List<CensusColumn> columns) => columns.Count(column => column.IsNumeric && column.Role == ColumnRole.Unknown) > 2;

    private CensusLayout Recognise()
    {
        if (species is not null)
        {
            return HasCountColumn ? CensusLayout.Counts : RecogniseNamed();
        }

        // Among many unnamed columns of numbers, "n" is one more species.
        return count is not null || (HasCountColumn && !LooksLikeMatrix(numbers)) ? words.Count > 0 ? CensusLayout.Counts : CensusLayout.List
            : numbers.Count == 0 ? CensusLayout.Individuals
            : table.Header is null ? RecogniseHeadless()
            : numbers.Count == 1 && (site is null || words.Count > 0) ? words.Count > 0 ? RecogniseNamed() : CensusLayout.List
            : RecogniseMatrix();
    }

    // Rows have a species, and no column is called a count.
    private CensusLayout RecogniseNamed()
    {
        List<CensusColumn> candidates = CountCandidates();
        int column = Names()[^1].Index, distinct = table.Rows.DistinctBy(row => (row[column], site is null ? "" : row[site.Index])).Count();
        if (candidates.Count > 0)
        {
            return candidates.Count > 1 || 2 * distinct > table.Rows.Count || table.Header is null ? CensusLayout.Counts : throw table.Sheet.Fault(
                $"most names are repeated, so {candidates[0]} may be a count or a measurement of each individual. Give --count-column {candidates[0].Handle} or --layout individuals.");
        }

        return species is { IsNumeric: true } && table.Columns.Count == 1
            ? throw table.Sheet.Fault($"the numbers in {species} may be counts, or the codes of individuals' species. Give --layout list or --layout individuals.")
            : numbers.Count > 0 && distinct == table.Rows.Count
            ? throw table.Sheet.Fault($"no name is repeated, so {numbers[0]} may be a count. Give --count-column {numbers[0].Handle} or --layout individuals.")
            : CensusLayout.Individuals;
    }

    private CensusLayout RecogniseHeadless() =>
        words.Count == 0 && (numbers.Count == 1 || table.Rows.Count == 1) ? CensusLayout.List
        : numbers.Count == 1 ? CensusLayout.Counts
        : throw table.Sheet.Fault(table.Rows.Find(row => row[numbers[1].Index] != "") ?? table.Rows[0],
            Invariant($"there are {numbers.Count} numeric columns and no header. ")
            + "Choose one with --count-column N, or give --layout list, site-by-species or species-by-site. If a comma is part of a number, as in 1,234, remove it.");

    private CensusLayout RecogniseMatrix()
    {
        CensusColumn first = table.Columns[0];
        bool twoColumns = site is null && numbers.Count == 2 && first.Name != "" && table.Rows.Count > 1;
        if (twoColumns || (site is null && 2 * numbers.Count(column => HeaderWords.NamesSite(column.Name)) > numbers.Count))
        {
            throw table.Sheet.Fault($"the numeric columns {CensusColumn.Listed(numbers)} may be species, sites or different measures. "
                + "Choose one with --count-column NAME, or give --layout site-by-species or --layout species-by-site.");
        }

        if (site is null && first is { IsNumeric: true, Name: not "" } && words.Count == 0 && table.Rows.Count > 2 && (CountsUp(first) || Rises(first)))
        {
            throw table.Sheet.Fault($"{first} may number the sites, or be a species. Give --site-column {first.Handle}, or --layout site-by-species to count it.");
        }

        return numbers.Find(column => column.Role is ColumnRole.Attribute or ColumnRole.Site or ColumnRole.Cover) is { } odd
            ? throw table.Sheet.Fault($"{odd} may not be a species. Leave it out with --ignore-column {odd.Handle}, or give --layout site-by-species to count it. "
                + "If rows are individuals, give --species-column NAME.")
            : CensusLayout.SiteBySpecies;
    }

    private List<CensusColumn> Names()
    {
        List<CensusColumn> candidates = words.FindAll(column => column.Role is ColumnRole.Unknown or ColumnRole.Genus);
        CensusColumn name = species ?? (candidates is [var only] ? only : table.Columns.Count == 1 ? table.Columns[0] : null)
            ?? (words.Count == 0 && table.Columns[0] != count && options.Layout is not null ? table.Columns[0] : null)
            ?? throw table.Sheet.Fault(
                $"it is not clear which column names the species. Choose one of {CensusColumn.Listed(table.Columns)} with --species-column NAME.");
        numbers.Remove(name);

        // Beside a genus, "species" may be the epithet alone.
        return words.Find(column => column.Role == ColumnRole.Genus && column != name) is { } genus ? [genus, name] : [name];
    }

    // R heads a lone vector "x".
    private List<CensusColumn> CountCandidates() =>
        numbers.FindAll(column => column.Role is ColumnRole.Unknown or ColumnRole.Total or ColumnRole.Cover || (column.Name == "x" && table.Columns.Count == 2));

    private CensusColumn Count()
    {
        if (count is not null)
        {
            return count;
        }

        List<CensusColumn> named = table.Columns.FindAll(column => column.Role == ColumnRole.Count), candidates = named.Count > 0 ? named : CountCandidates();
        if (named.Count == 1)
        {
            // "count" beside "count2" or "count_2010" is no clearer than two unnamed columns.
            candidates = [named[0],
                .. numbers.FindAll(column => column != named[0] && column.Name != "" && HeaderWords.NamesSite(column.Name) && column.Role != ColumnRole.Site)];
        }

        return candidates switch
        {
            [{ Role: ColumnRole.Cover } cover] when options.Scale is null => throw table.Sheet.Fault(
                $"{cover} sounds like cover or biomass, but the likelihood needs counts of individuals. "
                + $"If it does hold counts, give --count-column {cover.Handle}; to convert it, give --scale with the individuals per unit."),
            [var only] => only,
            [] => throw table.Sheet.Fault(
                $"no column of counts was found among {CensusColumn.Listed(table.Columns)}. Give --count-column NAME, or --layout individuals."),
            _ => throw table.Sheet.Fault(Invariant($"there are {candidates.Count} numeric columns, {CensusColumn.Listed(candidates)}. ")
                + "Choose one with --count-column NAME, pool them as sites with --layout species-by-site, or give --layout individuals."),
        };
    }

    private List<CensusColumn> ListColumns() =>
        HasCountColumn ? [Count()]
        : numbers.Count > 0 ? [.. numbers, .. words.FindAll(column => column.Index > numbers[0].Index && table.Header is null)]
        : throw table.Sheet.Fault("there are no numbers to read as a list of counts.");

    private CensusColumn? SiteLabels() => words.Find(column => numbers.Count == 0 || column.Index < numbers[0].Index)
        ?? (table.Header is not null && table.Columns[0].Name == "" ? table.Columns[0] : null);

    private List<CensusColumn> MatrixColumns()
    {
        CensusColumn? labels = options.Layout == CensusLayout.SpeciesBySite ? null : site ?? SiteLabels();
        List<CensusColumn> columns = numbers.FindAll(column => column != labels);
        if (count is not null || columns.Count == 0)
        {
            throw table.Sheet.Fault(count is null ? "there are no columns of counts."
                : "--count-column does not apply to a table of sites; --site NAME chooses a site.");
        }

        return words.Find(column => column.Index > columns[0].Index && column.Role == ColumnRole.Unknown && column.Name != "") is { } odd
            ? throw table.Sheet.Fault($"{odd} stands among the counts, but holds mostly text. Correct it, or leave it out with --ignore-column {odd.Handle}.")
            : columns;
    }

    private bool CountsUp(CensusColumn column)
    {
        double first = CountText.Parse(table.Rows[0][column.Index], false) ?? double.NaN;
        return first is 0 or 1 && table.Rows.Index().All(row => CountText.Parse(row.Item[column.Index], false) == first + row.Index);
    }

    // Counts of one species would seldom rise through six sites.
    private bool Rises(CensusColumn column) => table.Rows.Count >= 6
        && table.Rows.Zip(table.Rows.Skip(1)).All(pair => CountText.Parse(pair.First[column.Index], false) < CountText.Parse(pair.Second[column.Index], false));
}
