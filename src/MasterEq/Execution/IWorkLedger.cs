namespace MasterEq.Execution;

/// <summary>Keeps finished units of work, so that a run can resume or be shared out. Safe on several threads.</summary>
internal interface IWorkLedger
{
    /// <summary>The ledger of a named part of this work.</summary>
    IWorkLedger Part(string name);

    /// <summary>Whether this process is to compute the unit.</summary>
    bool Owns(int unit);

    /// <summary>The unit's stored result, if it has one.</summary>
    byte[]? Find(int unit);

    void Save(int unit, byte[] result);
}
