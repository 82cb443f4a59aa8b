using MasterEq.MasterEquation.States;
using MasterEq.Models;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;
using MasterEq.Numerics.Ode;

namespace MasterEq.MasterEquation.Transient;

/// <summary>
/// Steps a chain whose rates depend on time, as a system of ODEs. After the usual sinks it keeps tallies of what meets the
/// condition: with each species at zero, and weighted by the time and by its square.
/// </summary>
internal sealed class VaryingRatesPropagator : IPropagator
{
    // A state with less probability than this may not really be reached, so a bad rate there is no error.
    private const double Reached = 1e-13;

    // A step is about this many of the fastest jumps long, so that a leak from the box is seen early.
    private const double JumpsPerStep = 1500;

    // The survivors are renormalised after each step, and keep their digits if a step leaves enough of them.
    private const double DecayPerStep = 5;

    // Evaluating a state's rates afresh costs as much as this many updates with known rates.
    private const double WorkPerEvaluation = 20;

    private readonly Chain chain;
    private readonly Boundary boundary;
    private readonly SlotRates evaluator;
    private readonly SolverOptions options;
    private readonly RunControl control;
    private readonly Dictionary<int, double[]> countsAfter = [];
    private readonly int tallies, length;
    private readonly double tolerance;
    private Integrator? integrator;
    private double fastest, work;

    public VaryingRatesPropagator(Chain chain, Boundary boundary, SolverOptions options, RunControl control)
    {
        (this.chain, this.boundary, this.options, this.control, evaluator) = (chain, boundary, options, control, new SlotRates(chain.Lattice));
        tolerance = Math.Max(1e-3 * options.Tolerance, 2e-14);
        tallies = chain.Size + FirstTally(chain.Lattice);
        length = tallies + Model.Species.Count + 2;
        Array.ForEach(chain.Meetings(), at => countsAfter[at] = chain.CountsAfter(at));
    }

    private Model Model => chain.Lattice.Model;

    public static int FirstTally(Lattice lattice) => Outflow.FirstFace + (2 * lattice.Dimensions);

    public void Dispose()
    {
    }

    public double MeetingRate(double[] mass, double time)
    {
        var change = new double[length];
        Derive(time, mass, change);
        return change[chain.Size + Outflow.Met];
    }

    public TimeStep Advance(double[] mass, double time, double next, double last)
    {
        double[] state = new double[length], change = new double[length];
        mass.CopyTo(state, 0);
        work = 0;
        Derive(time, state, change);
        double end = Math.Min(next, time + (Model.IsDiscreteTime ? 16 : Math.Min(JumpsPerStep / fastest, DecayPerStep / Math.Max(0, change[chain.Size + Outflow.Met]))));
        long before = integrator?.Steps ?? 0;
        if (Model.IsDiscreteTime)
        {
            for (double step = time; step < end; step++)
            {
                Derive(step, state, change);
                Dense.AddScaled(state, 1, change);
            }
        }
        else
        {
            state = Integrate(state, time, end);
        }

        var spread = new Spread(state[..chain.Size], state[chain.Size..], 1);
        double error = integrator is null ? 1e-15 : tolerance * Math.Sqrt(1 + ((integrator.Steps - before) / 16.0));
        return new(end, _ => spread, error, work, Model.IsDiscreteTime ? "stepping" : "Runge–Kutta");
    }

    private double[] Integrate(double[] state, double time, double end)
    {
        integrator ??= new(new OdeSystem(Derive) { Method = OdeMethod.Explicit, RelativeTolerance = tolerance, AbsoluteTolerance = 1e-3 * tolerance }, length);
        foreach (double until in (double[])[.. TimeBreaks.Find(Model, time, end), end])
        {
            if (until > time)
            {
                for (integrator.Restart(time, state, until); integrator.Time < until; integrator.Step(until))
                {
                    control.Cancellation.ThrowIfCancellationRequested();
                    if (work > options.MaxWork)
                    {
                        throw TransientSolver.TooMuchWork(options);
                    }
                }

                (state, time) = (integrator.State.ToArray(), until);
            }
        }

        return state;
    }

    private void Derive(double time, ReadOnlySpan<double> state, Span<double> change)
    {
        RateMatrix matrix = chain.Matrix;
        int slots = matrix.Slots, dimensions = chain.Lattice.Dimensions;
        int[] target = matrix.Target;
        change[..length].Clear();
        double most = 0;
        work += WorkPerEvaluation * (matrix.Size + 20);
        for (int first = 0; first < matrix.Size; first += BatchTape.Capacity)
        {
            int count = Math.Min(BatchTape.Capacity, matrix.Size - first);
            evaluator.Evaluate(matrix.Coordinates.AsSpan(first * dimensions), count, time);
            for (int i = 0, at = first * slots; i < count; i++)
            {
                double mass = state[first + i], leaving = 0;
                if (mass > Reached && evaluator.IsFaulty(i))
                {
                    evaluator.Refuse(chain.Point(first + i), time);
                }

                for (int slot = 0; slot < slots; slot++, at++)
                {
                    double rate = evaluator.Rate(i, slot);
                    if (target[at] >= 0)
                    {
                        change[target[at]] += mass * rate;
                        leaving += rate;
                    }
                    else if (target[at] != Chain.Off && Depart(at, mass * rate, time, change))
                    {
                        leaving += rate;
                    }
                }

                change[first + i] -= mass * leaving;
                most = leaving > most ? leaving : most;
            }
        }

        fastest = most;
    }

    // Books a flow out of the chain, unless it is through a face that turns it back.
    private bool Depart(int departure, double flow, double time, Span<double> change)
    {
        int sink = Outflow.SinkOf(chain, departure);
        if (sink != Outflow.Met && !boundary.Absorbs(chain, departure))
        {
            return false;
        }

        change[chain.Size + sink] += flow;
        if (countsAfter.TryGetValue(departure, out double[]? counts))
        {
            for (int species = 0; species < counts.Length; species++)
            {
                change[tallies + species] += counts[species] == 0 ? flow : 0;
            }

            double arrival = Model.IsDiscreteTime ? time + 1 : time;
            change[length - 2] += flow * arrival;
            change[length - 1] += flow * arrival * arrival;
        }

        return true;
    }
}
