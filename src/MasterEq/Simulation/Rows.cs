namespace MasterEq.Simulation;

/// <summary>The rows of a group of lanes that every model has. <see cref="StepPlan"/> places the rest.</summary>
internal static class Rows
{
    /// <summary>The four words of the run's random stream.</summary>
    public const int Random = 0;
    public const int Time = 4;

    /// <summary>The latest time at which the compiled step may fire an event.</summary>
    public const int Horizon = 5;

    /// <summary>All bits set in a lane that holds no run.</summary>
    public const int Idle = 6;
    public const int Steps = 7;

    /// <summary>How many of the steps fired no event.</summary>
    public const int EmptySteps = 8;

    /// <summary>With thinning: a bound on the total rate, up to the end of the run's cell of time.</summary>
    public const int Bound = 9;

    /// <summary>After a search: the last step's event, from 0; one past the last event for an empty step.</summary>
    public const int Chosen = 10;

    /// <summary>Left by a step that stops: when its event was due, and masks for unchanged conditions and for sound rates.</summary>
    public const int Due = 11, Unchanged = 12, Sound = 13;

    /// <summary>The operands of a request for scalar work; the first also takes its result.</summary>
    public const int Operand = 14, SecondOperand = 15;

    /// <summary>Drawn ahead, so that no step waits for them: its exponential and uniform variates, and the uniform behind the next exponential.</summary>
    public const int Exponential = 16, Uniform = 17, Reserve = 18;

    /// <summary>The species, in order.</summary>
    public const int State = 19;
}
