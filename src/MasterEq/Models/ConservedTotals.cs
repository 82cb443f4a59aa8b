namespace MasterEq.Models;

/// <summary>
/// The species that change freely, and how the others follow from them: x = x₀ + Link · (x − x₀)[Free] along every path.
/// </summary>
internal sealed class ConservedTotals
{
    private const double Negligible = 1e-10;

    /// <summary>Finds the totals that no direction changes, by reducing the directions to row echelon form.</summary>
    public ConservedTotals(int species, IEnumerable<double[]> directions)
    {
        List<double[]> pending = [.. directions], basis = [];
        List<int> free = [];
        for (int column = 0; column < species; column++)
        {
            double[]? pivot = null;
            foreach (double[] row in pending)
            {
                pivot = Math.Abs(row[column]) > (pivot is null ? Negligible : Math.Abs(pivot[column])) ? row : pivot;
            }

            if (pivot is null)
            {
                continue;
            }

            pending.Remove(pivot);
            double size = pivot[column];
            pivot = Array.ConvertAll(pivot, entry => entry / size);
            foreach (double[] row in pending.Concat(basis))
            {
                double share = row[column];
                for (int i = 0; share != 0 && i < species; i++)
                {
                    row[i] -= share * pivot[i];
                }
            }

            basis.Add(pivot);
            free.Add(column);
        }

        Free = [.. free];
        Link = new double[species][];
        for (int i = 0; i < species; i++)
        {
            Link[i] = [.. basis.ConvertAll(row => Model.SnapToInteger(row[i]))];
        }
    }

    /// <summary>The indices of the free species: the earliest that can be.</summary>
    public int[] Free { get; }

    /// <summary>For each species, its change per unit of each free species.</summary>
    public double[][] Link { get; }

    /// <summary>The totals that a model's events conserve.</summary>
    public static ConservedTotals Of(ModelStructure structure) => structure.Derived(model =>
        new ConservedTotals(model.SpeciesNames.Length, model.Events.Select(e => Array.ConvertAll(e.Change, jump => (double)jump))));
}
