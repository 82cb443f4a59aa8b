using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.Simulation;

/// <summary>
/// Long linear combinations of the species, such as each competitor's crowding, kept up to date event by event. An event
/// then costs one column of the matrix, not the whole product. Safe on several threads.
/// </summary>
internal sealed unsafe class RunningSums
{
    // Rounding must not build up, nor be all that is left after a cancellation.
    private const int StepsBetweenRefreshes = 4096;
    private const double Cancellation = 1e-4;

    private readonly double[][] coefficients, increments;
    private readonly int firstRow;

    public RunningSums(StepPlan plan, double[] parameters)
    {
        PackedMatrix matrix = plan.Sums!.Bind(parameters);
        (coefficients, firstRow) = (new double[plan.SumCount][], Rows.State + plan.Species);
        for (int sum = 0; sum < coefficients.Length; sum++)
        {
            coefficients[sum] = new double[plan.Species];
            for (int i = 0; i < plan.Species; i++)
            {
                coefficients[sum][i] = matrix[sum, i];
            }
        }

        increments = [.. Array.ConvertAll(plan.Structure.Events, IncrementsOf), new double[coefficients.Length]];
    }

    public void Refresh(Column lane)
    {
        for (int sum = 0; sum < coefficients.Length; sum++)
        {
            Refresh(lane, sum);
        }
    }

    /// <summary>Follows the step just taken by a group, two lanes at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(double* group, int width)
    {
        for (int i = 0; i < width; i += 2)
        {
            Column left = new(group + i, width), right = new(group + i + 1, width);
            double[] leftSteps = IncrementsFor(left), rightSteps = IncrementsFor(right);
            double* pair = group + (firstRow * width) + i;
            for (int sum = 0; sum < leftSteps.Length; sum++, pair += width)
            {
                Vector128<double> increment = Vector128.Create(leftSteps[sum], rightSteps[sum]), total = Vector128.Load(pair) + increment;
                total.Store(pair);
                uint cancelled = Vector128.LessThan(Vector128.Abs(total), Vector128.Abs(increment) * Cancellation).ExtractMostSignificantBits();
                for (; cancelled != 0; cancelled &= cancelled - 1)
                {
                    Refresh((cancelled & 1) != 0 ? left : right, sum);
                }
            }

            RefreshIfDue(left);
            RefreshIfDue(right);
        }
    }

    private double[] IncrementsFor(Column lane) => increments[lane.IsIdle ? ^1 : (int)lane[Rows.Chosen]];

    private void RefreshIfDue(Column lane)
    {
        if ((long)lane[Rows.Steps] % StepsBetweenRefreshes == 0)
        {
            Refresh(lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(Column lane, int sum)
    {
        double[] row = coefficients[sum];
        double total = 0;
        for (int i = 0; i < row.Length; i++)
        {
            total += row[i] * lane[Rows.State + i];
        }

        lane[firstRow + sum] = total;
    }

    private double[] IncrementsOf(ModelEvent jump)
    {
        var sizes = new double[coefficients.Length];
        for (int i = 0; i < jump.Change.Length; i++)
        {
            for (int sum = 0; jump.Change[i] != 0 && sum < sizes.Length; sum++)
            {
                sizes[sum] += coefficients[sum][i] * jump.Change[i];
            }
        }

        return sizes;
    }
}
