using MasterEq.Ecology.Communities;
using MasterEq.Execution;

namespace MasterEq.Ecology.Neutrality;

/// <summary>The parametric bootstrap of Al Hammal et al. (2015): is a census less likely than censuses of its own fitted neutral model?</summary>
public static class NeutralityTest
{
    /// <summary>Fits the census, then draws samples from the fit and refits each.</summary>
    /// <exception cref="InputException">The census is empty.</exception>
    public static NeutralityVerdict Run(Census census, NeutralityOptions? options = null, RunControl? control = null)
    {
        options ??= new NeutralityOptions();
        NeutralFit fit = NeutralModel.Fit(census, control);
        var bootstrap = new Bootstrap(census, fit.Best);
        int lower = 0, ties = 0;
        Community.Fold(options.Samples, options.Seed, control ?? RunControl.Default, (random, _) => new Ranking(bootstrap.RankSample(ref random)), sample =>
        {
            lower += sample.Sign < 0 ? 1 : 0;
            ties += sample.Sign == 0 ? 1 : 0;
        });
        return new NeutralityVerdict(fit, options, lower, ties);
    }

    private sealed record Ranking(int Sign) : IStorable<Ranking>
    {
        public static Ranking Read(BinaryReader reader) => new(reader.ReadSByte());

        public void Write(BinaryWriter writer) => writer.Write((sbyte)Sign);
    }
}
