namespace MasterEq.Numerics;

/// <summary>Solves A X + X Aᵀ + C = 0 for symmetric C in O(n³), by Bartels and Stewart's method.</summary>
internal static class Lyapunov
{
    /// <summary>X by rows. No two eigenvalues of A may add up to zero.</summary>
    public static double[] Solve(double[] a, double[] c, int n)
    {
        var schur = new RealSchur(a, n, withBasis: true);
        double[] x = Solve(schur, c, n), residual = Dense.Multiply(a, x, n);

        // One refinement restores the digits of entries that are small beside the rest.
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                residual[(i * n) + j] = residual[(j * n) + i] = residual[(i * n) + j] + residual[(j * n) + i] + c[(i * n) + j];
            }
        }

        Dense.AddScaled(x, 1, Solve(schur, residual, n));
        return x;
    }

    private static double[] Solve(RealSchur schur, double[] c, int n)
    {
        double[] t = schur.Triangle, y = Dense.Congruence(schur.Basis, c, n);
        DenseLu[] small = [new(1), new(2), new(4)];
        for (int rowEnd = n, row; rowEnd > 0; rowEnd = row)
        {
            row = BlockStart(rowEnd);
            for (int columnEnd = n, column; columnEnd > row; columnEnd = column)
            {
                column = BlockStart(columnEnd);
                SolveBlock(t, y, n, row..rowEnd, column..columnEnd, small[rowEnd - row + columnEnd - column - 2]);
            }
        }

        return Dense.Congruence(Dense.Transpose(schur.Basis, n), y, n);

        int BlockStart(int end) => end > 1 && t[((end - 1) * n) + end - 2] != 0 ? end - 2 : end - 1;
    }

    /// <summary>Replaces one block of the right-hand side, and its mirror, by the solution, given the blocks below and to the right.</summary>
    private static void SolveBlock(double[] t, double[] y, int n, Range rows, Range columns, DenseLu system)
    {
        (int row, int height) = rows.GetOffsetAndLength(n);
        (int column, int width) = columns.GetOffsetAndLength(n);
        var block = new double[height * width];
        for (int k = 0; k < block.Length; k++)
        {
            (int i, int j) = (row + (k / width), column + (k % width));
            block[k] = -y[(i * n) + j] - Tail(i, j, row + height) - Tail(j, i, column + width);
            for (int m = 0; m < block.Length; m++)
            {
                (int p, int q) = (row + (m / width), column + (m % width));
                system.Matrix[(k * block.Length) + m] = (q == j ? t[(i * n) + p] : 0) + (p == i ? t[(j * n) + q] : 0);
            }
        }

        if (!system.Factor())
        {
            throw new AccuracyException("The Lyapunov equation is singular: two eigenvalues of the Jacobian add up to zero.");
        }

        system.Solve(block);
        for (int k = 0; k < block.Length; k++)
        {
            (int i, int j) = (row + (k / width), column + (k % width));
            y[(i * n) + j] = y[(j * n) + i] = block[k];
        }

        double Tail(int ofT, int ofY, int from) => Dense.Dot(t.AsSpan((ofT * n) + from, n - from), y.AsSpan((ofY * n) + from));
    }
}
