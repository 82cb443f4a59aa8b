using System.Text;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Toml;

/// <summary>
/// Turns what people type into strict TOML, line for line: unquoted keys such as λ and N[i], numbers such as .5, and
/// typographic quotes, spaces and minus signs. Strict TOML passes through with its meaning unchanged.
/// </summary>
internal sealed class TomlRepair
{
    private const int DeepestNesting = 16;

    private readonly string text, file;
    private readonly StringBuilder strict;

    // The open '[' and '{' of the current value.
    private readonly StringBuilder open = new();
    private int position;
    private bool expectsKey = true;

    private TomlRepair(string text, string file) => (this.text, this.file, strict) = (text, file, new(text.Length + 64));

    private char Current => position < text.Length ? Typography.Plain(text[position]) : '\n';

    private string Place => Invariant($"{file}, line {text.AsSpan(0, position).Count('\n') + 1}");

    public static string Apply(string text, string file)
    {
        var repair = new TomlRepair(text, file);
        while (repair.position < text.Length)
        {
            repair.Step();
        }

        return repair.strict.ToString();
    }

    private void Step()
    {
        char c = Current;
        if (c == '#')
        {
            position = EndOfLine();
        }
        else if (c is '"' or '\'' || Typography.IsCurlyQuote(c))
        {
            Quoted(c);
        }
        else if (expectsKey && (ExpressionParser.ContinuesName(c) || c == '-'))
        {
            Key();
        }
        else if (!expectsKey && !"[]{},= \t\n".Contains(c))
        {
            BareValue();
        }
        else
        {
            Punctuation(c);
        }
    }

    private void Punctuation(char c)
    {
        if (c is '[' or '{' && !expectsKey && open.Append(c).Length > DeepestNesting)
        {
            throw new LimitException(Invariant($"{Place}: lists and tables are nested more than {DeepestNesting} deep; a model needs two levels."));
        }

        bool closes = c is ']' or '}' && open.Length > 0;
        open.Length -= closes ? 1 : 0;
        expectsKey = c switch
        {
            '\n' => expectsKey || open.Length == 0,
            '{' or ',' => open.Length > 0 && open[^1] == '{',
            _ => expectsKey && c != '=' && !closes,
        };
        strict.Append(c);
        position++;
    }

    private void Key()
    {
        int start = position;
        for (int brackets = 0; Current is not ('\n' or '"' or '\\')
            && (brackets > 0 || ExpressionParser.ContinuesName(Current) || Current is '-' or '['); position++)
        {
            brackets += Current == '[' ? 1 : Current == ']' ? -1 : 0;
        }

        strict.Append('"').Append(text, start, position - start).Append('"');
    }

    private void Quoted(char quote)
    {
        int start = position, end = EndOfLine();
        bool isCurly = Typography.IsCurlyQuote(quote);
        string closer = !isCurly && text.AsSpan(start).StartsWith(new string(quote, 3)) ? new(quote, 3) : new(quote, 1);
        end = closer.Length == 3 ? text.Length : end;
        int curlyCloser = -1;
        for (position += closer.Length; position < end; position++)
        {
            char c = text[position];
            if (!isCurly && c == quote && string.CompareOrdinal(text, position, closer, 0, closer.Length) == 0)
            {
                for (position += closer.Length; closer.Length == 3 && Current == quote;)
                {
                    position++;
                }

                strict.Append(text, start, position - start);
                return;
            }

            position += c == '\\' && quote == '"' ? 1 : 0;
            if (curlyCloser < 0 && (Typography.IsCurlyQuote(c) || (isCurly && c == '"')) && EndsValue(position + 1))
            {
                curlyCloser = position;
                end = isCurly ? position : end;
            }
        }

        position = start;
        if (curlyCloser < 0 || closer.Length == 3)
        {
            throw new InputException($"{Place}: the quote that opens {Spelling.Quote(text[start..EndOfLine()])} is never closed.");
        }

        strict.Append('"').Append(text[(start + 1)..curlyCloser].Replace("\\", "\\\\")).Append('"');
        position = curlyCloser + 1;
    }

    private bool EndsValue(int at)
    {
        while (at < text.Length && Typography.Plain(text[at]) is ' ' or '\t')
        {
            at++;
        }

        return at == text.Length || "\n#,]}=.".Contains(text[at]);
    }

    private void BareValue()
    {
        int start = position;
        while (Current is not ('\n' or '#') && (open.Length == 0 || Current is not (',' or ']' or '}')))
        {
            position++;
        }

        string value = Typography.Plain(text[start..position]).TrimEnd();
        strict.Append(NumberText.TryParse(value, out double number) ? NumberText.Format(number)
            : value is "true" or "false" ? value
            : value.StartsWith("0x", StringComparison.Ordinal) || (char.IsAsciiDigit(value.FirstOrDefault()) && value.Contains('_') && !value.Contains(' '))
                ? value
            : throw new InputException($"{Place}: {Spelling.Quote(value)} {Fault(value)}"));
    }

    private static string Fault(string value) =>
        value.Contains(',') && NumberText.TryParse(value.Replace(",", ""), out _)
            ? "is ambiguous. Write numbers with a decimal point and no thousands separator."
        : value.TrimStart('+', '-') is "inf" or "nan" || value.All(c => char.IsAsciiDigit(c) || "+-.eE".Contains(c)) ? "is not a finite number."
        : "is not a number. An expression or a word goes in double quotes.";

    private int EndOfLine() => text.IndexOf('\n', position) is >= 0 and int end ? end : text.Length;
}
