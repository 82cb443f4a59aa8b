namespace MasterEq.Proofs;

/// <summary>A check too slow for the tests. Every class that implements this is offered by its name.</summary>
internal interface IProof
{
    string Name { get; }

    /// <summary>Its arguments and what it shows, in one line.</summary>
    string Usage { get; }

    /// <summary>Prints its findings, and returns whether it passed.</summary>
    bool Run(string[] arguments);
}
