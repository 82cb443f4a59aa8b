using System.Xml.Linq;
using MasterEq.Plotting;

namespace MasterEq.Tests.Plotting;

public sealed class FigureTests : IDisposable
{
    private static readonly double[] X = [.. Enumerable.Range(1, 30).Select(i => (double)i)];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("figure.png", "PNG")]
    [InlineData("figure.PDF", "%PDF")]
    [InlineData("figure.svg", "<svg")]
    public void Every_kind_of_mark_is_drawn_in_every_format(string name, string signature)
    {
        EveryMark().Save(folder[name]);

        Assert.Contains(signature, File.ReadAllText(folder[name])[..100], StringComparison.Ordinal);
        Assert.Equal([folder[name]], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void SVG_is_the_same_each_time_and_shares_no_id_with_another_figure()
    {
        static IEnumerable<string> Ids(string svg) => XElement.Parse(svg).Descendants().Attributes("id").Select(id => id.Value);

        string svg = EveryMark().ToSvg();

        Assert.Equal(svg, EveryMark().ToSvg());
        Assert.Empty(Ids(svg).Intersect(Ids(EveryMark().WithNote("Another.").ToSvg())));
        Assert.DoesNotContain(", \"", svg, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_stay_text_in_SVG()
    {
        const string Name = "</text><script>alert(\"&\")</script>";

        XElement svg = XElement.Parse(new Figure(new Panel(Name, "a\u0001_{b", new Line(X, X) { Label = Name })) { Title = Name }.ToSvg());

        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.Equal(3, svg.Descendants().Count(element => element.Name.LocalName == "text" && element.Value.Trim() == Name));
    }

    [Theory]
    [InlineData(new double[0], false, "0")]
    [InlineData(new[] { double.NaN, double.PositiveInfinity }, true, "1")]
    [InlineData(new[] { 5.0, 5.0 }, false, "5")]
    [InlineData(new[] { 0, 1e-300, 1e300 }, true, "10²⁰⁰")]
    [InlineData(new[] { 1e65, 3e65 }, false, "2×10⁶⁵")]
    public void Degenerate_data_still_gets_a_labelled_axis(double[] values, bool log, string label)
    {
        XElement svg = XElement.Parse(new Figure(new Panel("x", new("y", log), new Line(X[..values.Length], values))).ToSvg());

        Assert.Contains(svg.Descendants(), element => element.Name.LocalName == "text" && element.Value.Trim() == label);
    }

    [Fact]
    public void Another_extension_is_refused() => Assert.Contains(".svg", Assert.Throws<InputException>(() => EveryMark().Save(folder["figure.jpg"])).Message, StringComparison.Ordinal);

    private static double[] Map(Func<double, double> function) => [.. X.Select(function)];

    private static Figure EveryMark()
    {
        var surface = new double[X.Length, X.Length];
        for (int k = 0; k < surface.Length; k++)
        {
            surface[k / X.Length, k % X.Length] = k == 3 ? double.NaN : X[k / X.Length] * X[k % X.Length];
        }

        return new(
            new Panel(new("time t", Log: true), "τ_{ext}", new Band(X, Map(x => x - 2), Map(x => x + 2)), new Line(X, X) { Label = "λ = 1.5" },
                new Line(X, Map(x => x / 2)) { Label = "steps", Steps = true }, new Rule(10) { Label = "limit" })
            { Title = "(a) Lines" },
            new Panel("n", new("P(n)", Log: true), new Bars(X, Map(x => Math.Exp(-x))) { Label = "exact" },
                new Points(X, Map(x => Math.Exp(-x))) { Label = "simulated", Hollow = true }.WithErrors(Map(x => 0.7 * Math.Exp(-x)))),
            new Panel("A", new("B", Log: true), new HeatMap(X, X, surface, new("product", Log: true)), new Contours(X, X, surface, [30, 300]) { Label = "levels" }),
            new Panel("A", "B", new Arrows(X, Map(x => x * 1e-9), Map(_ => 1), Map(_ => -3e-9)), new Note(8, 2e-8, "saddle"), new Rule(20, Vertical: true)))
        {
            Title = "Every mark",
            Caption = string.Concat(Enumerable.Repeat("A caption long enough to be wrapped, with 10^{3} runs. ", 5)),
        };
    }
}
