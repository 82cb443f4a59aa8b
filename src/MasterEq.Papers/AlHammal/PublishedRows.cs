using MasterEq.Ecology.Calibrating;
using MasterEq.Ecology.Local;

namespace MasterEq.Papers.AlHammal;

/// <summary>A forest of Table 5.</summary>
internal sealed record Forest(string Name, CalibrationTarget Figures);

/// <summary>A row of Tables 1–4: a model at its published parameters, and the published power with its interval.</summary>
internal sealed record PublishedRow(Forest Forest, LocalModel Model, double Power, double Low, double High)
{
    public PoolKind Pool => Model.PoolSpecies is null ? PoolKind.LogSeries : PoolKind.Even;

    public double Diversity => Model.PoolSpecies ?? Model.Theta!.Value;

    public string? Misprint { get; init; }
}

/// <summary>The numbers of Tables 1–5.</summary>
internal static class PublishedRows
{
    private const double Endless = double.PositiveInfinity;

    public static Forest BarroColorado { get; } = new("BCI", new(21_058, 232, 4.275));

    public static Forest Pasoh { get; } = new("Pasoh", new(27_955, 672, 5.657));

    public static Forest Lambir { get; } = new("Lambir", new(32_918, 1007, 5.928));

    public static PublishedRow[] Table1 { get; } =
    [
        Logs(BarroColorado, Pc(0.1), 40.04, 0.2398, 0, 0, 0.03),
        Logs(BarroColorado, Pc(1), 38.44, 0.3256, 0.02, 0, 0.04),
        Logs(BarroColorado, Pc(10), 36.15, 0.600, 0, 0, 0.05) with { Misprint = "The table labels this row Pasoh; its parameters give Barro Colorado's figures." },
        Logs(Pasoh, Pc(0.1), 183.2, 0.04686, 0, 0, 0.03),
        Logs(Pasoh, Pc(1), 168.1, 0.06710, 0.01, 0, 0.03),
        Logs(Pasoh, Pc(10), 138.5, 0.1708, 0, 0, 0.03),
        Logs(Lambir, Pc(0.1), 219.4, 0.2641, 0.01, 0, 0.05),
        Logs(Lambir, Pc(1), 217.3, 0.2515, 0.01, 0, 0.03),
        Logs(Lambir, Pc(10), 205.0, 0.4031, 0.01, 0, 0.05),
    ];

    public static PublishedRow[] Table2 { get; } =
    [
        Even(BarroColorado, Pc(0.01731), Endless, 0.0008181, 0.10, 0.05, 0.17),
        Even(Pasoh, Pc(0.1), 1154, 0.00353, 0.06, 0.03, 0.10),
        Even(Pasoh, Pc(0.7523), Endless, 0.001876, 0.20, 0.13, 0.29),
        Even(Lambir, Pc(0.1), 4506, 0.003329, 0.02, 0, 0.05),
        Even(Lambir, Pc(0.2858), Endless, 0.002771, 0.01, 0, 0.05),
    ];

    public static PublishedRow[] Table3 { get; } =
    [
        Logs(BarroColorado, If(1e-4), 40.70, 0.1888, 0, 0, 0.03),
        Logs(BarroColorado, If(1e-4), 57.50, 0.02441, 0.02, 0, 0.06),
        Logs(Lambir, If(1e-4), 221.0, 0.2394, 0.01, 0, 0.05),
        Logs(Lambir, If(1e-4), 361.5, 0.02922, 0.01, 0, 0.05),
    ];

    public static PublishedRow[] Table4 { get; } =
    [
        Even(BarroColorado, If(1e-4), 232, 0.0166, 1, 0.975, 1),
        Even(BarroColorado, If(0.01), 232, 0.134, 1, 0.975, 1),
        Even(BarroColorado, If(1), 232, 0.517, 1, 0.975, 1),
        Even(Pasoh, If(1e-4), 675, 0.0232, 1, 0.976, 1),
        Even(Pasoh, If(0.01), 672, 0.181, 1, 0.976, 1),
        Even(Pasoh, If(1), 672, 0.648, 1, 0.976, 1),
        Even(Lambir, If(1e-4), 1018, 0.0236, 1, 0.981, 1),
        Even(Lambir, If(0.01), 1006, 0.186, 1, 0.976, 1),
        Even(Lambir, If(1), 1006, 0.650, 1, 0.975, 1),
    ];

    private static PigolottiCenciniModel Pc(double c) => new() { C = c };

    private static IntrinsicFitnessModel If(double k) => new() { K = k };

    private static PublishedRow Logs(Forest forest, LocalModel model, double theta, double m, double power, double low, double high) =>
        new(forest, model with { J = forest.Figures.Individuals, Theta = theta, M = m }, power, low, high);

    private static PublishedRow Even(Forest forest, LocalModel model, double species, double m, double power, double low, double high) =>
        new(forest, model with { J = forest.Figures.Individuals, PoolSpecies = species, M = m }, power, low, high);
}
