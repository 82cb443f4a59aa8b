using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Models;
using MasterEq.Tests.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Formats.Sbml;

public class RoundTripTests
{
    private const string Awkward = """
        name = "A \"quoted\" <name> & more"
        extinct_when = "Nü < 2"
        [parameters]
        λ = 1.5e-7
        t = 2
        habitat = "3 * t"
        "Nü_cap" = 1
        [species]
        Nü = "habitat + 1"
        effort = 0.25
        [definitions]
        busy = "(Nü > 3) * pi + time()"
        [outputs]
        twice = "2 * Nü"
        habitat = "habitat"
        [events.Nü]
        change = { Nü = 2 }
        rate = "λ * if(Nü, busy, 1) + min(t, log(Nü), log10(Nü)) + sqrt(Nü)^-1"
        [events."death & decay"]
        change = { Nü = -1 }
        rate = "effort * Nü"
        [caps]
        Nü = "2 * habitat"
        [triggers.ban]
        at = "t"
        set = { effort = 0, Nü = "ceil(Nü / 2)" }
        fires_at_start = false
        """;

    public static TheoryData<string> Names => [.. BuiltInModels.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_built_in_model_survives_both_formats(string name) => AssertSurvives(BuiltInModels.Get(name));

    [Fact]
    public void Caps_triggers_outputs_and_awkward_names_survive_with_the_values_that_were_set() =>
        AssertSurvives(ModelFile.Parse(Awkward).With("t", 2.5 + 0.5));

    [Fact]
    public void Another_tool_that_ignores_the_annotations_still_honours_a_cap()
    {
        Model model = new ModelBuilder().Species("N", 0).Event("arrival", "5", ("N", 2)).Cap("N", 10).Build();

        Model foreign = ModelFile.Parse(ModelFile.ToSbml(model).Replace("urn:mastereq", "urn:other"));

        Assert.Equal([5, 0], [.. foreign.RatesAt(8), .. foreign.RatesAt(9)]);
    }

    [Fact]
    public void A_rate_in_code_cannot_be_written()
    {
        Model model = new ModelBuilder().Species("N", 0).Event("arrival", (_, _, _) => 1, usesTime: false, ("N", 1)).Build();

        AssertRefused(() => ModelFile.ToSbml(model), "C# code");
        AssertRefused(() => ModelFile.ToToml(model), "C# code");
    }

    private static void AssertSurvives(Model model)
    {
        Model viaSbml = ModelFile.Parse(ModelFile.ToSbml(model));
        Assert.All(
            [ModelFile.Parse(ModelFile.ToToml(model)), viaSbml, ModelFile.Parse(ModelFile.ToToml(viaSbml))], copy => Assert.Equal(Facts(model), Facts(copy)));
    }

    private static object[] Facts(Model model)
    {
        ModelStructure structure = model.Structure;
        double[] state = [.. model.InitialValues.Select((value, i) => value + i + 1)];
        return
        [
            model.Name, model.IsDiscreteTime, model.Species, model.InitialValues, model.Caps, model.DriftAt(state), model.Parameters.Order().Select(name =>
                (name, model[name])),
            structure.Events.Select(e => (e.Name, model.ValueAt(e.Rate, state, 0.7))),
            structure.Outputs.OrderBy(output => output.Name).Select(output => (output.Name, model.ValueAt(output.Value, state))),
            structure.Triggers.Select(
                trigger => (trigger.Name, trigger.FiresAtStart, model.ValueAt(trigger.Condition, state, 2.9), model.ValueAt(trigger.Condition, state, 3))),
            structure.Triggers.SelectMany(trigger => trigger.Assignments).Select(set => (set.Species, model.ValueAt(set.Value, state))),
            state.Select((_, i) => model.ValueAt(model.ExtinctionCondition(null), [.. state[..i], 0, .. state[(i + 1)..]])),
        ];
    }
}
