namespace MasterEq.Papers.AlHammal;

/// <summary>The power of the test of neutrality, in general and for three tropical forests.</summary>
internal static class AlHammalPaper
{
    public static Paper Study { get; } = new(
        "al-hammal",
        "Al Hammal, Alonso, Etienne and Cornell (2015). When can species abundance data reveal non-neutrality? PLoS Computational Biology 11, e1004134.",
        [
            new Part("fig1", PowerPanels.BySize),
            new Part("fig2", DominantLimit.Run),
            new Part("fig3", PowerPanels.ByImmigration),
            new Part("fig4", PowerPanels.ByDiversity),
            new Part("table1-bci", context => ForestTables.Run(context, "table1-bci", PublishedRows.Table1.Where(row => row.Forest == PublishedRows.BarroColorado))),
            new Part("table1-others",
                context => ForestTables.Run(context, "table1-others", PublishedRows.Table1.Where(row => row.Forest != PublishedRows.BarroColorado))),
            new Part("table2", context => ForestTables.Run(context, "table2", PublishedRows.Table2)),
            new Part("table3", context => ForestTables.Run(context, "table3", PublishedRows.Table3)),
            new Part("table4", context => ForestTables.Run(context, "table4", PublishedRows.Table4)),
        ]);
}
