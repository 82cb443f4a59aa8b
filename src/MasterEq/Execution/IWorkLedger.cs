namespace MasterEq.Execution;

/// <summary>Keeps finished units of work, so that a run can resume or be shared out. Safe on several threads.</summary>
internal interface IWorkLedger
{
    /// <summary>Hands work of so many units or stages a ledger of its own. Calls on one ledger come one after another, in the same order in every run.</summary>
    void Begin(int count, Action<IWorkLedger> work);

    /// <summary>The ledger of one stage of this work.</summary>
    IWorkLedger Part(int index);

    /// <summary>Whether this process is to compute the unit.</summary>
    bool Owns(int unit);

    /// <summary>The unit's stored result, if it has one.</summary>
    byte[]? Find(int unit);

    void Save(int unit, byte[] result);
}
