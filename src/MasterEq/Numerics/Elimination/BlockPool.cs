using System.Numerics;
using System.Runtime.InteropServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>
/// Short-lived blocks of memory. The system's allocator hands large ones back as they are freed, and faulting them in
/// again took a fifth of a factorisation, so those of middling size are kept for reuse. Safe on several threads.
/// </summary>
internal sealed unsafe class BlockPool : IDisposable
{
    private const long SmallestKept = 16 << 10, LargestKept = 4 << 20;

    private readonly List<NativeBuffer> chunks = [];
    private readonly List<nint>?[] free = new List<nint>?[64];
    private readonly Dictionary<nint, NativeBuffer> large = [];
    private long used = LargestKept;

    public void* Rent(long bytes)
    {
        if (bytes < SmallestKept)
        {
            return NativeMemory.Alloc((nuint)bytes);
        }

        lock (chunks)
        {
            if (bytes > LargestKept)
            {
                var own = new NativeBuffer(bytes);
                return (large[(nint)own.Start] = own).Start;
            }

            if (free[SizeClass(bytes)] is [.., nint block] blocks)
            {
                blocks.RemoveAt(blocks.Count - 1);
                return (void*)block;
            }

            long size = 1L << SizeClass(bytes);
            if ((used += size) > LargestKept)
            {
                chunks.Add(new NativeBuffer(LargestKept));
                used = size;
            }

            return (byte*)chunks[^1].Start + used - size;
        }
    }

    public void Return(void* block, long bytes)
    {
        if (bytes < SmallestKept)
        {
            NativeMemory.Free(block);
            return;
        }

        lock (chunks)
        {
            if (large.Remove((nint)block, out NativeBuffer? own))
            {
                own.Dispose();
            }
            else
            {
                (free[SizeClass(bytes)] ??= []).Add((nint)block);
            }
        }
    }

    public void Dispose()
    {
        foreach (NativeBuffer buffer in chunks.Concat(large.Values))
        {
            buffer.Dispose();
        }
    }

    private static int SizeClass(long bytes) => BitOperations.Log2((ulong)bytes - 1) + 1;
}
