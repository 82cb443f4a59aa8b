using System.Reflection;
using System.Text;
using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace MasterEq.Plotting.Rendering;

/// <summary>Draws a figure on Skia's SVG, PNG or PDF canvas.</summary>
internal static class FigureExporter
{
    public const string Font = "DejaVu Sans";

    private const float PixelsPerUnit = 2, PointsPerUnit = 0.75f;

    private static readonly Lazy<byte[]> FontFile = new(() =>
    {
        using var reader = new BinaryReader(typeof(Figure).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!);
        return reader.ReadBytes((int)reader.BaseStream.Length);
    });

    public static void Export(Figure figure, string extension, Stream stream)
    {
        using SkiaRenderContext context = CreateContext();
        var page = new Page(figure, context);

        // Skia writes to memory, because a failed write inside its native code could not be reported.
        using var bytes = new MemoryStream();
        Action<Page, SkiaRenderContext, MemoryStream> draw = extension switch { ".png" => DrawPng, ".pdf" => DrawPdf, _ => DrawSvg };
        draw(page, context, bytes);
        bytes.WriteTo(stream);
    }

    private static void DrawPng(Page page, SkiaRenderContext context, MemoryStream stream)
    {
        using var bitmap = new SKBitmap((int)(page.Width * PixelsPerUnit), (int)(page.Height * PixelsPerUnit));
        using var canvas = new SKCanvas(bitmap);

        // The canvas is scaled, since OxyPlot's DpiScale would stretch dashes twice over.
        canvas.Scale(PixelsPerUnit);
        context.SkCanvas = canvas;
        page.Draw();
        using SKPixmap pixels = bitmap.PeekPixels();
        pixels.Encode(stream, new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 4));
    }

    private static void DrawPdf(Page page, SkiaRenderContext context, MemoryStream stream)
    {
        using var document = SKDocument.CreatePdf(stream);
        context.SkCanvas = document.BeginPage(page.Width * PointsPerUnit, page.Height * PointsPerUnit);
        context.SkCanvas.Scale(PointsPerUnit);
        page.Draw();
        document.Close();
    }

    private static void DrawSvg(Page page, SkiaRenderContext context, MemoryStream stream)
    {
        using var drawn = new MemoryStream();
        using (var skiaStream = new SKManagedWStream(drawn))
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, page.Width, page.Height), skiaStream))
        {
            context.SkCanvas = canvas;
            page.Draw();
        }

        stream.Write(Encoding.UTF8.GetBytes(SvgFinish.Apply(Encoding.UTF8.GetString(drawn.ToArray()), page.Width, page.Height)));
    }

    // SkiaRenderContext has no hook for fonts, so the embedded one is put straight into its cache.
    private static SkiaRenderContext CreateContext()
    {
        var context = new SkiaRenderContext { RenderTarget = RenderTarget.VectorGraphic, UseTextShaping = false };
        var cache = (System.Collections.IDictionary)typeof(SkiaRenderContext).GetField("typefaceCache", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(context)!;
        using var data = SKData.CreateCopy(FontFile.Value);
        cache[Activator.CreateInstance(cache.GetType().GenericTypeArguments[0], Font, FontWeights.Normal)!] = SKTypeface.FromData(data);
        return context;
    }
}
