using System.Runtime.InteropServices;

namespace MasterEq.Numerics;

/// <summary>
/// Asks Linux for 2 MB pages. In a virtual machine, touching fresh memory in small pages can take longer than a whole
/// solve on it. A refusal costs only that time.
/// </summary>
internal static unsafe partial class HugePages
{
    public const int Size = 2 << 20;

    private const int AdviseHuge = 14;

    /// <summary>Advises on the whole huge pages from the one that holds an address.</summary>
    public static void Advise(void* start, long bytes)
    {
        if (OperatingSystem.IsLinux())
        {
            _ = MemoryAdvise((nint)start & -Size, (nuint)bytes, AdviseHuge);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int MemoryAdvise(nint address, nuint length, int advice);
}
