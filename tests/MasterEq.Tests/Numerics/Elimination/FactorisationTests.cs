using System.Runtime.Intrinsics;
using MasterEq.Numerics.Elimination;
using MathNet.Numerics.LinearAlgebra;

namespace MasterEq.Tests.Numerics.Elimination;

public class FactorisationTests
{
    private static readonly int[][] Jumps = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-2, 0]];

    [Theory]
    [InlineData("band")]
    [InlineData("wide band")]
    [InlineData("512-bit")]
    [InlineData("portable")]
    [InlineData("wide")]
    [InlineData("minimum degree")]
    public void Every_elimination_agrees_with_dense_LU(string kind)
    {
        RateMatrix matrix = Grid(19);
        Matrix<double> dense = Matrix<double>.Build.Dense(matrix.Size, matrix.Size, (i, j) => i == j ? matrix.Leaving(i) + 0.25
            : -Enumerable.Range(i * matrix.Slots, matrix.Slots).Where(at => matrix.Target[at] == j).Sum(at => matrix.Rate[at]));
        double[] supply = [.. Enumerable.Range(0, matrix.Size).Select(i => i % 7 * 1.0)];
        WideDouble[] left = [.. supply.Select(entry => (WideDouble)entry)], right = [.. left];

        using Factorisation factors = Factor(kind, matrix, threads: 1);
        factors.SolveLeft(left);
        factors.SolveRight(right);

        Assert.All(dense.Transpose().Solve(CreateVector.Dense(supply)).Index(), entry => Assert.Equal(1, left[entry.Index].ToDouble() / entry.Item, 1e-12));
        Assert.All(dense.Solve(CreateVector.Dense(supply)).Index(), entry => Assert.Equal(1, right[entry.Index].ToDouble() / entry.Item, 1e-12));
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        RateMatrix matrix = Grid(220);
        WideDouble[] Solve(int threads)
        {
            using Factorisation factors = Factor("portable", matrix, threads);
            WideDouble[] vector = [.. matrix.Exit.Select(_ => (WideDouble)1)];
            factors.SolveLeft(vector);
            return vector;
        }

        Assert.Equal(Solve(1), Solve(3));
    }

    private static Factorisation Factor(string kind, RateMatrix matrix, int threads)
    {
        Ordering ordering = kind == "minimum degree" ? MinimumDegree.Order(matrix, 1e9)! : NestedDissection.Order(matrix);
        (EliminationTree tree, RunControl control) = (EliminationTree.Analyse(matrix, ordering, 1e9)!, new() { Threads = threads });
        return kind switch
        {
            "band" => new BandFactorisation<double>(matrix, 38, 19, 0.25),
            "wide band" => new BandFactorisation<WideDouble>(matrix, 38, 19, 0.25),
            "512-bit" => new Multifrontal<double, DoubleFronts<Avx512Lanes, Vector512<double>>>(matrix, tree, 0.25, control),
            "wide" => new Multifrontal<WideDouble, WideFronts>(matrix, tree, 0.25, control),
            _ => new Multifrontal<double, DoubleFronts<PortableLanes, System.Numerics.Vector<double>>>(matrix, tree, 0.25, control),
        };
    }

    // A square lattice with random rates, a tenth of the links missing, and exits from a few states.
    private static RateMatrix Grid(int side)
    {
        var random = new Random(side);
        int[][] points = [.. Enumerable.Range(0, side * side).Select(i => new[] { i / side, i % side })];
        int[] targets = [.. points.SelectMany(point => Jumps.Select(jump => (X: point[0] + jump[0], Y: point[1] + jump[1])))
            .Select(to => (uint)to.X < side && (uint)to.Y < side && random.Next(10) > 0 ? (to.X * side) + to.Y : -1)];
        return new(points.Length, Jumps, [.. points.SelectMany(point => point)], targets, [.. targets.Select(_ => random.NextDouble())], [.. points.Select(_ => random.Next(20) / 19 * 1.0)]);
    }
}
