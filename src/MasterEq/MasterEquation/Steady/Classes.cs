using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Steady;

/// <summary>The communicating classes of a chain whose states can all be reached from its start.</summary>
internal sealed class Classes
{
    private readonly RateMatrix matrix;
    private readonly int[] classOf;

    public Classes(RateMatrix matrix, int start)
    {
        (this.matrix, classOf) = (matrix, new int[matrix.Size]);
        int[] returning = matrix.Reach([start], backwards: true);
        All = returning.Length == matrix.Size ? [returning] : SparsePattern.StrongComponents(matrix);
        for (int i = 1; i < All.Length; i++)
        {
            Array.ForEach(All[i], state => classOf[state] = i);
        }
    }

    /// <summary>Each class's states, ascending.</summary>
    public int[][] All { get; }

    public int Of(int state) => classOf[state];

    /// <summary>The classes that are never left.</summary>
    public int[][] Closed() => Array.FindAll(All, states => All.Length == 1 ? !matrix.Exit.AsSpan().ContainsAnyExcept(0) : !Array.Exists(states, Leaves));

    /// <summary>The states outside a class to which it jumps.</summary>
    public IEnumerable<int> Successors(int[] states) =>
        states.SelectMany(state => matrix.Target[(state * matrix.Slots)..((state + 1) * matrix.Slots)]).Where(next => next >= 0 && classOf[next] != classOf[states[0]]);

    private bool Leaves(int state)
    {
        bool leaves = matrix.Exit[state] > 0;
        foreach (int next in matrix.Target.AsSpan(state * matrix.Slots, matrix.Slots))
        {
            leaves |= next >= 0 && classOf[next] != classOf[state];
        }

        return leaves;
    }
}
