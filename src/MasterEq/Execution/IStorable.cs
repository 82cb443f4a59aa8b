namespace MasterEq.Execution;

/// <summary>The result of one unit of work. What it writes is part of the stored-run format, and must read back exactly.</summary>
internal interface IStorable<TSelf>
    where TSelf : IStorable<TSelf>
{
    /// <summary>False for a result that a later attempt may better, which is used but not saved.</summary>
    bool IsFinal => true;

    static abstract TSelf Read(BinaryReader reader);

    void Write(BinaryWriter writer);
}
