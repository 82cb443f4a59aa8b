using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// One species' cumulants on a grid of tilts that spans the likelihood's ridge, for a ladder of abundances. Any census's
/// cumulants follow, to about five decimals a species, by interpolation and addition. Shared by all fits and threads.
/// </summary>
internal sealed class TiltTable
{
    private const int DenseRungs = 32, Stencil = 6;
    private const double RungRatio = 1.15, Depth = 14, FarthestLogTilt = 12;

    // By the binary order of the census's size.
    private static readonly TiltTable?[] Tables = new TiltTable?[32];

    private readonly int[] rungs;
    private readonly Cumulants[]?[] rows;

    private TiltTable(int order)
    {
        var ladder = new int[200];
        int count = 0;
        for (double abundance = 1; abundance < int.MaxValue; abundance = count < DenseRungs ? abundance + 1 : abundance * RungRatio)
        {
            ladder[count++] = (int)abundance;
        }

        rungs = ladder[..count];
        rows = new Cumulants[count][];

        // Up to y ≈ ln J the ancestors number about J y e^(−y), so there the grid is nearly even in y; beyond, it is even in ln y.
        var grid = new double[200];
        double fineUpTo = (order * Math.Log(2)) + 3;
        count = 0;
        for (double u = -FarthestLogTilt; u < FarthestLogTilt + 3; count++)
        {
            grid[count] = u;
            u += 1 / ((1 / (0.4 + (0.09 * Math.Abs(u - 1)))) + (1.1 * Math.Exp(u) / (1 + Math.Pow(Math.Exp(u) / fineUpTo, 4))));
        }

        LogTilts = grid[..count];
    }

    /// <summary>The grid of ln y. Its two ends lie, for all practical purposes, at m = 1 and at θ = ∞.</summary>
    public double[] LogTilts { get; }

    // Two threads may both make a table or a row; they make the same one.
    public static TiltTable For(int individuals)
    {
        int order = BitOperations.Log2((uint)individuals);
        return Tables[order] ??= new TiltTable(order);
    }

    /// <summary>The cumulants of a whole census at each of <see cref="LogTilts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cumulants[] Sum(List<EtienneLikelihood.AbundanceClass> classes)
    {
        var shares = new double[rungs.Length];
        int rung = rungs.Length - 1;
        foreach ((int abundance, int species) in classes)
        {
            while (rungs[rung] > abundance)
            {
                rung--;
            }

            Share(shares, rung, abundance, species);
        }

        var sums = new Cumulants[LogTilts.Length];
        for (int r = 0; r < shares.Length; r++)
        {
            if (shares[r] != 0)
            {
                Cumulants[] row = rows[r] ??= Row(rungs[r]);
                for (int k = 0; k < sums.Length; k++)
                {
                    sums[k] = sums[k].Plus(row[k], shares[r]);
                }
            }
        }

        return sums;
    }

    // Lagrange's weights for the rungs around an abundance.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Share(double[] shares, int below, int abundance, int species)
    {
        if (rungs[below] == abundance)
        {
            shares[below] += species;
            return;
        }

        int first = Math.Min(below - (Stencil / 2) + 1, rungs.Length - Stencil);
        for (int r = first; r < first + Stencil; r++)
        {
            double above = species, under = 1;
            for (int other = first; other < first + Stencil; other++)
            {
                above *= other == r ? 1 : abundance - rungs[other];
                under *= other == r ? 1 : rungs[r] - rungs[other];
            }

            shares[r] += above / under;
        }
    }

    private Cumulants[] Row(int abundance)
    {
        // The commonest abundances multiply their errors by the most species.
        double depth = abundance <= 8 ? 2 * Depth : Depth;
        var quadrature = new SpeciesQuadrature();
        var row = new Cumulants[LogTilts.Length];
        for (int k = 0; k < row.Length; k++)
        {
            row[k] = quadrature.Integrate(abundance, LogTilts[k], depth, 0);
        }

        return row;
    }
}
