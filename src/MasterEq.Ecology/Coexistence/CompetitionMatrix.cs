using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Ecology.Coexistence;

/// <summary>The matrix α of a model whose mean field is dNᵢ/dt = rᵢ Nᵢ (1 − Σⱼ αᵢⱼ Nⱼ).</summary>
internal static class CompetitionMatrix
{
    // A linear function gives its slope exactly over any step, and a long one keeps the digits of a small slope.
    private const double LongStep = 1 << 30;
    private const double Tolerance = 1e-9;

    public static int SizeOf(double[,] alpha) => alpha.Length > 0 && alpha.GetLength(0) == alpha.GetLength(1)
        ? alpha.GetLength(0)
        : throw new InputException(Invariant($"A competition matrix is square, but this one has {alpha.GetLength(0)} rows and {alpha.GetLength(1)} columns."));

    public static Model ToModel(double[,] alpha, long maxTerms) => new ModelBuilder().MaxTerms(maxTerms)
        .Parameter("S", SizeOf(alpha)).Parameter("a", alpha).Species("N[i]", 1)
        .Equation("N[i]", "N[i] * (1 - sum(j, a[i, j] * N[j]))")
        .Build();

    public static double[,] Of(Model model)
    {
        if (model.Structure.UsesTime)
        {
            throw new InputException("Niche differences need rates that do not depend on time.");
        }

        int n = model.Species.Count;
        Func<double[], double[]> perCapita = PerCapitaGrowth(model);
        double[] ones = [.. Enumerable.Repeat(1.0, n)], atOnes = perCapita(ones);
        double[][] effects =
            [.. ones.Select((_, j) => perCapita([.. ones[..j], 1 + LongStep, .. ones[(j + 1)..]]).Select((far, i) => (atOnes[i] - far) / LongStep).ToArray())];
        double[] growth = [.. atOnes.Select((rate, i) => rate + effects.Sum(effect => effect[i]))];
        foreach (double scale in (double[])[0.01, 7, 5000])
        {
            double[] state = [.. ones.Select((_, j) => scale * (1 + Math.Sqrt(j + 2)))], found = perCapita(state);
            for (int i = 0; i < n; i++)
            {
                double[] terms = [growth[i], .. effects.Select((effect, j) => -effect[i] * state[j])];
                if (!(Math.Abs(found[i] - terms.Sum()) <= Tolerance * terms.Sum(Math.Abs)))
                {
                    throw new InputException(
                        $"Niche differences need Lotka-Volterra competition, but the per capita growth of '{model.Species[i]}' is not linear in the abundances.");
                }
            }
        }

        var alpha = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            Require.Positive(growth[i], $"The growth rate of '{model.Species[i]}' when it is rare and alone");
            for (int j = 0; j < n; j++)
            {
                alpha[i, j] = effects[j][i] / growth[i];
            }
        }

        return alpha;
    }

    private static Func<double[], double[]> PerCapitaGrowth(Model model)
    {
        ModelStructure structure = model.Structure;
        var tape = new Tape(
            structure.Events.Length == 0 ? structure.Equations : model.Species.Select((_, i) => Expr.Sum(structure.Events.Select(e => e.Change[i] * e.Rate))));
        double[] registers = tape.Bind(model.ParameterValues);
        return state =>
        {
            tape.Run(registers, model.ParameterValues, state, 0);
            return [.. state.Select((abundance, i) => registers[tape.Outputs[i]] / abundance)];
        };
    }
}
