using MasterEq.Ecology;
using MasterEq.Ecology.Coexistence;
using MathNet.Numerics.LinearAlgebra;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Ecology.Coexistence;

public class NicheDifferencesTests
{
    [Theory]
    [InlineData(1, 0.72, 0.89, 1)]
    [InlineData(0.02, 0.003, 0.011, 0.05)]
    [InlineData(1, 0.5, 2, 1)]
    [InlineData(1, 1e-9, 3e-9, 1)]
    public void Two_species_follow_Eq_2_and_3(double a11, double a12, double a21, double a22)
    {
        NicheDifferences result = NicheDifferences.Of(new[,] { { a11, a12 }, { a21, a22 } });

        AssertClose(
            [Math.Sqrt(a12 * a21 / (a11 * a22)), Math.Sqrt(a21 * a22 / (a11 * a12))],
            [1 - result.NicheDifference!.Value, result.FitnessDifference!.Value],
            1e-7);
    }

    [Fact]
    public void Many_species_match_solving_for_each_set_of_residents()
    {
        var random = new Random(3);
        Matrix<double> alpha = Matrix<double>.Build.Dense(12, 12, (i, j) => i == j ? 1 + random.NextDouble() : 0.1 * random.NextDouble());

        IEnumerable<double> expected = Enumerable.Range(0, 12).Select(i =>
            alpha.RemoveColumn(i).Row(i) * alpha.RemoveColumn(i).RemoveRow(i).Solve(Vector<double>.Build.Dense(11, 1)));

        AssertClose(expected, NicheDifferences.Of(alpha.ToArray()).Sensitivities);
    }

    [Fact]
    public void Neutral_species_have_no_differences()
    {
        NicheDifferences result = NicheDifferences.Of(BuiltInModels.Get("lotka-volterra").With("alpha", 1).With("S", 5).With("K[2]", 100));

        Assert.Equal((0, 1), (result.NicheDifference, result.FitnessDifference));
    }

    [Fact]
    public void What_is_undefined_is_said_to_be()
    {
        NicheDifferences alone = NicheDifferences.Of(new double[,] { { 1 } });
        NicheDifferences excluded = NicheDifferences.Of(new[,] { { 1, 0.8, 0.8 }, { 1.1, 1, 0.8 }, { 1.1, 1.1, 1 } });

        Assert.Equal((1, null), (alone.NicheDifference, alone.FitnessDifference));
        Assert.Equal((null, null), (excluded.NicheDifference, excluded.FitnessDifference));
        Assert.Contains("without species 1", excluded.WhyUndefined);
        AssertRefused(() => NicheDifferences.Of(new double[2, 3]), "square");
        AssertRefused(() => NicheDifferences.Of(new double[2, 2]), "species 1 on itself");
    }

    [Fact]
    public void A_model_gives_its_own_matrix_if_it_is_Lotka_Volterra()
    {
        AssertClose([0.3, 0.4], NicheDifferences.Of(BuiltInModels.Get("competition").With("K", 1e9)).Sensitivities);
        AssertRefused(() => NicheDifferences.Of(BuiltInModels.Get("ricker-pair")), "'A' is not linear");
    }
}
