using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MasterEq.Formats.Results;

/// <summary>Writes <see cref="Fields"/> as one line of JSON, with every number in the shortest form that reads back exactly.</summary>
internal static class JsonOutput
{
    private const int FlushBytes = 1 << 16;

    // The relaxed encoder leaves "λ" and "<" as they are, and still escapes control characters.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Write(Stream stream, Fields fields)
    {
        WriteValue(stream, fields);
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    public static RawJson Freeze(object? value)
    {
        using var bytes = new MemoryStream();
        WriteValue(bytes, value);
        return new(bytes.ToArray());
    }

    private static void WriteValue(Stream stream, object? value)
    {
        using var writer = new Utf8JsonWriter(stream, Options);
        WriteValue(writer, value);
    }

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null: writer.WriteNullValue(); break;
            case double number: WriteNumber(writer, number); break;
            case int number: writer.WriteNumberValue(number); break;
            case long number: writer.WriteNumberValue(number); break;
            case ulong number: writer.WriteNumberValue(number); break;
            case bool flag: writer.WriteBooleanValue(flag); break;
            case string text: writer.WriteStringValue(text); break;
            case RawJson raw: writer.WriteRawValue(raw.Utf8, skipInputValidation: true); break;
            case Fields fields: WriteObject(writer, fields); break;
            case NamedValues named: WriteObject(writer, Pairs(named)); break;
            case IEnumerable<double> numbers: WriteNumbers(writer, numbers); break;
            case double[,] matrix: WriteList(writer, Rows(matrix)); break;
            case IEnumerable list: WriteList(writer, list); break;
            default: throw new ArgumentException($"A {value.GetType().Name} has no JSON form.", nameof(value));
        }
    }

    private static void WriteObject(Utf8JsonWriter writer, IEnumerable<KeyValuePair<string, object?>> fields)
    {
        writer.WriteStartObject();
        foreach ((string key, object? value) in fields)
        {
            writer.WritePropertyName(key);
            WriteValue(writer, value);
        }

        writer.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter writer, IEnumerable list)
    {
        writer.WriteStartArray();
        foreach (object? item in list)
        {
            WriteValue(writer, item);
            FlushIfFull(writer);
        }

        writer.WriteEndArray();
    }

    private static void WriteNumbers(Utf8JsonWriter writer, IEnumerable<double> numbers)
    {
        writer.WriteStartArray();
        foreach (double number in numbers)
        {
            WriteNumber(writer, number);
            FlushIfFull(writer);
        }

        writer.WriteEndArray();
    }

    private static void WriteNumber(Utf8JsonWriter writer, double number)
    {
        if (double.IsFinite(number))
        {
            // Adding zero turns −0 into 0.
            writer.WriteNumberValue(number + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }
    }

    private static void FlushIfFull(Utf8JsonWriter writer)
    {
        if (writer.BytesPending > FlushBytes)
        {
            writer.Flush();
        }
    }

    private static IEnumerable<KeyValuePair<string, object?>> Pairs(NamedValues named)
    {
        for (int i = 0; i < named.Values.Length; i++)
        {
            yield return new(named.Names[i], named.Values[i]);
        }
    }

    private static IEnumerable<IEnumerable<double>> Rows(double[,] matrix) =>
        Enumerable.Range(0, matrix.GetLength(0)).Select(i => Enumerable.Range(0, matrix.GetLength(1)).Select(j => matrix[i, j]));
}
