using System.Runtime.InteropServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>Uninitialised, aligned memory outside the managed heap: factors can outgrow an array, and must be freed promptly.</summary>
internal sealed unsafe partial class NativeBuffer : SafeHandle
{
    private const int CacheLine = 64, HugePage = 2 << 20, AdviseHugePages = 14;

    public NativeBuffer(long bytes)
        : base(0, ownsHandle: true)
    {
        bool huge = bytes >= 2 * HugePage && OperatingSystem.IsLinux();
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)(huge ? HugePage : CacheLine)));
        if (huge)
        {
            // Faulting a factor in by small pages takes about as long as computing it. A refusal costs only that time.
            _ = Advise(handle, (nuint)bytes, AdviseHugePages);
        }
    }

    public override bool IsInvalid => handle == 0;

    public void* Start => (void*)handle;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
