using System.Numerics;
using System.Text.RegularExpressions;

namespace MasterEq.Plotting.Rendering;

/// <summary>Makes Skia's SVG fit for browsers, for pages with several figures, and for comparison byte by byte.</summary>
internal static partial class SvgFinish
{
    public static string Apply(string svg, int width, int height)
    {
        // The view box lets a page scale the figure, and the other families serve a viewer that lacks ours.
        svg = svg.Replace("<svg ", Invariant($"<svg viewBox=\"0 0 {width} {height}\" "), StringComparison.Ordinal)
            .Replace($"font-family=\"{FigureExporter.Font}\"", $"font-family=\"{FigureExporter.Font}, Verdana, sans-serif\"", StringComparison.Ordinal);

        // Lists of glyph positions end in a comma, which the standard forbids.
        svg = TrailingCommas().Replace(svg, "$1\"$2\"");

        // Skia's ids count up through the process, or start again in each figure. Ours follow from the figure's content.
        uint stamp = Identifier().Replace(svg, "").Aggregate(0u, (sum, c) => BitOperations.Crc32C(sum, c));
        Dictionary<string, int> numbers = [];
        return Identifier().Replace(svg, match =>
        {
            numbers.TryAdd(match.Groups[2].Value, numbers.Count);
            return Invariant($"{match.Groups[1].Value}f{stamp:x8}_{numbers[match.Groups[2].Value]}");
        });
    }

    [GeneratedRegex("""( x="[^"]*), "( y="[^"]*), "(?=>)""")]
    private static partial Regex TrailingCommas();

    [GeneratedRegex("""( id="|"url\(#|href="#)((?:cl|img)_[0-9a-f]+)""")]
    private static partial Regex Identifier();
}
