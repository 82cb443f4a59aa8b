using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Models.Functions;

/// <summary>
/// A vector function at one model's parameters. A value such as 0/0, where species are at zero or have overshot it
/// slightly, is replaced by its limit from inside. Not safe on several threads.
/// </summary>
internal sealed class Evaluator
{
    // A limit is taken this far inside, where fourth powers do not yet underflow; what is then still tiny is zero.
    private const double Inside = 1e-60, Vanishing = 1e-20, LargestOvershoot = 1e-6;

    private readonly VectorFunction function;
    private readonly Evaluation how;
    private readonly double[] parameters, extended;
    private readonly double[][]? arrays;
    private readonly PackedMatrix? forms;
    private ScalarProgram? scalars;
    private double[]? registers, jacobianRegisters, entries;

    public Evaluator(VectorFunction function, Model model, Evaluation how)
    {
        (this.function, this.how, parameters) = (function, how, model.ParameterValues);
        (arrays, forms) = (how == Evaluation.Fast ? function.Arrays?.Bind(parameters) : null, function.Forms?.Bind(parameters));
        extended = new double[function.Species + (forms?.Rows ?? 0)];
    }

    /// <summary>False if the last Jacobian was infinite or undefined at the point itself.</summary>
    public bool WasDifferentiable { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> values)
    {
        ReadOnlySpan<double> inputs = Extend(state);
        if (arrays is not null && function.Arrays!.Run(arrays, inputs, time, values))
        {
            return;
        }

        scalars ??= function.Values;
        registers ??= scalars.Tape.Bind(parameters);
        if (!scalars.Run(how, registers, parameters, inputs, time, values))
        {
            TakeLimits(scalars, registers, time, state, values[..function.Count], ofInfinities: false);
        }
    }

    public double[] Evaluate(double time, ReadOnlySpan<double> state)
    {
        var values = new double[function.Count];
        Evaluate(time, state, values);
        return values;
    }

    /// <summary>Fills in the derivative of each value with respect to each species, by rows, and returns <see cref="WasDifferentiable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Jacobian(double time, ReadOnlySpan<double> state, Span<double> jacobian)
    {
        (int[] rows, int[] columns, ScalarProgram program) = function.Jacobian;
        jacobianRegisters ??= program.Tape.Bind(parameters);
        entries ??= new double[rows.Length];
        WasDifferentiable = program.Run(how, jacobianRegisters, parameters, Extend(state), time, entries);
        if (!WasDifferentiable)
        {
            TakeLimits(program, jacobianRegisters, time, state, entries, ofInfinities: true);
        }

        jacobian.Clear();
        for (int k = 0, n = function.Species; k < rows.Length; k++)
        {
            if (columns[k] < n)
            {
                jacobian[(rows[k] * n) + columns[k]] += entries[k];
                continue;
            }

            for (int j = 0; j < n; j++)
            {
                jacobian[(rows[k] * n) + j] += entries[k] * forms![columns[k] - n, j];
            }
        }

        return WasDifferentiable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Extend(ReadOnlySpan<double> state) => forms is null ? state[..function.Species] : WithForms(state, forms);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] WithForms(ReadOnlySpan<double> state, PackedMatrix matrix)
    {
        state[..function.Species].CopyTo(extended);
        matrix.Multiply(state, extended.AsSpan(function.Species));
        return extended;
    }

    private void TakeLimits(ScalarProgram program, double[] scratch, double time, ReadOnlySpan<double> state, Span<double> values, bool ofInfinities)
    {
        double[] inside = state.ToArray(), limits = new double[values.Length];
        for (int i = 0; i < inside.Length; i++)
        {
            inside[i] = inside[i] is <= 0 and > -LargestOvershoot ? Inside : inside[i];
        }

        program.Run(how, scratch, parameters, Extend(inside), time, limits);
        for (int k = 0; k < values.Length; k++)
        {
            if (double.IsNaN(values[k]) || (ofInfinities && double.IsInfinity(values[k])))
            {
                values[k] = Math.Abs(limits[k]) < Vanishing ? 0 : limits[k];
            }
        }
    }
}
