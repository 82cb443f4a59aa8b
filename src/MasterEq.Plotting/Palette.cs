using OxyPlot;

namespace MasterEq.Plotting;

/// <summary>Colours that stay apart under colour blindness: Okabe and Ito's for series, and viridis for quantities.</summary>
internal static class Palette
{
    public static readonly OxyColor Blue = OxyColor.FromRgb(0, 114, 178), Vermilion = OxyColor.FromRgb(213, 94, 0), Green = OxyColor.FromRgb(0, 158, 115),
        Orange = OxyColor.FromRgb(230, 159, 0), Purple = OxyColor.FromRgb(204, 121, 167), Sky = OxyColor.FromRgb(86, 180, 233),
        Black = OxyColors.Black, Grey = OxyColor.FromRgb(128, 128, 128), White = OxyColors.White;

    // Okabe and Ito's yellow is left out: it is too faint for a line on white.
    private static readonly OxyColor[] Cycle = [Blue, Vermilion, Green, Orange, Purple, Sky, Black, Grey];

    public static OxyPalette Viridis { get; } = OxyPalettes.Viridis(256);

    /// <summary>The colour of the index-th series.</summary>
    public static OxyColor Series(int index) => Cycle[index % Cycle.Length];

    /// <summary>The colour of the index-th of several ordered series: viridis, short of its faint end.</summary>
    public static OxyColor Ordered(int index, int count) => Viridis.Colors[220 * index / Math.Max(1, count - 1)];

    /// <summary>A colour made translucent, for marks in the background.</summary>
    public static OxyColor Faint(OxyColor color, double opacity = 0.3) => OxyColor.FromAColor((byte)(255 * opacity), color);
}
