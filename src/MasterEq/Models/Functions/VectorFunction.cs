using MasterEq.Models.Expressions;

namespace MasterEq.Models.Functions;

/// <summary>Expressions of a model, ready to be evaluated and differentiated at any parameters. Safe on several threads.</summary>
internal sealed class VectorFunction
{
    private readonly Lazy<ScalarProgram> values;
    private readonly Lazy<SparseJacobian> jacobian;

    public VectorFunction(Expr[] expressions, int species)
    {
        (Count, Species) = (expressions.Length, species);
        if (species >= LinearFormFinder.FewestTerms)
        {
            var finder = new LinearFormFinder(species);
            expressions = Array.ConvertAll(expressions, finder.Rewrite);
            Forms = finder.Rows.Count == 0 ? null : new LinearForms(finder.Rows, species);
        }

        Arrays = ArrayProgram.For(expressions);
        values = new(() => new(expressions));
        jacobian = new(() => Differentiate(expressions));
    }

    public int Count { get; }

    public int Species { get; }

    /// <summary>The linear forms, whose values follow the species in the state that the programs read.</summary>
    public LinearForms? Forms { get; }

    public ScalarProgram Values => values.Value;

    /// <summary>A faster way to the values, if the expressions share a shape.</summary>
    public ArrayProgram? Arrays { get; }

    public SparseJacobian Jacobian => jacobian.Value;

    private SparseJacobian Differentiate(Expr[] expressions)
    {
        var derivatives = new Derivatives(Species);
        (List<int> rows, List<int> columns, List<Expr> entries) = ([], [], []);
        for (int row = 0; row < expressions.Length; row++)
        {
            foreach ((int column, Expr entry) in derivatives.Of(expressions[row]))
            {
                rows.Add(row);
                columns.Add(column);
                entries.Add(entry);
            }
        }

        return new(rows.ToArray(), columns.ToArray(), new ScalarProgram(entries));
    }
}

/// <summary>The derivatives that are not identically zero. A column past the species stands for a linear form.</summary>
internal sealed record SparseJacobian(int[] Rows, int[] Columns, ScalarProgram Entries);
