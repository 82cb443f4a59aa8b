using System.Globalization;
using System.Text;
using MasterEq.Formats;
using MasterEq.Models;
using MasterEq.Tests.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Formats;

public class ModelFileTests
{
    private const string Clean = """
        name = "Rötelmaus" # voles
        [parameters]
        "µ" = 0.5
        shift = -2
        [species]
        N = 4
        [events.death]
        change = { N = -1 }
        rate = "µ * N - shift"
        """;

    [Theory]
    [InlineData("\"µ\" =", "µ =")]
    [InlineData("0.5", ".5")]
    [InlineData("0.5", "5.E-1 # half")]
    [InlineData("N = 4", "N = 04.")]
    [InlineData("-", "−")]
    [InlineData("-", "–")]
    [InlineData(" ", "\u00A0")]
    [InlineData("\"µ * N - shift\"", "“µ * N - shift”")]
    [InlineData("\"µ * N - shift\"", "\"µ × N - shift”")]
    [InlineData("\"µ * N - shift\"", "'''\nµ * N\n - shift'''")]
    [InlineData("\"µ\"", "‘µ’")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("[events.death]", "[ events.décès ]")]
    [InlineData("change = { N = -1 }", "change.N = -1")]
    public void What_people_type_reads_as_the_clean_file_does(string clean, string typed)
    {
        Model model = ModelFile.Parse(Clean.Replace(clean, typed));

        Assert.Equal([-4], model.DriftAt(model.InitialValues));
        Assert.Equal("Rötelmaus", model.Name);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Any_usual_encoding_reads_the_same(string name, bool marked)
    {
        using var folder = new TemporaryFolder();
        Encoding encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(folder["mon modèle.toml"], [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean)]);
        List<string> warnings = [];

        Model model = ModelFile.Load(folder["mon modèle.toml"], new() { Warn = warnings.Add });

        Assert.Equal(("Rötelmaus", 0.5), (model.Name, model["µ"]));
        Assert.Equal(name == "latin1" ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData("[parameters]", "[paramters]", "line 2", "Did you mean 'parameters'")]
    [InlineData("rate =", "rates =", "line 9", "Did you mean 'rate'")]
    [InlineData("name =", "time = 'discreet'\nname =", "line 1", "Did you mean 'discrete'")]
    [InlineData("name =", "format = 2\nfuture = 1\nname =", "line 1", "later MasterEq")]
    [InlineData("shift = -2", "shift = -2\nshift = 3", "line 5", "twice")]
    [InlineData("[species]", "[parameters]\n[species]", "line 5", "twice")]
    [InlineData("0.5", "0,5", "line 3", "decimal point")]
    [InlineData("0.5", "1e400", "line 3", "finite")]
    [InlineData("0.5", "nan", "line 3", "finite")]
    [InlineData("0.5", "1/2", "line 3", "double quotes")]
    [InlineData("0.5", "true", "line 3", "a number")]
    [InlineData("0.5", "[[1, 2], [3]]", "line 3", "row 2")]
    [InlineData("0.5", "[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "line 3", "nested")]
    [InlineData("shift\"", "shift", "line 9", "never closed")]
    [InlineData("- shift", "- shfit", "line 9", "Did you mean 'shift'")]
    [InlineData("N = -1", "n = -1", "line 8", "Did you mean 'N'")]
    [InlineData("N = -1", "N = -0.5", "line 8", "whole number")]
    [InlineData("N = -1", "shift = -1", "line 8", "belongs under [species]")]
    [InlineData("change = { N = -1 }", "", "line 7", "'change' is missing")]
    [InlineData("[events.death]", "[[events.death]]", "line 7", "single brackets")]
    [InlineData("rate =", "rate :", "line 9", "not valid TOML")]
    [InlineData("[species]", "[triggers.cull]\nset = { N = 0 }\n[species]", "line 5", "'at'")]
    public void A_fault_is_named_with_its_line(string clean, string faulty, string line, string words) =>
        AssertRefused(() => ModelFile.Parse(Clean.Replace(clean, faulty)), line, words);

    [Fact]
    public void What_is_no_model_file_is_refused()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["book.toml"], [.. "PK\u0003\u0004"u8, 20, 0, 6, 0, 200, 9, 9, 9, 9, 9, 9, 9]);

        AssertRefused(() => ModelFile.Load(folder["absent.toml"]), "absent.toml", "no such file");
        AssertRefused(() => ModelFile.Load(folder.Root), "folder");
        AssertRefused(() => ModelFile.Load(folder["book.toml"]), "not a text file");
        AssertRefused(() => ModelFile.Load(folder.Write("empty.toml", "")), "empty.toml", "no species");
        AssertRefused(() => ModelFile.Load(folder.Write("long.toml", Clean), new() { MaxFileBytes = 100 }), "--max-file-size");
    }

    [Fact]
    public void Triggers_fire_at_a_time_or_on_a_condition()
    {
        Model model = ModelFile.Parse(
            Clean + "\n[triggers.cull]\nat = 25\nset = { N = 'N / 2' }\n[triggers.add]\nwhen = 'N < 3'\nset.N = 9\nfires_at_start = false");
        (Trigger cull, Trigger add) = (model.Structure.Triggers[0], model.Structure.Triggers[1]);

        Assert.Equal([0, 1], ((double[])[24.9, 25]).Select(time => model.ValueAt(cull.Condition, [8], time)));
        Assert.Equal(4, model.ValueAt(cull.Assignments[0].Value, [8]));
        Assert.Equal((1, true, false), (model.ValueAt(add.Condition, [2]), cull.FiresAtStart, add.FiresAtStart));
    }

    [Fact]
    public void A_matrix_is_read_from_beside_the_model_and_printed_inline()
    {
        using var folder = new TemporaryFolder();
        folder.Write("effets réels.csv", "1;0,25\n0,5;1\n");
        folder.Write("r.csv", "r\n2\n3\n");
        string text =
            "[parameters]\nS = 2\na = { csv = 'effets réels.csv' }\nr.csv = 'r.csv'\n[species]\nx[i] = 1\n[equations]\nx[i] = 'r[i] * sum(j, a[i,j] * x[j])'";

        Model model = ModelFile.Load(folder.Write("m.toml", text));

        Assert.Equal([6, 25.5], ModelFile.Parse(ModelFile.ToToml(model)).DriftAt(1, 8));
        AssertRefused(() => ModelFile.Load(folder.Write("m.toml", text.Replace("'r.csv'", "'q.csv'"))), "m.toml, line 4", "q.csv");
    }

    [Fact]
    public void The_callers_culture_changes_nothing()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator, commas.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Contains("\"µ\" = 0.5\nshift = -2\n", ModelFile.ToToml(ModelFile.Parse(ModelFile.ToSbml(ModelFile.Parse(Clean)))));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Damaged_files_and_expressions_are_read_or_refused_and_never_crash_a_reader()
    {
        FuzzTally tally = ReaderFuzzer.Run(Path.Join(Cli.ToolRun.Root, "examples"), seed: 1, cases: 2000);

        Assert.Empty(tally.Faults);
        Assert.InRange(tally.Accepted, 100, 1900);
    }
}
