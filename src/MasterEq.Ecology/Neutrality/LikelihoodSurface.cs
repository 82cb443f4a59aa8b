namespace MasterEq.Ecology.Neutrality;

/// <summary>The log-likelihood on a grid, to about a tenth of a unit: enough to draw it.</summary>
internal static class LikelihoodSurface
{
    private const double Spacing = 0.04;

    /// <summary>Values[i, j] at (thetas[i], ms[j]). Both grids rise, m is below 1, and the census has at least two individuals.</summary>
    public static double[,] Over(Census census, double[] thetas, double[] ms)
    {
        var likelihood = new EtienneLikelihood(census);
        double[] wanted = Array.ConvertAll(ms, m => Math.Log(EtienneLikelihood.Immigration(m, census.Individuals)));

        // Slices so close that ln I falls by no more than the spacing from one to the next.
        List<(double LogTilt, Cumulants Species)> slices = [];
        double logTilt = Math.Log(thetas[0] + census.Richness) - wanted[^1] - Spacing;
        do
        {
            Cumulants species = new TiltSlice(likelihood, logTilt).Species;
            slices.Add((logTilt, species));
            logTilt += Spacing * species.Mean / species.Variance;
        }
        while (slices.Count < 2 || LogImmigration(thetas[^1], slices.Count - 1) > wanted[0]);

        var values = new double[thetas.Length, ms.Length];
        for (int i = 0; i < thetas.Length; i++)
        {
            for (int j = ms.Length - 1, k = 1; j >= 0; j--)
            {
                while (k < slices.Count - 1 && LogImmigration(thetas[i], k) > wanted[j])
                {
                    k++;
                }

                double share = (wanted[j] - LogImmigration(thetas[i], k)) / (LogImmigration(thetas[i], k - 1) - LogImmigration(thetas[i], k));
                values[i, j] = double.Lerp(Height(thetas[i], k), Height(thetas[i], k - 1), share);
            }
        }

        return values;

        double LogImmigration(double theta, int k) => Math.Log(theta + slices[k].Species.Mean) - slices[k].LogTilt;

        double Height(double theta, int k) => likelihood.Roughly(theta, Math.Exp(slices[k].LogTilt), slices[k].Species);
    }
}
