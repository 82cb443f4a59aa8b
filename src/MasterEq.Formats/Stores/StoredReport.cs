using MasterEq.Execution;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Stores;

/// <summary>A point of a sweep as a unit of work: all of its report that the whole sweep's report and figure draw on.</summary>
internal sealed record StoredReport(Report Report) : IStorable<StoredReport>
{
    private enum Kind : byte
    {
        Empty,
        Number,
        Wide,
        Whole,
        Flag,
        Text,
    }

    /// <summary>A point that a limit refused or cut short is left open, so that a run with a higher limit solves it. Such a shortfall names its option.</summary>
    public bool IsFinal => !Report.IsPastLimit && Report.Shortfall?.Contains(RunDescription.LimitPrefix, StringComparison.Ordinal) != true;

    public static StoredReport Read(BinaryReader reader)
    {
        Fields fields = [];
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            fields.Add(reader.ReadString(), new RawJson(reader.ReadBytes(reader.Read7BitEncodedInt())));
        }

        Table? table = reader.ReadBoolean() ? new(reader.ReadList(from => from.ReadString()), reader.ReadList(from => from.ReadList(ReadCell))) : null;
        return new(new Report
        {
            Fields = fields,
            Table = table is null ? null : () => table,
            Headlines = reader.ReadList(from => new Headline(from.ReadString(), ReadWide(from), from.ReadDouble(), from.ReadDouble())),
            Warnings = reader.ReadList(from => from.ReadString()),
            Shortfall = (string?)ReadCell(reader),
            IsPastLimit = reader.ReadBoolean(),
        });
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Report.Fields.ToList(), field =>
        {
            byte[] json = JsonOutput.Freeze(field.Value).Utf8;
            writer.Write(field.Key);
            writer.Write7BitEncodedInt(json.Length);
            writer.Write(json);
        });
        writer.Write(Report.Table is not null);
        if (Report.Table?.Invoke() is { } table)
        {
            writer.WriteList(table.Columns, writer.Write);
            writer.WriteList(table.Rows.ToList(), row => writer.WriteList(row, cell => WriteCell(writer, cell)));
        }

        writer.WriteList(Report.Headlines.ToList(), headline =>
        {
            writer.Write(headline.Name);
            WriteWide(writer, headline.Value);
            writer.Write(headline.Low);
            writer.Write(headline.High);
        });
        writer.WriteList(Report.Warnings, writer.Write);
        WriteCell(writer, Report.Shortfall);
        writer.Write(Report.IsPastLimit);
    }

    private static object? ReadCell(BinaryReader reader) => (Kind)reader.ReadByte() switch
    {
        Kind.Number => reader.ReadDouble(),
        Kind.Wide => ReadWide(reader),
        Kind.Whole => reader.Read7BitEncodedInt64(),
        Kind.Flag => reader.ReadBoolean(),
        Kind.Text => reader.ReadString(),
        _ => (object?)null,
    };

    private static void WriteCell(BinaryWriter writer, object? cell)
    {
        BinaryWriter Tag(Kind kind)
        {
            writer.Write((byte)kind);
            return writer;
        }

        switch (cell)
        {
            case null: Tag(Kind.Empty); break;
            case double number: Tag(Kind.Number).Write(number); break;
            case WideDouble wide: WriteWide(Tag(Kind.Wide), wide); break;
            case int whole: Tag(Kind.Whole).Write7BitEncodedInt64(whole); break;
            case long whole: Tag(Kind.Whole).Write7BitEncodedInt64(whole); break;
            case bool flag: Tag(Kind.Flag).Write(flag); break;
            default: Tag(Kind.Text).Write(Invariant($"{cell}")); break;
        }
    }

    private static WideDouble ReadWide(BinaryReader reader) => ((WideDouble)reader.ReadDouble()).ScaleB(reader.Read7BitEncodedInt64());

    private static void WriteWide(BinaryWriter writer, WideDouble value)
    {
        long exponent = double.IsFinite(value.Abs().Log10) ? value.Exponent : 0;
        writer.Write(value.ScaleB(-exponent).ToDouble());
        writer.Write7BitEncodedInt64(exponent);
    }
}
