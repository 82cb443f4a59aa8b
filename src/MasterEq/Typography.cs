namespace MasterEq;

/// <summary>Characters that arrive with text pasted from a paper or a word processor.</summary>
internal static class Typography
{
    /// <summary>The keyboard's character for a typographic minus, product, quotient or space; any other is unchanged.</summary>
    public static char Plain(char c) => c switch
    {
        < '\u0080' => c,
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '×' or '·' or '⋅' or '∗' => '*',
        '÷' or '∕' or '⁄' => '/',
        '\u200B' or '\u2060' or '\uFEFF' or '\u200E' or '\u200F' => ' ',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };

    public static string Plain(string text) => System.Text.Ascii.IsValid(text) ? text : new string(Array.ConvertAll(text.ToCharArray(), Plain));

    public static bool IsCurlyQuote(char c) => c is '“' or '”' or '„' or '‘' or '’' or '‚' or '«' or '»';
}
