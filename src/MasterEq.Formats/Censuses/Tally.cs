using MasterEq.Ecology;

namespace MasterEq.Formats.Censuses;

/// <summary>Adds up a table's counts by species, as a plan says.</summary>
internal sealed class Tally(CensusTable table, CensusPlan plan, CensusFileOptions options)
{
    private readonly Dictionary<string, Species> byName = new(options.CaseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
    private readonly List<Species> all = [];
    private readonly CountReader reader = new(table.Sheet, plan, options);
    private readonly List<string> warnings = [];
    private int nameless;
    private bool sawCaseVariant;

    public CensusReading Count()
    {
        new Totals(table, plan, options).Remove();
        string sites = SelectSite();
        Species[] columns = plan.Layout == CensusLayout.SiteBySpecies ? [.. plan.Counts.Select(column => column.Name == "" ? Add("") : Find(column.Name))] : [];
        foreach (SheetRow row in table.Rows)
        {
            Species? named = plan.Names.Count > 0 ? NameOf(row) : null;
            named?.Abundance += plan.Layout == CensusLayout.Individuals ? 1 : 0;
            for (int i = 0; i < plan.Counts.Count && (named is not null || plan.Names.Count == 0); i++)
            {
                (named ?? (columns.Length > 0 ? columns[i] : Add(""))).Abundance += reader.Read(row, plan.Counts[i]);
            }
        }

        Census census = Round();
        WriteNotes(census);
        WarnOfLookAlikes();
        return new CensusReading(census, plan.Layout, $"{table.Sheet.Name}: {Describe()}{sites}") { Notes = table.Notes, Warnings = warnings };
    }

    private static string Normal(string name) => name.Contains("  ", StringComparison.Ordinal) || name.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? string.Join(' ', name.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)).Replace("\uFFFE", "", StringComparison.Ordinal).Normalize()
        : name;

    private Species Add(string name)
    {
        all.Add(new Species(name));
        return all[^1];
    }

    private Species Find(string name)
    {
        name = Normal(name);
        if (!byName.TryGetValue(name, out Species? species))
        {
            return byName[name] = Add(name);
        }

        species.IsRepeated = true;
        if (species.Name != name && !sawCaseVariant)
        {
            sawCaseVariant = true;
            warnings.Add($"Names that differ only in letter case, such as {Spelling.Quote(species.Name)} and {Spelling.Quote(name)}, were taken for one species. "
                + "Give --case-sensitive to keep them apart.");
        }

        return species;
    }

    private Species? NameOf(SheetRow row)
    {
        string name = plan.Names is [var genus, var epithet] ? $"{row[genus.Index]} {row[epithet.Index]}".Trim() : row[plan.Names[0].Index];
        if (!CountText.IsMissing(name))
        {
            return Find(name);
        }

        nameless++;
        return options.SkipMissing || (plan.Counts.Count > 0 && plan.Counts.TrueForAll(column => row[column.Index] is "" or "0")) ? null : throw table.Sheet.Fault(
            row, $"the species' name in {plan.Names[^1]} is {(name == "" ? "missing" : Spelling.Quote(name))}. Fill it in, or give --skip-missing to leave out all such rows.");
    }

    // Keeps only the chosen site's rows or column, and says what was done.
    private string SelectSite()
    {
        bool inColumns = plan.Layout == CensusLayout.SpeciesBySite, unlabelled = plan is { Layout: CensusLayout.SiteBySpecies, Site: null };
        List<string> labels = inColumns ? plan.Counts.ConvertAll(column => column.Handle)
            : plan.Site is { } site ? table.Rows.ConvertAll(row => row[site.Index])
            : unlabelled ? [.. table.Rows.Select((_, i) => Invariant($"{i + 1}"))]
            : [];
        List<string> sites = [.. labels.Distinct(StringComparer.OrdinalIgnoreCase)];
        string source = plan.Site is null ? "" : $" of {plan.Site}";
        if (options.Site is not { } wanted)
        {
            if (sites.Count > 1 && string.Equals(plan.Site?.Name, "run", StringComparison.OrdinalIgnoreCase))
            {
                warnings.Add(Invariant($"{sites.Count} runs were pooled into one census. If they are separate simulated communities, choose one with --site."));
            }

            return sites.Count > 1 ? Invariant($"; the {sites.Count} sites{source} pooled") : "";
        }

        string chosen = sites.Find(name => name.Equals(SheetRow.Tidy(wanted), StringComparison.OrdinalIgnoreCase)) ?? throw table.Sheet.Fault(sites.Count == 0
            ? "--site needs a column of sites, and none was recognised. Name it with --site-column NAME."
            : $"there is no site {Spelling.Quote(wanted)}.{Spelling.DidYouMean(wanted, sites)} The sites are {HeaderWords.Listed(sites)}.");
        if (!inColumns && !options.SkipMissing && labels.IndexOf("") is >= 0 and int blank)
        {
            throw table.Sheet.Fault(table.Rows[blank], "the site is missing, as below a merged cell. Fill it in, or give --skip-missing to leave out all such rows.");
        }

        int index = 0;
        _ = inColumns ? plan.Counts.RemoveAll(_ => IsOther()) : table.Rows.RemoveAll(_ => IsOther());
        return $"; site {Spelling.Quote(chosen)}{source} alone";

        bool IsOther() => !labels[index++].Equals(chosen, StringComparison.OrdinalIgnoreCase);
    }

    private Census Round()
    {
        var abundances = new int[all.Count];
        double total = 0;
        int lost = 0;
        for (int i = 0; i < abundances.Length; i++)
        {
            double abundance = Math.Round(all[i].Abundance * (options.Scale ?? 1), MidpointRounding.AwayFromZero);
            (abundances[i], total, lost) = ((int)abundance, total + abundance, lost + (abundance == 0 && all[i].Abundance > 0 ? 1 : 0));
        }

        if (options.Scale is double scale)
        {
            warnings.Add(Invariant($"Abundances were multiplied by {scale} and rounded, which left out {lost} species. The fit and the test depend on that factor."));
        }

        return total == 0 ? throw table.Sheet.Fault($"it holds no individuals; it was read as {Describe()}.")
            : total <= options.MaxIndividuals ? new Census(abundances)
            : throw new LimitException(Invariant(
                $"{table.Sheet.Name} holds {total:G10} individuals, past the limit of {options.MaxIndividuals}. Raise it with --max-individuals, or use a sample."));
    }

    private string Describe()
    {
        string names = string.Join(" and ", plan.Names), counts = plan.Counts switch
        {
            [var only] => $"{only}",
            [var first, .., var last] => Invariant($"the {plan.Counts.Count} columns from {Spelling.Quote(first.Handle)} to {Spelling.Quote(last.Handle)}"),
            _ => "no column",
        };
        return plan.Layout switch
        {
            CensusLayout.Counts => $"species in {names}, counts in {counts}",
            CensusLayout.List => $"a list of counts in {counts}",
            CensusLayout.Individuals => $"one row per individual, species in {names}",
            CensusLayout.SiteBySpecies => $"a site-by-species table, species in {counts}",
            _ => $"a species-by-site table, species in {names}, counts in {counts}",
        };
    }

    private void WriteNotes(Census census)
    {
        HashSet<CensusColumn?> used = [.. plan.Names, .. plan.Counts, plan.Site];
        List<CensusColumn> unused = table.Columns.FindAll(column => !used.Contains(column));
        if (unused.Count > 0 && !(plan.Layout == CensusLayout.SpeciesBySite && options.Site is not null))
        {
            table.Notes.Add($"columns not used: {CensusColumn.Listed(unused)}");
        }

        Note(plan.Layout == CensusLayout.Individuals ? 0 : all.FindAll(species => species.IsRepeated).Count, "repeated names added up");
        Note(all.Count - census.Richness, "species with no individuals left out");
        Note(reader.Blanks, "empty cells taken for zeros");
        Note(reader.Missing, "missing counts left out");
        Note(nameless, "rows with no name left out");

        if (reader is { Blanks: > 0, SawZero: true } && !options.SkipMissing)
        {
            warnings.Add(Invariant($"The table has both zeros and empty cells ({reader.Blanks}). The empty ones were taken for zeros; --skip-missing confirms that."));
        }

        void Note(int count, string what) => table.Notes.AddRange(count > 0 ? [Invariant($"{what}: {count}")] : []);
    }

    private void WarnOfLookAlikes()
    {
        Dictionary<string, string> seen = [];
        foreach (string name in byName.Keys)
        {
            string letters = string.Concat(name.Where(char.IsAsciiLetterOrDigit));
            if (letters.Length > 3 && !seen.TryAdd(letters, name))
            {
                warnings.Add(
                    $"{Spelling.Quote(seen[letters])} and {Spelling.Quote(name)} differ only in punctuation or accents, and were taken for different species.");
                return;
            }
        }
    }

    private sealed record Species(string Name)
    {
        public double Abundance { get; set; }

        public bool IsRepeated { get; set; }
    }
}
