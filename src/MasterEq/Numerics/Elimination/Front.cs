namespace MasterEq.Numerics.Elimination;

/// <summary>
/// The shape of a dense, row-major frontal matrix. Pivots come first and the border next, each padded with zeros to a
/// whole number of vectors; the column after the border holds the exit rates. Diagonal entries mean nothing.
/// </summary>
internal readonly struct Front(int pivots, int border)
{
    public const int Alignment = 8;

    public readonly int Pivots = pivots, Border = border, BorderStart = Pad(pivots), Width = Pad(pivots) + Pad(border + 1);

    public int ExitColumn => BorderStart + Border;

    /// <summary>The rows, padded to whole tiles of the product kernel.</summary>
    public int Rows => BorderStart + ((Border + 3) & ~3);

    public static int Pad(int count) => (count + Alignment - 1) & -Alignment;
}

/// <summary>The dense arithmetic of the multifrontal method, in one kind of number.</summary>
internal unsafe interface IFrontArithmetic<T>
    where T : unmanaged
{
    /// <summary>The factor by which rates are raised inside a front.</summary>
    static abstract double Lift { get; }

    /// <summary>Eliminates the pivots: their rows become chances, their columns final rates, and the rest the update.</summary>
    static abstract void Eliminate(T* entries, Front front, T* pivots, int threads);

    /// <summary>target += factor × row. Both may be read, and the target rewritten, up to one vector past the end.</summary>
    static abstract void AddScaled(T* target, T factor, T* row, int length);

    /// <summary>The scalar product. Both may be read up to one vector past the end.</summary>
    static abstract T Dot(T* a, T* b, int length);
}
