using CsCheck;
using MasterEq.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MasterEq.Tests.Numerics;

public class LyapunovTests
{
    [Fact]
    public void The_solution_is_recovered_and_the_eigenvalues_match_an_independent_routine() => Gen.Int[1, 24].Holds(
        30,
        n =>
        {
            Matrix<double> a = Matrix<double>.Build.Random(n, n, n) - (3 * Math.Sqrt(n) * Matrix<double>.Build.DenseIdentity(n));
            Matrix<double> root = Matrix<double>.Build.Random(n, n, 100 + n), x = root * root.Transpose();
            double[] found = Lyapunov.Solve(a.ToRowMajorArray(), (-(a * x) - (x * a.Transpose())).ToRowMajorArray(), n);
            Assert.All(x.ToRowMajorArray().Zip(found), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
            System.Numerics.Complex[] values = new RealSchur(a.ToRowMajorArray(), n, withBasis: false).Eigenvalues();
            Assert.All(a.Evd().EigenValues, expected => Assert.Contains(values, value => (value - expected).Magnitude < 1e-10));
        });

    [Fact]
    public void A_cyclic_permutation_which_defeats_the_usual_shifts_gives_the_roots_of_unity()
    {
        double[] cycle = [.. Enumerable.Range(0, 36).Select(at => at % 6 == ((at / 6) + 1) % 6 ? 1.0 : 0)];
        Assert.All(new RealSchur(cycle, 6, withBasis: false).Eigenvalues(), value => Assert.Equal(0, (System.Numerics.Complex.Pow(value, 6) - 1).Magnitude, 1e-12));
    }
}
