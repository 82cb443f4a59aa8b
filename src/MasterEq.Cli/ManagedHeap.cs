using MasterEq.Numerics;

namespace MasterEq.Cli;

/// <summary>Puts the start of the managed heap on huge pages. It affects the whole process, so the libraries leave it to the tool.</summary>
internal static class ManagedHeap
{
    private const long SmallObjects = 32 << 20, LargeObjects = 192 << 20, Advised = 8L << 30;

    public static unsafe void UseHugePages()
    {
        // The collector commits memory in pieces too small for a huge page, unless it is asked for all of it at once.
        // None is touched before it is used, and collection resumes by itself when this much has been allocated.
        if (OperatingSystem.IsLinux() && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 4 * LargeObjects && GC.TryStartNoGCRegion(SmallObjects + LargeObjects, LargeObjects))
        {
            fixed (byte* first = new byte[1])
            {
                HugePages.Advise(first, Advised);
            }
        }
    }
}
