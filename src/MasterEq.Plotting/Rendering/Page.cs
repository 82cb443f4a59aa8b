using MasterEq.Formats.Results;
using OxyPlot;

namespace MasterEq.Plotting.Rendering;

/// <summary>The layout of a figure: its title, the grid of panels, and its caption.</summary>
internal sealed class Page
{
    private const int Margin = 14, TitleSize = 16, CaptionSize = 11, LongestText = 2000;
    private const double LineHeight = 1.4;

    private readonly Figure figure;
    private readonly IRenderContext context;
    private readonly int columns, rows, panelWidth, panelHeight;
    private readonly List<string> title, caption;

    public Page(Figure figure, IRenderContext context)
    {
        (this.figure, this.context) = (figure, context);
        int count = Math.Max(1, figure.Panels.Count);
        columns = Math.Min(count, figure.Columns > 0 ? figure.Columns : count <= 3 ? count : (int)Math.Ceiling(Math.Sqrt(count)));
        rows = (count + columns - 1) / columns;
        (panelWidth, panelHeight) = count == 1 ? (720, 460) : columns == 1 ? (720, 320) : columns == 2 ? (500, 380) : (420, 340);
        title = Wrap(context, figure.Title, TitleSize, Width - (2 * Margin));
        caption = Wrap(context, figure.Caption, CaptionSize, Width - (2 * Margin));
    }

    public int Width => columns * panelWidth;

    public int Height => PanelsTop + (rows * panelHeight) + BlockHeight(caption, CaptionSize);

    private int PanelsTop => BlockHeight(title, TitleSize);

    /// <summary>Text broken at spaces into lines that fit a width.</summary>
    public static List<string> Wrap(IRenderContext context, string text, double size, double width)
    {
        List<string> lines = [];
        foreach (string paragraph in Readable.Inert(text.Length > LongestText ? text[..LongestText] + "…" : text).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string line = "";
            foreach (string word in paragraph.Split(' '))
            {
                string longer = line.Length == 0 ? word : $"{line} {word}";
                bool overflows = line.Length > 0 && context.MeasureMathText(longer, FigureExporter.Font, size, FontWeights.Normal).Width > width;
                if (overflows)
                {
                    lines.Add(line);
                }

                line = overflows ? word : longer;
            }

            lines.Add(line);
        }

        return lines;
    }

    public void Draw()
    {
        context.DrawRectangle(new OxyRect(0, 0, Width, Height), OxyColors.White, OxyColors.Undefined, 0, EdgeRenderingMode.PreferSpeed);
        DrawLines(title, new ScreenPoint(Width / 2.0, Margin), TitleSize, HorizontalAlignment.Center);
        foreach ((int index, Panel panel) in figure.Panels.Index())
        {
            var area = new OxyRect(index % columns * panelWidth, PanelsTop + (index / columns * panelHeight), panelWidth, panelHeight);
            PlotModel model = PanelModel.Build(panel, area, context);
            ((IPlotModel)model).Update(true);
            ((IPlotModel)model).Render(context, area);

            // OxyPlot would print a failure on the figure and carry on.
            if (model.GetLastPlotException() is { } fault)
            {
                throw new InvalidOperationException($"A panel could not be drawn: {fault.Message}", fault);
            }
        }

        DrawLines(caption, new ScreenPoint(Margin, PanelsTop + (rows * panelHeight) + 2), CaptionSize, HorizontalAlignment.Left);
    }

    private static int BlockHeight(List<string> lines, int size) => lines.Count == 0 ? 0 : Margin + (int)(lines.Count * size * LineHeight);

    private void DrawLines(List<string> lines, ScreenPoint start, int size, HorizontalAlignment alignment)
    {
        foreach ((int index, string line) in lines.Index())
        {
            var at = new ScreenPoint(start.X, start.Y + (index * size * LineHeight));
            context.DrawMathText(at, line, OxyColors.Black, FigureExporter.Font, size, FontWeights.Normal, 0, alignment, VerticalAlignment.Top);
        }
    }
}
