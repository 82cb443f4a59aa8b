namespace MasterEq.Numerics.Elimination;

/// <summary>Solves systems with a <see cref="RateMatrix"/> M, all of whose states lead to an exit, keeping small entries' digits.</summary>
internal interface IRateSolver : IDisposable
{
    string Method { get; }

    /// <summary>The estimated relative error of an entry of the solutions so far.</summary>
    double Error { get; }

    /// <summary>A sum of entries that is less than this share of the whole solution may have lost digits to underflow.</summary>
    double Floor { get; }

    /// <summary>Replaces non-negative b by x, where x M = b: the time spent in each state, starting from b.</summary>
    void SolveLeft(WideDouble[] vector);
}
