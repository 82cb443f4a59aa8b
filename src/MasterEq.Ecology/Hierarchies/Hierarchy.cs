using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>Simulates Carroll and Nisbet's (2015) competitive hierarchy.</summary>
public static class Hierarchy
{
    /// <summary>Simulates an ensemble.</summary>
    /// <exception cref="InputException">A parameter is outside its range, or a run passes a limit.</exception>
    public static HierarchyResult Simulate(HierarchyModel model, CommunityOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        var differences = new HierarchyDifferences(model);
        Dictionary<int, int> runsByRichness = [];
        Estimate niche = default, fitness = default;
        CommunityEnsemble ensemble = Community.Simulate(model, CommunityOptions.Observing(options, run =>
        {
            int species = run.Census.Richness;
            runsByRichness[species] = runsByRichness.GetValueOrDefault(species) + 1;
            (niche, fitness) = (niche.Add(differences.At(species).Niche), fitness.Add(differences.At(species).Fitness));
        }), control);

        double[] richness =
            [.. Enumerable.Range(0, runsByRichness.Keys.Max() + 1).Select(species => (double)runsByRichness.GetValueOrDefault(species) / ensemble.Runs)];
        IReadOnlyList<Estimate> lifetimes = ensemble.Series[HierarchyRun.LifetimeSeries];
        int points = lifetimes[0].Count == 0 ? 0 : Math.Min(lifetimes.Count, lifetimes.TakeWhile(share => share.Mean < 1).Count() + 1);
        return new HierarchyResult(ensemble)
        {
            RichnessDistribution = richness,
            NicheDifference = niche,
            FitnessDifference = fitness,
            Lifetimes = LifetimeTally.Grid(model.Lambda)[..points],
            LifetimeDistribution = [.. lifetimes.Take(points)],
            Caveat = differences.Caveat(richness),
        };
    }

    /// <summary>Every species' abundance at the model's times, in the first run of the ensemble with this seed. Species come in order of origin.</summary>
    /// <exception cref="InputException">The model has no times, or a parameter outside its range.</exception>
    public static IReadOnlyList<SpeciesTrajectory> Trajectory(HierarchyModel model, long seed = 1, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Check();
        if (model.Times is null)
        {
            throw new InputException("A trajectory needs times at which to record the species, such as --times 0:1:1000.");
        }

        Dictionary<HierarchySpecies, SpeciesTrajectory> seen = [];
        var random = new Xoshiro256(seed, 0);
        new HierarchyRun(model with { Duration = null, Lifetimes = null }, control ?? RunControl.Default) { Observer = Record }.Simulate(ref random);
        return [.. seen.Values.OrderBy(species => species.Number)];

        void Record(HierarchySimulator community)
        {
            int[] abundances = community.Abundances();
            for (int rank = 0; rank < abundances.Length; rank++)
            {
                HierarchySpecies species = community.SpeciesAt(rank);
                (seen.GetValueOrDefault(species) ?? (seen[species] = new SpeciesTrajectory(species))).Add(community.Time, abundances[rank]);
            }
        }
    }
}
