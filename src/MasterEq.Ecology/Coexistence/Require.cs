namespace MasterEq.Ecology.Coexistence;

/// <summary>Checks on the arguments of the closed forms.</summary>
internal static class Require
{
    public static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value) ? value : throw new InputException(Invariant($"{name} must be a positive number, not {value}."));

    public static double Within(double value, double least, double most, string name) =>
        value >= least && value <= most ? value : throw new InputException(Invariant($"{name} must be from {least} to {most}, not {value}."));

    public static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw new InputException(Invariant($"{name} must be a finite number, not {value}."));
}
