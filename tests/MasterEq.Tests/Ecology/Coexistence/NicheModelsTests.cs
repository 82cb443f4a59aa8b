using MasterEq.Ecology;
using MasterEq.Ecology.Coexistence;
using MasterEq.Models;
using MasterEq.Tests.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Ecology.Coexistence;

public class NicheModelsTests
{
    private static readonly double[] Fitness = [1, 1.1, 0.9];
    private static readonly double[,] Effects = { { 0.05, 0.01, 0.02 }, { 0.015, 0.04, 0.005 }, { 0.03, 0.025, 0.06 } };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_Moran_rates_are_Eq_12_with_empty_space_as_one_more_species(bool emptySpace)
    {
        double[] state = emptySpace ? [12, 10, 8, 5] : [12, 10, 8];
        Model model = NicheModels.Moran(3, emptySpace).With("w", Fitness).With("a", Effects);

        AssertClose(model.Structure.Events.Select(e => Eq12(Array.IndexOf(e.Change, -1), Array.IndexOf(e.Change, 1))), model.RatesAt(state));
        Assert.Equal(state.Length * (state.Length - 1), model.Structure.Events.Length);
        Assert.Equal(100, model.InitialCounts().Sum());

        double Eq12(int dead, int born)
        {
            double[] left = [.. state.Select((count, k) => k == dead ? count - 1 : count)];
            double[] offspring = [.. left.Select(
                (count, k) => count * (k == 3 ? 0.9 : Fitness[k] * Math.Exp(-Enumerable.Range(0, 3).Sum(l => Effects[k, l] * left[l]) / Fitness[k])))];
            return state[dead] / state.Sum() * offspring[born] / offspring.Sum();
        }
    }

    [Fact]
    public void Two_of_many_species_are_the_pair_of_the_figures()
    {
        Model local = NicheModels.LocalCommunity(2).With("x", [0.25, 0.75]).With("w[2]", 1.2).With("m[1]", 0.03);

        AssertClose(BuiltInModels.Get("niche-local").With("w2", 1.2).With("m1", 0.03).RatesAt(30, 70).Reverse(), local.RatesAt(30, 70));
        AssertClose(BuiltInModels.Get("niche-moran").RatesAt(30, 70).Reverse(), NicheModels.Moran(2).RatesAt(30, 70));
        AssertClose(BuiltInModels.Get("levins-local").DriftAt(0.3), NicheModels.LevinsLocalCommunity(2).With("x", [0.25, 0.75]).DriftAt(0.3, 0.7)[..1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_Levins_model_is_the_mean_field_of_a_large_community(bool emptySpace)
    {
        const double Sites = 1e9;
        double[] shares = emptySpace ? [0.1, 0.2, 0.3, 0.4] : [0.2, 0.3, 0.5];
        (Func<int, bool, Model> Events, Func<int, bool, Model> Levins)[] pairs =
            [(NicheModels.Moran, NicheModels.LevinsMoran), (NicheModels.Metacommunity, NicheModels.LevinsMetacommunity), (NicheModels.LocalCommunity, NicheModels.LevinsLocalCommunity)];

        Assert.All(pairs, pair => AssertClose(
            Large(pair.Events).DriftAt([.. shares.Select(share => share * Sites)]).Select(flow => flow / Sites), Large(pair.Levins).DriftAt(shares), 1e-6));

        Model Large(Func<int, bool, Model> make) => make(3, emptySpace).With("J", Sites).With("w", Fitness);
    }

    [Fact]
    public void The_neutral_metacommunity_follows_Eq_20() =>
        AssertClose([1e-4 * (0.25 - 0.1)], NicheModels.LevinsMetacommunity(4).With("intra", 0.1).DriftAt(0.1, 0.2, 0.3, 0.4)[..1]);

    [Fact]
    public void The_Ricker_models_follow_Eq_8()
    {
        double[] expected = [10 * ((3 * Math.Exp(-2.5 / 3)) - 1), 20 * ((3 * Math.Exp(-3.5 / 3)) - 1)];

        AssertClose(expected, NicheModels.RickerMeanField(2).DriftAt(10, 20));
        AssertClose(expected, NicheModels.BirthDeath(2).DriftAt(10, 20));
    }

    [Theory]
    [InlineData("logistic", new[] { 100.0 })]
    [InlineData("sis", new[] { 50.0 })]
    [InlineData("levins", new[] { 50.0 })]
    [InlineData("competition-colonisation", new[] { 50.0, 25 })]
    [InlineData("competition", new[] { 70 / 0.88, 60 / 0.88 })]
    [InlineData("lotka-volterra", new[] { 62.5, 62.5, 62.5 })]
    public void A_classic_model_rests_at_its_textbook_equilibrium(string name, double[] equilibrium) =>
        Assert.All(BuiltInModels.Get(name).DriftAt(equilibrium), flow => Assert.Equal(0, flow, 1e-12));
}
