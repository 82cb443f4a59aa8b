using System.Globalization;
using System.Text;

namespace MasterEq.Formats.Censuses;

/// <summary>What a column's name says that it holds.</summary>
internal enum ColumnRole
{
    Unknown,
    Species,
    Genus,
    Count,
    Site,
    Total,

    /// <summary>A measure of abundance that is not a count.</summary>
    Cover,

    /// <summary>A property of an individual, a species or a site.</summary>
    Attribute,
}

/// <summary>The words that people put at the heads of columns, in any letter case and with any punctuation.</summary>
internal static class HeaderWords
{
    private const int MostListed = 8;

    private static readonly Dictionary<string, ColumnRole> Roles = Tabulate(
        (ColumnRole.Species, "species speciesname speciescode speciesid sp spp spcode spname taxon taxa taxonname taxonid name scientificname latin latinname "
            + "binomial commonname morphospecies otu otuid asv asvid art artname espece espèce especie espécie especies specie soort"),
        (ColumnRole.Genus, "genus gattung genre genero género"),
        (ColumnRole.Count, "count counts abundance abundances abund n number num individuals individualcount numberofindividuals noofindividuals nind freq frequency "
            + "stems trees reads anzahl effectif nombre abondance abundancia abundância cantidad aantal"),
        (ColumnRole.Site,
            "run site sites siteid sitename sitecode plot plots plotid plotname quadrat quadratid subplot sample sampleid station transect location locality "
            + "standort parcelle parcela sitio"),
        (ColumnRole.Total, "total totals sum sums subtotal grandtotal rowtotal rowsum rowsums colsums all allspecies allsites allplots overall "
            + "gesamt summe insgesamt somme totale totaal suma soma"),
        (ColumnRole.Cover, "cover percentcover pctcover coverpercent coverage percent percentage pct biomass density basalarea relativeabundance relabundance "
            + "proportion deckung recouvrement cobertura"),
        (ColumnRole.Attribute, "id no nr index row rank tag treeid stemid stemtag individual individualid dbh diameter height length mass weight size age sex status "
            + "x y gx gy lat latitude lon long longitude elevation altitude depth area ph year month day date time census replicate observer family habitat "
            + "treatment note notes comment comments remarks richness"));

    public static ColumnRole RoleOf(string name)
    {
        // A unit in brackets says nothing of the role, except that a percentage is no count.
        ColumnRole role = Roles.GetValueOrDefault(Key(name.Split('(', '[')[0]));
        return role is ColumnRole.Count or ColumnRole.Unknown && name.Contains('%') ? ColumnRole.Cover : role;
    }

    /// <summary>Whether a row's label marks it as a total: "Total", "Sum:", "Total trees", "Plot 1 total".</summary>
    public static bool IsTotal(string label) => label.Length is > 2 and < 40 && (RoleOf(label) == ColumnRole.Total
        || label.StartsWith("total ", StringComparison.OrdinalIgnoreCase) || label.EndsWith(" total", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a name is like "plot 3", "count_2005" or a bare number: a name for a site or a survey, and not for a species.</summary>
    public static bool NamesSite(string name) =>
        Key(name).TrimEnd("0123456789".ToCharArray()) is var stem && (stem.Length == 0 || Roles.GetValueOrDefault(stem) is ColumnRole.Site or ColumnRole.Count);

    /// <summary>How many of species, count and site a row names.</summary>
    public static int Score(SheetRow row)
    {
        bool species = false, count = false, site = false;
        foreach (string cell in row.Cells)
        {
            ColumnRole role = cell.Length < 40 ? RoleOf(cell) : ColumnRole.Unknown;
            (species, count, site) = (species || role == ColumnRole.Species, count || role is ColumnRole.Count or ColumnRole.Cover, site || role == ColumnRole.Site);
        }

        return (species ? 1 : 0) + (count ? 1 : 0) + (site ? 1 : 0);
    }

    /// <summary>The index of a name, or else of a number from 1; null if it is neither.</summary>
    public static int? Find(string wanted, List<string> names)
    {
        string tidy = SheetRow.Tidy(wanted);
        int index = names.IndexOf(tidy) is >= 0 and int exact ? exact : names.FindIndex(name => name.Equals(tidy, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : int.TryParse(tidy, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count ? number - 1 : null;
    }

    /// <summary>The first few names, in quotes.</summary>
    public static string Listed(List<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(Spelling.Quote)) + (names.Count > MostListed ? Invariant($" and {names.Count - MostListed} more") : "");

    private static string Key(string name)
    {
        var key = new StringBuilder();
        foreach (char c in name)
        {
            if (char.IsLetterOrDigit(c))
            {
                key.Append(char.ToLowerInvariant(c));
            }
        }

        return key.ToString();
    }

    private static Dictionary<string, ColumnRole> Tabulate(params ReadOnlySpan<(ColumnRole Role, string Words)> lists)
    {
        Dictionary<string, ColumnRole> roles = [];
        foreach ((ColumnRole role, string words) in lists)
        {
            foreach (string word in words.Split(' '))
            {
                roles.Add(word, role);
            }
        }

        return roles;
    }
}
