using MasterEq.Formats;
using MasterEq.Models;
using MasterEq.Tests.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Formats.Sbml;

public class SbmlReaderTests
{
    private const string Time = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";
    private const string Amounts = """
        <listOfCompartments><compartment id='V' size='2'/></listOfCompartments>
        <listOfSpecies>
          <species id='A' compartment='V' initialAmount='6' hasOnlySubstanceUnits='true'/>
          <species id='B' compartment='V' initialAmount='4' hasOnlySubstanceUnits='true'/>
        </listOfSpecies>
        <listOfParameters><parameter id='k' value='0.5'/><parameter id='v'/></listOfParameters>
        """;

    private static readonly string Concentrations = Amounts.Replace("initialAmount", "initialConcentration").Replace("'true'", "'false'");

    [Fact]
    public void A_name_in_a_rate_is_a_concentration_but_the_state_is_an_amount()
    {
        Model model = Read(Concentrations + Reaction(Apply("times", "k", "A", "V"), stoichiometry: "2"));

        Assert.Equal([12, 8], model.InitialValues);
        Assert.Equal([-10, 5], model.DriftAt(10, 0));
        Assert.Equal([18, 12], model.With("V", 3).InitialValues);
    }

    [Theory]
    [InlineData(2, "listOfParameters><parameter id='k' value='3'/></listOfParameters")]
    [InlineData(3, "listOfLocalParameters><localParameter id='k' value='3'/></listOfLocalParameters")]
    public void A_local_parameter_hides_a_global_one_and_can_be_set(int level, string local)
    {
        Model model = Read(Amounts + Reaction(Apply("times", "k", "A")).Replace("</kineticLaw>", $"<{local}></kineticLaw>"), level);

        Assert.Equal([18], model.With("k", 100).RatesAt(6, 4));
        Assert.Equal([42], model.With("R_k", 7).RatesAt(6, 4));
    }

    [Theory]
    [InlineData("boundaryCondition")]
    [InlineData("constant")]
    public void A_boundary_species_stays_put_and_is_still_reported(string attribute)
    {
        Model model = Read(Amounts.Replace("id='A'", $"id='A' {attribute}='true'") + Reaction(Apply("times", "k", "A"))).With("A", 7);

        Assert.Equal(["B"], model.Species);
        Assert.Equal([3.5], model.DriftAt(0));
        Assert.Equal(7, model.ValueAt(Assert.Single(model.Structure.Outputs, output => output.Name == "A").Value, [0]));
    }

    [Fact]
    public void Functions_rules_and_initial_assignments_are_honoured()
    {
        Model model = Read(
            $"<listOfFunctionDefinitions>{Function("twice", Apply("times", "2", "x"))}{Function("f", $"<apply><ci>twice</ci>{Apply("plus", "x", "1")}</apply>")}</listOfFunctionDefinitions>"
            + Amounts + $"<listOfRules>{Set("assignmentRule", "v", Apply("plus", "<apply><ci>f</ci><ci>A</ci></apply>", Time))}</listOfRules>"
            + $"<listOfInitialAssignments>{Set("initialAssignment", "k", Apply("divide", "v", "7"))}{Set("initialAssignment", "B", Apply("plus", "v", "k"))}</listOfInitialAssignments>"
            + Reaction(Apply("times", "k", "v")));

        Assert.Equal((2, 16), (model["k"], model["B"]));
        Assert.Equal([8], model.RatesAt(1, 0));
        Assert.Equal(9, model.ValueAt(Assert.Single(model.Structure.Outputs).Value, [1, 0], time: 5));
    }

    [Fact]
    public void A_rate_rule_for_a_concentration_allows_for_a_growing_compartment()
    {
        Model model = Read(Concentrations + $"<listOfRules>{Set("rateRule", "A", Apply("minus", "A"))}{Set("rateRule", "V", "k")}</listOfRules>");

        // The amount is c V, with c = 5, c′ = −5, V = 2 and V′ = 0.5.
        Assert.Equal([-7.5, 0, 0.5], model.DriftAt(10, 8, 2));
        AssertRefused(() => Stochastic(model), "rateRule 'A'");
    }

    [Fact]
    public void An_event_may_set_a_parameter_which_then_is_a_real_valued_species()
    {
        Model model = Read(Concentrations + Reaction(Apply("times", "k", "A")) + Event(Set("eventAssignment", "k", "0.1") + Set("eventAssignment", "B", "3")));
        Trigger trigger = Assert.Single(model.Structure.Triggers);

        Assert.Equal([12, 8, 0.5], model.InitialCounts());
        Assert.Equal([(2, 0.1), (1, 6)], trigger.Assignments.Select(set => (set.Species, model.ValueAt(set.Value, [1, 1, 1]))));
        Assert.Equal((0, 1, false), (model.ValueAt(trigger.Condition, [1, 1, 1], 24), model.ValueAt(trigger.Condition, [1, 1, 1], 25), trigger.FiresAtStart));
    }

    public static TheoryData<string, double[]> ReversibleRates => new()
    {
        { Apply("minus", Apply("times", "k", "A"), Apply("times", "3", "B")), [3, 12] },
        { Apply("times", "V", Apply("plus", "A", Apply("times", "-1", "k", "B"))), [12, 4] },
        { Apply("divide", Apply("minus", "A", "B"), Apply("plus", "A", "B")), [0.6, 0.4] },
        { Apply("minus", Apply("times", "A", Apply("minus", "A", "1")), "B"), [30, 4] },
        { Apply("minus", Apply("times", "k", Apply("minus", "B", "A"))), [3, 2] },
        { Apply("times", "k", "A", Apply("minus", "A", "1")), [15] },
        { Apply("times", "k", "A"), [3] },
    };

    [Theory]
    [MemberData(nameof(ReversibleRates))]
    public void A_reversible_reaction_is_split_where_its_rate_shows_how(string rate, double[] expected)
    {
        Model direct = Read(Amounts + Reaction(rate, reversible: true));
        Model throughRule = Read(Amounts + $"<listOfRules>{Set("assignmentRule", "v", rate)}</listOfRules>" + Reaction("v", reversible: true));

        AssertClose(expected, direct.RatesAt(6, 4));
        AssertClose(expected, throughRule.RatesAt(6, 4));
        Assert.Equal(((int[][])[[-1, 1], [1, -1]])[..expected.Length], direct.Structure.Events.Select(e => e.Change));
    }

    [Fact]
    public void A_rate_that_cannot_be_split_or_a_fractional_jump_leaves_the_equations_and_an_explanation()
    {
        Model tangled = Read(Amounts + Reaction(Apply("tanh", Apply("minus", "A", "B")), reversible: true));
        Model fractional = Read(Amounts + Reaction("A", stoichiometry: "1.5"));

        Assert.Equal([Math.Tanh(2), -Math.Tanh(2)], tangled.DriftAt(4, 6));
        Assert.Equal([-6, 4], fractional.DriftAt(4, 6));
        AssertRefused(() => Stochastic(tangled), "reaction 'R'", "two irreversible");
        AssertRefused(() => Stochastic(fractional), "reaction 'R'", "-1.5");
    }

    [Fact]
    public void A_conversion_factor_scales_the_jump() =>
        Assert.Equal([-4, 2], Read(Amounts.Replace("id='B'", "id='B' conversionFactor='k'") + Reaction("A")).DriftAt(4, 6));

    public static TheoryData<string, double> Formulas => new()
    {
        { "<cn type='e-notation'> 2.5 <sep/> -2 </cn>", 0.025 },
        { "<cn type='rational'>3<sep/>4</cn>", 0.75 },
        { "<apply><root/><degree><cn>3</cn></degree><cn>27</cn></apply>", 3 },
        { Apply("plus", "5", "<apply><root/><degree><cn>3</cn></degree><cn>-27</cn></apply>"), 2 },
        { "<apply><log/><logbase><cn>2</cn></logbase><ci>B</ci></apply>", 2 },
        { Apply("plus", Apply("log", "1000"), Apply("ln", "<exponentiale/>"), Apply("root", "B")), 6 },
        { $"<piecewise><piece><cn>1</cn>{Apply("gt", "B", "A")}</piece><piece><cn>2</cn>{Apply("lt", "1", "B", "A")}</piece><otherwise><cn>3</cn></otherwise></piecewise>", 2 },
        { Apply("plus", Apply("quotient", "A", "B"), Apply("rem", "-7", "B"), Apply("max", "1", "A", "B"), Apply("factorial", "3")), 10 },
        { Apply("plus", Apply("xor", "<true/>", "<true/>", "<true/>"), Apply("implies", "<false/>", "<false/>"), Apply("times"), Apply("plus")), 3 },
        { Apply("plus", Apply("sinh", "k"), Apply("cosh", "k"), Apply("tan", "k")), Math.Exp(0.5) + Math.Tan(0.5) },
    };

    [Theory]
    [MemberData(nameof(Formulas))]
    public void MathML_has_its_standard_meaning(string formula, double expected) => AssertClose([expected], Read(Amounts + Reaction(formula)).RatesAt(6, 4));

    public static TheoryData<string, string> Refusals => new()
    {
        { Reaction("<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/><ci>A</ci><cn>1</cn></apply>"), "'delay' is not supported" },
        { Reaction("<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/rateOf'/><ci>A</ci></apply>"), "'rateOf' is not supported" },
        { Reaction(Apply("arctan", "A")), "'arctan'" },
        { Reaction("A") + $"<listOfRules><algebraicRule>{MathOf("v")}</algebraicRule></listOfRules>", "algebraic rule" },
        { Reaction("A") + $"<listOfConstraints><constraint>{MathOf("<true/>")}</constraint></listOfConstraints>", "constraint" },
        { Reaction("A") + Event("").Replace("</trigger>", $"</trigger><delay>{MathOf("1")}</delay>"), "delay" },
        { Reaction("A") + Event("").Replace("</trigger>", $"</trigger><priority>{MathOf("1")}</priority>"), "priority" },
        { Reaction("A").Replace("id='R'", "id='R' fast='true'"), "fast reaction" },
        { Reaction("A").Replace("stoichiometry=", "stoichometry="), "Did you mean 'stoichiometry'" },
        { Reaction("A").Replace("listOfProducts", "listOfProduct"), "Did you mean 'listOfProducts'" },
        { Reaction("K"), "Did you mean 'k'" },
        { Reaction("v"), "'v', which has no value" },
        { "<listOfReactions><reaction id='R'/></listOfReactions>", "no kinetic law" },
        { $"<listOfFunctionDefinitions>{Function("f", "<apply><ci>f</ci><ci>x</ci></apply>")}</listOfFunctionDefinitions>" + Reaction("<apply><ci>f</ci><ci>A</ci></apply>"), "calls itself" },
        { Reaction("A").Replace("</reaction>", ""), "well-formed" },
    };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void What_is_not_supported_is_refused_by_name(string rest, string words) => AssertRefused(() => Read(Amounts + rest), "line 6", words);

    [Fact]
    public void A_required_package_is_refused_and_an_optional_one_is_passed_over()
    {
        string text = Document(Amounts + Reaction("A") + "<comp:listOfPorts/>", 3).Replace("level='3'", "level='3' xmlns:comp='urn:comp' comp:required='true'");

        AssertRefused(() => ModelFile.Parse(text), "package 'comp'");
        Assert.Equal([6], ModelFile.Parse(text.Replace("required='true'", "required='false'")).RatesAt(6, 4));
        AssertRefused(() => ModelFile.Parse(Document(Amounts, 1)), "Level '1'");
    }

    [Fact]
    public void No_entity_is_resolved()
    {
        using var folder = new TemporaryFolder();
        var address = new Uri(folder.Write("rate.txt", "5"));

        AssertRefused(
            () => ModelFile.Parse($"<!DOCTYPE sbml [<!ENTITY rate SYSTEM '{address}'>]>" + Document(Amounts + Reaction("<cn>&rate;</cn>"), 3)), "DOCTYPE");
    }

    [Fact]
    public void Deep_XML_and_functions_that_double_at_each_call_are_past_a_limit()
    {
        string deep = string.Concat(Enumerable.Repeat("<apply><minus/>", 20_000)) + "<ci>A</ci>" + string.Concat(Enumerable.Repeat("</apply>", 20_000));
        string doubling = Function("f0", Apply("times", "x", "x"))
            + string.Concat(
                Enumerable.Range(1, 60).Select(i => Function($"f{i}", $"<apply><ci>f{i - 1}</ci><apply><ci>f{i - 1}</ci><ci>x</ci></apply></apply>")));
        string explosive = Document(
            $"<listOfFunctionDefinitions>{doubling}</listOfFunctionDefinitions>" + Amounts + Reaction("<apply><ci>f60</ci><ci>A</ci></apply>"), 3);

        Assert.Throws<LimitException>(() => Read(Amounts + Reaction(deep)));
        Assert.Throws<LimitException>(() => ModelFile.Parse(explosive, new() { MaxTerms = 10_000 }));
    }

    private static Model Stochastic(Model model)
    {
        model.RequireEvents("simulate");
        return model;
    }

    private static Model Read(string content, int level = 3) => ModelFile.Parse(Document(content, level));

    private static string Document(string content, int level) =>
        $"<sbml xmlns='http://www.sbml.org/sbml/{(level == 3 ? "level3/version1/core" : "level2")}' level='{level}' version='1'><model>{content}</model></sbml>";

    private static string Term(string text) => text[0] == '<' ? text : char.IsLetter(text[0]) ? $"<ci> {text} </ci>" : $"<cn> {text} </cn>";

    private static string Apply(string operation, params string[] args) => $"<apply><{operation}/>{string.Concat(args.Select(Term))}</apply>";

    private static string MathOf(string formula) => $"<math xmlns='http://www.w3.org/1998/Math/MathML'>{Term(formula)}</math>";

    private static string Function(string id, string body) =>
        $"<functionDefinition id='{id}'>{MathOf($"<lambda><bvar><ci>x</ci></bvar>{body}</lambda>")}</functionDefinition>";

    private static string Set(string kind, string target, string formula) =>
        $"<{kind} {(kind == "initialAssignment" ? "symbol" : "variable")}='{target}'>{MathOf(formula)}</{kind}>";

    private static string Event(string assignments) =>
        $"<listOfEvents><event id='E'><trigger>{MathOf(Apply("geq", Time, "25"))}</trigger><listOfEventAssignments>{assignments}</listOfEventAssignments></event></listOfEvents>";

    private static string Reaction(string rate, bool reversible = false, string stoichiometry = "1") =>
        $"<listOfReactions><reaction id='R'{(reversible ? "" : " reversible='false'")}><listOfReactants><speciesReference species='A' stoichiometry='{stoichiometry}'/></listOfReactants>"
        + $"<listOfProducts><speciesReference species='B'/></listOfProducts><kineticLaw>{MathOf(rate)}</kineticLaw></reaction></listOfReactions>";
}
