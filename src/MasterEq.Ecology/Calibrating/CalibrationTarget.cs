namespace MasterEq.Ecology.Calibrating;

/// <summary>The three figures of a census that a model is to match.</summary>
public sealed class CalibrationTarget
{
    /// <summary>A target from its figures. The richness may be a mean over several censuses.</summary>
    /// <exception cref="InputException">No census has these figures, or they leave the parameters undetermined.</exception>
    public CalibrationTarget(int individuals, double richness, double shannon)
    {
        if (!(richness > 1 && richness < individuals))
        {
            throw new InputException(Invariant(
                $"Calibration needs more than one species and fewer species than individuals, not {richness} among {individuals}."));
        }

        if (!(shannon > 0 && shannon <= Math.Log(richness) + 1e-9))
        {
            throw new InputException(
                Invariant($"With {richness} species, Shannon's index, in natural logarithms, lies between 0 and {Math.Log(richness):G5}; {shannon} does not."));
        }

        (Individuals, Richness, Shannon) = (individuals, richness, shannon);
    }

    /// <summary>The community's size J.</summary>
    public int Individuals { get; }

    /// <summary>The number of species.</summary>
    public double Richness { get; }

    /// <summary>Shannon's index.</summary>
    public double Shannon { get; }

    /// <summary>The figures of a census.</summary>
    /// <exception cref="InputException">The census has one species, or only singletons.</exception>
    public static CalibrationTarget Of(Census census)
    {
        ArgumentNullException.ThrowIfNull(census);
        return new CalibrationTarget(census.Individuals, census.Richness, census.Shannon);
    }
}
