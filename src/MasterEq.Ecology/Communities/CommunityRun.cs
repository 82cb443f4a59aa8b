using System.Collections.ObjectModel;
using MasterEq.Execution;

namespace MasterEq.Ecology.Communities;

/// <summary>What one run of a community leaves. NaN marks a value that is undefined in this run.</summary>
public sealed class CommunityRun : IStorable<CommunityRun>
{
    internal CommunityRun(Census census, long events) => (Census, Events) = (census, events);

    /// <summary>The final abundances.</summary>
    public Census Census { get; }

    /// <summary>The number of events, such as births and deaths, that were simulated.</summary>
    public long Events { get; }

    /// <summary>The model's own numbers, such as the run's length, by their JSON keys. The ensemble averages each.</summary>
    public IReadOnlyDictionary<string, double> Measures { get; internal init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The model's own curves, such as diversity through time. The ensemble averages each, point by point.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Series { get; internal init; } = ReadOnlyDictionary<string, IReadOnlyList<double>>.Empty;

    /// <summary>Properties of the final species, such as their traits, in the order of <see cref="Census.Abundances"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Species { get; internal init; } = ReadOnlyDictionary<string, IReadOnlyList<double>>.Empty;

    static CommunityRun IStorable<CommunityRun>.Read(BinaryReader reader) => Read(reader);

    void IStorable<CommunityRun>.Write(BinaryWriter writer) => Write(writer);

    internal static CommunityRun Read(BinaryReader reader) => new(new Census(reader.ReadList(from => from.Read7BitEncodedInt())), reader.ReadInt64())
    {
        Measures = ReadNamed(reader, from => from.ReadDouble()),
        Series = ReadNamed<IReadOnlyList<double>>(reader, from => from.ReadDoubles()),
        Species = ReadNamed<IReadOnlyList<double>>(reader, from => from.ReadDoubles()),
    };

    internal void Write(BinaryWriter writer)
    {
        writer.WriteList(Census.Abundances, writer.Write7BitEncodedInt);
        writer.Write(Events);
        WriteNamed(writer, Measures, writer.Write);
        WriteNamed(writer, Series, writer.WriteDoubles);
        WriteNamed(writer, Species, writer.WriteDoubles);
    }

    private static Dictionary<string, T> ReadNamed<T>(BinaryReader reader, Func<BinaryReader, T> read) =>
        new(reader.ReadList(from => KeyValuePair.Create(from.ReadString(), read(from))));

    private static void WriteNamed<T>(BinaryWriter writer, IReadOnlyDictionary<string, T> named, Action<T> write) => writer.WriteList(named, entry =>
    {
        writer.Write(entry.Key);
        write(entry.Value);
    });
}
