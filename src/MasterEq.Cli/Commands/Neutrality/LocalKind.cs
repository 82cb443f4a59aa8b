using MasterEq.Cli.Frame;
using MasterEq.Ecology.Local;

namespace MasterEq.Cli.Commands.Neutrality;

/// <summary>One of Al Hammal et al.'s models, as a KIND of <c>community</c>, <c>power</c> and <c>calibrate</c>.</summary>
/// <param name="Defaults">The model with its default parameters.</param>
/// <param name="Description">For --help.</param>
/// <param name="Strength">The parameter that measures the departure from neutrality, and its words.</param>
/// <param name="Grid">A sweep of that parameter, for examples.</param>
internal sealed record LocalKind(LocalModel Defaults, string Description, (string Name, string Meaning) Strength, string Grid)
{
    public static LocalKind[] All { get; } =
    [
        new(new HaegemanLoreauModel(), "Mortality that rises with a species' own abundance (Al Hammal et al. 2015, HL)",
            ("gamma", "from 0, neutral, to 1, competition within species alone"), "0:0.25:1"),
        new(new PigolottiCenciniModel(), "Fecundity that falls with a species' own abundance (Al Hammal et al. 2015, PC)",
            ("c", "fecundity falls as exp(-c n/J); 0 is neutral"), "log:0.01:10:4"),
        new(new IntrinsicFitnessModel(), "Random differences in intrinsic fitness (Al Hammal et al. 2015, IF)",
            ("k", "the squared coefficient of variation of fitness; 0 is neutral, and inf leaves one dominant species"), "log:1e-4:1:5"),
    ];

    public (string Name, string Meaning)[] Meanings =>
    [
        ("J", "individuals"),
        ("m", "the share of recruits that are immigrants"),
        Strength,
        ("theta", "the diversity of a log-series pool"),
        ("ST", "the species of an even pool, in place of theta; inf makes every immigrant a new species"),
        ("steps", "generations of J births; unless set, until equilibrium"),
    ];

    /// <summary>The model with the values that were set.</summary>
    public LocalModel With(IEnumerable<Setting> settings) => settings.Aggregate(Defaults, (model, setting) => (LocalModel)model.With(setting.Name, setting.Value));
}
