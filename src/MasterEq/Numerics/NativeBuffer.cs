using System.Runtime.InteropServices;

namespace MasterEq.Numerics;

/// <summary>Uninitialised, aligned memory outside the managed heap: it can outgrow an array, costs nothing until touched, and is freed at once for the next step to reuse.</summary>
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
