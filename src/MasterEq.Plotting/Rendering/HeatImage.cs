using System.Runtime.InteropServices;
using OxyPlot;
using OxyPlot.Annotations;
using SkiaSharp;

namespace MasterEq.Plotting.Rendering;

/// <summary>A heat map as one image over the whole panel, so that a million cells make a small file and leave no seams.</summary>
internal static class HeatImage
{
    private const int Pixels = 1000;

    private static readonly SKColor Missing = new(215, 215, 215);

    public static ImageAnnotation Annotation(HeatMap map, Scale x, Scale y, Scale colours)
    {
        int[] columns = Cells(map.X, x), rows = Cells(map.Y, y);
        var pixels = new SKColor[Pixels * Pixels];
        for (int row = 0; row < Pixels; row++)
        {
            Span<SKColor> line = pixels.AsSpan((Pixels - 1 - row) * Pixels, Pixels);
            for (int column = 0; column < Pixels; column++)
            {
                line[column] = column > 0 && columns[column] == columns[column - 1] ? line[column - 1]
                    : columns[column] < 0 || rows[row] < 0 ? SKColors.White
                    : Colour(colours.Reach(map.Values[columns[column], rows[row]]));
            }
        }

        using SKImage image = SKImage.FromPixelCopy(new SKImageInfo(Pixels, Pixels, SKColorType.Bgra8888, SKAlphaType.Opaque), MemoryMarshal.AsBytes(pixels.AsSpan()));
        using SKData png = image.Encode();
        PlotLength half = new(0.5, PlotLengthUnit.RelativeToPlotArea), whole = new(1, PlotLengthUnit.RelativeToPlotArea);
        return new() { ImageSource = new(png.ToArray()), X = half, Y = half, Width = whole, Height = whole, Interpolate = false, Layer = AnnotationLayer.BelowAxes };
    }

    private static SKColor Colour(double share)
    {
        IList<OxyColor> palette = Palette.Viridis.Colors;
        return double.IsNaN(share) ? Missing : new(palette[(int)Math.Round(Math.Clamp(share, 0, 1) * (palette.Count - 1))].ToUint());
    }

    // The cell under each pixel along one axis, or −1.
    private static int[] Cells(IReadOnlyList<double> centres, Scale scale)
    {
        double[] edges = Array.ConvertAll(Extent.Edges(centres, scale.Axis.Log), scale.Reach);
        return [.. Enumerable.Range(0, Pixels).Select(pixel =>
        {
            int found = Array.BinarySearch(edges, (pixel + 0.5) / Pixels), cell = found >= 0 ? found : ~found - 1;
            return cell < centres.Count ? cell : -1;
        })];
    }
}
