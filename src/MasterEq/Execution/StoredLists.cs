namespace MasterEq.Execution;

/// <summary>Lists within a stored unit of work: a count, then the items.</summary>
internal static class StoredLists
{
    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read(reader);
        }

        return items;
    }

    public static void WriteDoubles(this BinaryWriter writer, IReadOnlyCollection<double> values) => writer.WriteList(values, writer.Write);

    public static double[] ReadDoubles(this BinaryReader reader) => reader.ReadList(from => from.ReadDouble());
}
