using MasterEq.Numerics.Ode;

namespace MasterEq.Tests.Numerics.Ode;

public class IntegratorTests
{
    [Theory]
    [InlineData(false, 1.0, 8)]
    [InlineData(true, 1.0, 9)]
    [InlineData(false, 0.37, 7)]
    [InlineData(true, 0.37, 5)]
    public void Halving_the_step_cuts_its_error_at_the_stated_order(bool stiff, double fraction, int order)
    {
        // y' = y² cos t has the solution 1 / (2 − sin t).
        double Error(double step)
        {
            var piece = new SmoothPiece(new OdeSystem((t, y, f) => f[0] = y[0] * y[0] * Math.Cos(t)) { RelativeTolerance = 1e-13, AbsoluteTolerance = 0 }, 1);
            Stepper stepper = stiff ? new Radau(piece) : new DormandPrince(piece);
            double[] state = Stepper.NewVector(1), slope = Stepper.NewVector(1), next = Stepper.NewVector(1);
            state[0] = 0.5;
            piece.Evaluate(0, state, slope);
            Assert.True(double.IsFinite(stepper.Attempt(0, step, state, slope, next)));
            stepper.Accept(0, step, next, slope);
            stepper.Interpolate(0, step, state, fraction, next);
            return Math.Abs(next[0] - (1 / (2 - Math.Sin(fraction * step))));
        }

        double coarse = fraction < 1 ? 0.2 : 0.6;
        Assert.InRange(Math.Log2(Error(coarse) / Error(coarse / 2)), order + 0.5, order + 3);
    }

    [Theory]
    [InlineData(OdeMethod.Explicit, 1e-6)]
    [InlineData(OdeMethod.Explicit, 1e-12)]
    [InlineData(OdeMethod.Stiff, 1e-6)]
    [InlineData(OdeMethod.Stiff, 1e-12)]
    public void An_oscillator_is_followed_to_a_few_tolerances(OdeMethod method, double tolerance)
    {
        var system = new OdeSystem((_, y, f) => (f[0], f[1]) = (y[1], -y[0])) { Method = method, RelativeTolerance = tolerance, AbsoluteTolerance = tolerance };
        double[] times = [.. Enumerable.Range(0, 101).Select(k => k / 10.0)];
        Integration run = Integration.Run(system, [0, 1], times, (k, y) => Assert.Equal(Math.Sin(times[k]), y[0], 10 * tolerance));
        Assert.Equal(101, run.Reached);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e9)]
    public void A_stiff_problem_switches_method_and_stays_accurate_between_steps(double rate)
    {
        // Prothero and Robinson's problem: the solution is cos t, however fast the relaxation.
        var system = new OdeSystem((t, y, f) => f[0] = (-rate * (y[0] - Math.Cos(t))) - Math.Sin(t)) { AbsoluteTolerance = 1e-10 };
        double[] times = [.. Enumerable.Range(1, 200).Select(k => k / 10.0)];
        Integration run = Integration.Run(system, [1], times, (k, y) => Assert.Equal(Math.Cos(times[k]), y[0], 1e-9));
        Assert.InRange(run.Steps, 1, 1000);
        Assert.True(run.StiffSteps > 0);
    }

    [Fact]
    public void The_explicit_method_returns_when_stiffness_ends()
    {
        var system = new OdeSystem((t, y, f) => f[0] = (-1e6 * Math.Exp(-5 * t) * (y[0] - Math.Cos(t))) - Math.Sin(t));
        Integration run = Integration.Run(system, [1], [300], (_, y) => Assert.Equal(Math.Cos(300), y[0], 1e-8));
        Assert.InRange(run.StiffSteps, 1, run.Steps / 3);
    }

    [Theory]
    [InlineData(OdeMethod.Explicit)]
    [InlineData(OdeMethod.Stiff)]
    public void A_pulse_between_two_breaks_is_integrated_exactly(OdeMethod method)
    {
        var system = new OdeSystem((t, _, f) => f[0] = t is >= 50 and <= 50.0078125 ? 128 : 0) { Method = method, Breaks = [50, 50.0078125] };
        Assert.Equal(1, Integration.Run(system, [0], [100], (_, _) => { }).State[0], 1e-13);
    }

    [Fact]
    public void One_active_component_is_not_diluted_by_many_idle_ones()
    {
        static void Decay(double time, ReadOnlySpan<double> y, Span<double> f)
        {
            f.Clear();
            f[0] = -y[0];
        }

        var system = new OdeSystem(Decay) { Method = OdeMethod.Explicit };
        Assert.Equal(Integration.Run(system, [1], [5], (_, _) => { }).Steps, Integration.Run(system, [1, .. new double[10_000]], [5], (_, _) => { }).Steps);
    }

    [Fact]
    public void A_blow_up_names_its_time()
    {
        var error = Assert.Throws<AccuracyException>(() => Integration.Run(new OdeSystem((_, y, f) => f[0] = y[0] * y[0]), [0.5], [3], (_, _) => { }));
        Assert.Contains("blows up at t = 2,", error.Message, StringComparison.Ordinal);
    }
}
