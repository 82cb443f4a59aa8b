namespace MasterEq.Simulation.Lanes;

/// <summary>Scalar code that a program calls, for what has no vector form.</summary>
internal unsafe delegate void LaneRoutine(double* group, int request);

/// <summary>
/// Repeats a program on the groups of lanes from first up to end, in turn and beginning with group, for at most some steps.
/// Returns the offset in bytes of the group at which it stopped, times 256, plus a bit for each lane that stopped it.
/// </summary>
internal unsafe delegate long LaneKernel(LaneRoutine routine, double* group, double* constants, double* first, double* end, int steps);

/// <summary>A compiled program, and the number of rows of memory that each group of lanes needs.</summary>
internal sealed record CompiledLanes(LaneKernel Kernel, int Rows);

internal abstract record LaneStatement;

/// <summary>Gives a value to a row or a temporary.</summary>
internal sealed record Assign(Lane Target, Lane Value) : LaneStatement;

/// <summary>Leaves the program, after some last assignments, unless a mask is set in every lane.</summary>
internal sealed record StopUnless(Lane Mask, Assign[] Report) : LaneStatement;

internal sealed record CallRoutine(int Request) : LaneStatement;

/// <summary>Straight-line code for one group of lanes, whose memory is a table with a row for each quantity.</summary>
internal sealed class LaneProgram(int width, int rows)
{
    public int Width => width;

    public int Rows => rows;

    public List<LaneStatement> Statements { get; } = [];

    public int Temporaries { get; private set; }

    /// <summary>Works a value out here, once.</summary>
    public Lane Let(Lane value)
    {
        if (value.Kind is LaneKind.Literal or LaneKind.Constant or LaneKind.Temporary)
        {
            return value;
        }

        Lane temporary = Lane.Leaf(LaneKind.Temporary, Temporaries++);
        Statements.Add(new Assign(temporary, value));
        return temporary;
    }

    public void Store(int row, Lane value) => Statements.Add(new Assign(Lane.Row(row), value));

    public Lane AddWhere(Lane mask, Lane value, Lane addend)
    {
        value = Let(value);
        return Let(width == 8 ? Lane.Select(mask, value + addend, value) : value + (mask & addend));
    }

    public Lane RotateLeft(Lane bits, int by)
    {
        bits = Let(bits);
        return width == 8 && System.Runtime.Intrinsics.X86.Avx512F.IsSupported ? bits.RotatedLeft(by) : (bits << by) | (bits >> (64 - by));
    }
}
