using System.Collections;

namespace MasterEq.MasterEquation.States;

/// <summary>A list that is zero outside a stretch of stored values.</summary>
internal sealed class PaddedList<T>(T[] values, int first, int count) : IReadOnlyList<T>
    where T : struct
{
    public int Count => count;

    public T this[int index] =>
        (uint)index >= (uint)count ? throw new ArgumentOutOfRangeException(nameof(index))
        : (uint)(index - first) < (uint)values.Length ? values[index - first]
        : default;

    public IEnumerator<T> GetEnumerator()
    {
        for (int i = 0; i < count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
