using System.Runtime.InteropServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>Uninitialised, aligned memory outside the managed heap: factors can outgrow an array, and must be freed promptly.</summary>
internal sealed unsafe class NativeBuffer : SafeHandle
{
    private const int CacheLine = 64;

    public NativeBuffer(long bytes)
        : base(0, ownsHandle: true)
    {
        bool huge = bytes >= HugePages.Size;
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)(huge ? HugePages.Size : CacheLine)));
        if (huge)
        {
            HugePages.Advise(Start, bytes);
        }
    }

    public override bool IsInvalid => handle == 0;

    public void* Start => (void*)handle;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        return true;
    }
}
