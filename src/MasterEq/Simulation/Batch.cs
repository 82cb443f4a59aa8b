using System.Runtime.CompilerServices;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>
/// Takes some runs through the compiled step on one thread. A lane whose run ends gets the next run; when none is left, the
/// remaining runs close ranks. No run depends on its lane or its neighbours.
/// </summary>
internal sealed unsafe class Batch
{
    private const int MostGroups = 4, CacheBytes = 32 << 10, CacheLine = 64, StepsBetweenChecks = 1 << 14, ScoutingShare = 32;

    private readonly Experiment experiment;
    private readonly RunKeeper keeper;
    private readonly RunState[] runs;
    private readonly int width, groupLength, count;
    private double* memory;
    private int active, started;
    private bool isScouting;

    private Batch(Experiment experiment, RunRecorder recorder, int firstRun, int count)
    {
        (this.experiment, this.count, keeper, width) = (experiment, count, new RunKeeper(experiment, recorder, firstRun), experiment.Options.LaneWidth);
        groupLength = experiment.Step.Rows * width;
        runs = new RunState[width * Math.Clamp(CacheBytes / (groupLength * sizeof(double)), 1, MostGroups)];
        for (int i = 0; i < runs.Length; i++)
        {
            runs[i] = new RunState(experiment.Plan.Structure.Triggers.Length);
        }
    }

    public static void Run(Experiment experiment, RunRecorder recorder, int firstRun, int count, RunControl control)
    {
        var batch = new Batch(experiment, recorder, firstRun, count);
        fixed (double* block = new double[(batch.runs.Length * experiment.Step.Rows) + (CacheLine / sizeof(double))], constants = experiment.Constants)
        {
            batch.memory = (double*)(((nint)block + CacheLine - 1) & -CacheLine);
            batch.Fill();
            batch.Advance(constants, control.Cancellation);
        }
    }

    private Column Lane(int slot) => new(memory + (slot / width * groupLength) + (slot % width), width);

    private void Fill()
    {
        while (active < runs.Length && StartNext(active))
        {
            active++;
        }

        for (int slot = active; slot < runs.Length; slot++)
        {
            Lane(slot).Retire();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(double* constants, CancellationToken cancellation)
    {
        LaneRoutine routine = new ScalarFunctions(experiment).Serve;
        bool reportsSteps = experiment.Plan.NamesEvents;
        for (int group = 0; active > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            int groups = isScouting ? 1 : (active + width - 1) / width;
            double* next = memory + (group < groups ? group * groupLength : 0);
            long outcome = experiment.Step.Kernel(routine, next, constants, memory, memory + (groups * groupLength), reportsSteps ? 1 : StepsBetweenChecks);
            group = (int)(outcome >> 8) / (groupLength * sizeof(double));
            if ((byte)outcome == 0)
            {
                Check(reportsSteps);
            }

            // From the top down, so that a run moved into a freed lane has had its turn.
            for (uint stopped = (byte)outcome; stopped != 0; stopped ^= 1u << (int)uint.Log2(stopped))
            {
                Attend((group * width) + (int)uint.Log2(stopped));
            }
        }
    }

    private void Check(bool reportsSteps)
    {
        for (int slot = 0; slot < active; slot++)
        {
            keeper.Inspect(Lane(slot));
            if (reportsSteps)
            {
                keeper.ReportStep(Lane(slot));
            }
        }

        // Until some run has ended, one group goes ahead alone, so that an explosive process meets its limit sooner.
        isScouting = started == active && Lane(0)[Rows.Steps] > experiment.MaxEvents / ScoutingShare;
    }

    private void Attend(int slot)
    {
        if (keeper.Attend(Lane(slot), runs[slot]) || StartNext(slot))
        {
            return;
        }

        Column from = Lane(--active), to = Lane(slot);
        for (int row = 0; row < experiment.Plan.CumulativeRow; row++)
        {
            to[row] = from[row];
        }

        (runs[slot], runs[active]) = (runs[active], runs[slot]);
        from.Retire();
    }

    private bool StartNext(int slot)
    {
        while (started < count)
        {
            if (keeper.Start(Lane(slot), runs[slot], started++))
            {
                return true;
            }
        }

        return false;
    }
}
