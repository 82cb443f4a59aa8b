using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.Models.Functions;

/// <summary>The matrix of some linear forms, whose entries may depend on parameters.</summary>
internal sealed class LinearForms
{
    private readonly PackedMatrix constants;
    private readonly List<int> positions = [];
    private readonly FixedValues formulas;

    public LinearForms(List<Expr?[]> rows, int species)
    {
        constants = new PackedMatrix(rows.Count, species);
        var varying = new List<Expr>();
        for (int row = 0; row < rows.Count; row++)
        {
            Expr?[] entries = rows[row];
            for (int column = 0; column < species; column++)
            {
                if (entries[column] is { Op: Op.Constant } constant)
                {
                    constants[row, column] = constant.Value;
                }
                else if (entries[column] is { } formula)
                {
                    positions.Add((row * species) + column);
                    varying.Add(formula);
                }
            }
        }

        constants.Freeze();
        formulas = new(varying);
    }

    /// <summary>The matrix at these parameters. It may be shared, so it must not be changed.</summary>
    public PackedMatrix Bind(double[] parameters)
    {
        if (positions.Count == 0)
        {
            return constants;
        }

        PackedMatrix matrix = constants.Copy();
        double[] values = formulas.At(parameters);
        for (int k = 0; k < values.Length; k++)
        {
            matrix[positions[k] / matrix.Columns, positions[k] % matrix.Columns] = values[k];
        }

        return matrix;
    }
}
