namespace MasterEq.Ecology.Communities;

/// <summary>Means and standard errors over the final states of an ensemble's runs.</summary>
public sealed class CommunityEnsemble
{
    private readonly SeriesEstimate preston = new(), cumulative = new(), ranks = new();
    private readonly Dictionary<string, Estimate> measures = [];
    private readonly Dictionary<string, SeriesEstimate> series = [];
    private int[] grid = [1];

    internal CommunityEnsemble()
    {
    }

    /// <summary>The number of runs.</summary>
    public int Runs => Richness.Count;

    /// <summary>The events of all runs together.</summary>
    public long Events { get; private set; }

    /// <summary>The number of species.</summary>
    public Estimate Richness { get; private set; }

    /// <summary>The number of individuals.</summary>
    public Estimate Individuals { get; private set; }

    /// <summary>Shannon's index.</summary>
    public Estimate Shannon { get; private set; }

    /// <summary>Simpson's diversity, 1 − Σ p².</summary>
    public Estimate Simpson { get; private set; }

    /// <summary>Species by octave, as in <see cref="Census.Preston"/>.</summary>
    public IReadOnlyList<Estimate> Preston => preston.Points;

    /// <summary>The abundances at which <see cref="Cumulative"/> is given.</summary>
    public IReadOnlyList<int> CumulativeAbundances => grid;

    /// <summary>The number of species with at most each of <see cref="CumulativeAbundances"/>.</summary>
    public IReadOnlyList<Estimate> Cumulative => cumulative.Points;

    /// <summary>The abundance of the commonest species, the second commonest, and so on; a run with too few species counts as 0.</summary>
    public IReadOnlyList<Estimate> RankAbundance => ranks.Points;

    /// <summary>The mean of each of <see cref="CommunityRun.Measures"/>, over the runs in which it is defined.</summary>
    public IReadOnlyDictionary<string, Estimate> Measures => measures;

    /// <summary>The mean of each of <see cref="CommunityRun.Series"/>; at each point, over the runs that reach and define it.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Estimate>> Series => series.ToDictionary(entry => entry.Key, entry => entry.Value.Points);

    internal void Add(CommunityRun run)
    {
        Events += run.Events;
        Add(run.Census);
        foreach ((string name, double value) in run.Measures)
        {
            measures[name] = measures.GetValueOrDefault(name).Add(value);
        }

        foreach ((string name, IReadOnlyList<double> curve) in run.Series)
        {
            series.TryAdd(name, new SeriesEstimate());
            series[name].Add(curve, double.NaN);
        }
    }

    private void Add(Census census)
    {
        Richness = Richness.Add(census.Richness);
        Individuals = Individuals.Add(census.Individuals);
        Shannon = Shannon.Add(census.Shannon);
        Simpson = Simpson.Add(census.Simpson);
        if (census.Richness > 0 && census.Span[0] > grid[^1])
        {
            grid = AbundanceGrid.Covering(census.Span[0]);
        }

        preston.Add(census.Preston(), 0);
        cumulative.Add(Array.ConvertAll(grid, abundance => (double)census.SpeciesUpTo(abundance)), census.Richness);
        ranks.Add(Array.ConvertAll(census.Span.ToArray(), abundance => (double)abundance), 0);
    }
}
