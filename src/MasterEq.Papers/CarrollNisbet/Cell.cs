using MasterEq.Ecology.Hierarchies;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>A cell of Table 1, before rounding: ND₂ = column/20 and RFD₂ = 1/(1 − row/20).</summary>
internal sealed record Cell(int Row, int Column)
{
    /// <summary>The table's 16 cells, from the top row down.</summary>
    public static IReadOnlyList<Cell> All { get; } =
        [.. from row in Enumerable.Range(0, 5).Reverse() from column in Enumerable.Range(0, 5) where row <= Math.Max(1, column) select new Cell(row, column)];

    public double NicheDifference => Column / 20.0;

    public double FitnessDifference => 20.0 / (20 - Row);

    /// <summary>The slowest speciation takes far more events than a run is allowed by default.</summary>
    public HierarchyModel Model => new() { Eta = (20 - Column) * (20 - Row) / 400.0, Beta = (20.0 - Column) / (20 - Row), MaxEvents = long.MaxValue };

    public string Label => Invariant($"η = {Model.Eta:0.00}, β = {Model.Beta:0.00}");
}
