using System.Text.RegularExpressions;
using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Tests.Formats;

internal sealed record FuzzTally(int Accepted, IReadOnlyList<string> Faults);

/// <summary>
/// Damages valid models, matrices and expressions at random. A reader must accept the result or refuse it with an
/// <see cref="InputException"/>, and a model that it accepts must keep its values through both writers.
/// </summary>
internal static partial class ReaderFuzzer
{
    private static readonly ModelFileOptions Limits = new() { MaxTerms = 50_000 };

    private static readonly string[] Pieces =
    [
        "[", "]", "{", "}", "(", ")", "\"", "'", "\"\"\"", "“", "\\", "\\u0000", ",", ".", "=", "#", "\n", " ", "\t", ";", "-", "−", "^", "*", "/", "!", "&&",
        "<", ">", "&", "\0", "\uD800",
        "0", "1", "2", "-1", "0.5", "1e308", "1e9", "999999", "0x", "1_", "true", "false", "t", "i", "S", "N", "λ", "[i]", "[1]", "[i,i]", "[S + 1]", "[]",
        "[[1]]", "sum(j, ", "if(", "time()",
        "<apply>", "</apply>", "<minus/>", "<piecewise/>", "<ci>N</ci>", "<cn>0</cn>", "<sep/>", "<infinity/>", "<![CDATA[", "<!DOCTYPE x>", "rateRule",
        "assignmentRule", "NaN",
    ];

    public static FuzzTally Run(string examples, int seed, int cases)
    {
        var random = new Random(seed);
        Model[] models = [.. ((string[])["sis", "niche-moran", "competition-colonisation", "niche-moran-space", "levins-local-many"]).Select(BuiltInModels.Get),
            .. ((string[])["fishery.toml", "meadow.toml", "two-patches.xml"]).Select(name => ModelFile.Load(Path.Join(examples, name)))];
        string[][] toml = [.. models.Select(ModelFile.ToToml).Append(File.ReadAllText(Path.Join(examples, "fishery.toml"))).Select(Tokens)];
        string[][] sbml = [.. ((Model[])[models[0], models[2], models[5]]).Select(ModelFile.ToSbml)
            .Append(File.ReadAllText(Path.Join(examples, "two-patches.xml"))).Select(Tokens)];
        string[][] expressions = [Tokens("if(t > 1 && !(N == 0), -N^2 / max(1, 2.5e-3, λ), sum(j, a[i, j] * N[j + 1]))")];
        string[][] matrices = [Tokens(File.ReadAllText(Path.Join(examples, "meadow-competition.csv"))), Tokens("sep=;\n;1;2\n1;0,5;\"1\"\n2;3;4\n")];
        (string[][] Samples, Action<string> Read)[] readers =
        [
            (toml, ReadModel), (sbml, ReadModel), (expressions, text => ExpressionParser.Parse(text, "fuzz")), (matrices, text => MatrixFile.Parse(text, "fuzz", new())),
        ];
        int accepted = 0;
        List<string> faults = [];
        for (int i = 0; i < cases; i++)
        {
            (string[][] samples, Action<string> read) = readers[i % readers.Length];
            string text = Damaged(samples[random.Next(samples.Length)], random);
            try
            {
                read(text);
                accepted++;
            }
            catch (Exception fault)
            {
                faults.AddRange(fault is InputException ? [] : [Invariant($"seed {seed}, case {i}: {fault}\n{text}")]);
            }
        }

        return new(accepted, faults);
    }

    [GeneratedRegex(@"<\w+ ?/>|\w+|\s+|.")]
    private static partial Regex Token();

    private static string[] Tokens(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    private static string Damaged(string[] tokens, Random random)
    {
        List<string> edited = [.. tokens];
        for (int edits = random.Next(1, 4); edits > 0 && edited.Count > 1; edits--)
        {
            int at = random.Next(edited.Count), kind = random.Next(6), line = edited.FindLastIndex(at, token => token.Contains('\n')) + 1;
            int length = Math.Max(0, edited.FindIndex(line, token => token.Contains('\n')) + 1 - line);
            string[] alike = Array.FindAll(tokens, token => char.IsLetterOrDigit(token[0]) == char.IsLetterOrDigit(edited[at][0]));
            (int start, int removed, IEnumerable<string> added) = kind switch
            {
                0 => (at, 0, [Pieces[random.Next(Pieces.Length)]]),
                1 => (at, 1, [Pieces[random.Next(Pieces.Length)]]),
                2 => (at, 1, [alike[random.Next(alike.Length)]]),
                3 => (at, 1, []),
                4 => (line, length, []),
                _ => (edited.FindLastIndex(random.Next(edited.Count), token => token.Contains('\n')) + 1, 0, edited.GetRange(line, length)),
            };
            edited.RemoveRange(start, removed);
            edited.InsertRange(start, added);
        }

        return string.Concat(edited);
    }

    private static void ReadModel(string text)
    {
        Model model = ModelFile.Parse(text, Limits);
        try
        {
            double[] expected = Fingerprint(model);
            if (!expected.SequenceEqual(Fingerprint(ModelFile.Parse(ModelFile.ToToml(model))))
                || !expected.SequenceEqual(Fingerprint(ModelFile.Parse(ModelFile.ToSbml(model)))))
            {
                throw new InvalidOperationException("A round trip changed the model.");
            }
        }
        catch (InputException fault)
        {
            throw new InvalidOperationException("A writer's output was refused.", fault);
        }
    }

    private static double[] Fingerprint(Model model)
    {
        ModelStructure structure = model.Structure;
        double[] state = [.. model.Species.Select((_, i) => 3.0 + i)];
        IEnumerable<Expr> formulas = structure.Events.Where(e => e.Change.Any(jump => jump != 0))
            .SelectMany(e => e.Change.Select(jump => (Expr)jump).Append(e.Rate))
            .Concat(structure.Equations)
                .Concat(structure.Triggers.SelectMany(trigger => trigger.Assignments.Select(set => set.Value).Append(Expr.Apply(Op.Not, trigger.Condition))));
        return [.. model.InitialValues, .. model.Caps, .. formulas.Select(formula => Tape.Evaluate(formula, model.ParameterValues, state, 0.3))];
    }
}
