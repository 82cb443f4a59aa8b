using MasterEq.MasterEquation.States;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Steady;

/// <summary>The chance of meeting the condition, with each species at zero too, and the mean and spread of the time given that it is met.</summary>
internal sealed record Passage(WideDouble Probability, WideDouble Mean, WideDouble StandardDeviation, WideDouble[] First)
{
    /// <summary>The passage of a process that starts where the condition is met.</summary>
    public static Passage AtOnce(double[] counts) => new(1, 0, 0, Array.ConvertAll(counts, count => (WideDouble)(count == 0 ? 1 : 0)));

    public static Passage Never(int species) => new(0, double.NaN, double.NaN, new WideDouble[species]);
}

/// <summary>First passage on one chain. With M the matrix and m the rates of meeting the condition, E[Tᵏ; met] = k! p₀ M⁻⁽ᵏ⁺¹⁾ m.</summary>
internal sealed class Absorption
{
    // Past this ratio of the second moment to the variance, their difference would cost digits.
    private const double CancellationAllowed = 30;

    private readonly Chain chain;
    private readonly int[] meetings, live;
    private readonly RateMatrix matrix;

    /// <summary>Whether every path meets the condition.</summary>
    private readonly bool certain;
    private readonly bool absorbsEscapes;

    public Absorption(Chain chain, Boundary boundary)
    {
        (this.chain, meetings, absorbsEscapes) = (chain, chain.Meetings(), boundary.AbsorbsAny);
        RateMatrix whole = chain.Within(boundary);
        live = whole.Reach(Array.ConvertAll(meetings, chain.StateOf), backwards: true);
        matrix = whole.Restrict(live);
        certain = live.Length == chain.Size && !boundary.AbsorbsAny && !Array.Exists(chain.Departures, at => whole.Target[at] == Chain.GivenUp);
    }

    /// <summary>The passage from a distribution over the chain's seeds, at none of which the condition is already met unless it is the only one.</summary>
    public ChainAnswer<Passage> From(double[] seedMass, SolverOptions options, RunControl control)
    {
        if (!Array.Exists(chain.Seeds, seed => Live(seed) >= 0))
        {
            Passage known = chain.Seeds[0] == Chain.Met ? Passage.AtOnce(chain.Lattice.Counts(chain.Lattice.Start)) : Passage.Never(chain.Lattice.Model.Species.Count);
            return Answer(known, new WideDouble[chain.Size], "reachability", 0);
        }

        WideDouble[] occupancy = [], chances = [];
        Solved<Passage> solved = SolverChoice.Run(matrix, options, control, solver =>
        {
            chances = absorbsEscapes && solver is Factorisation factors ? OnChain(Chances(factors)) : [];
            return Solve(solver, seedMass, out occupancy);
        });
        return Answer(solved.Value, occupancy, solved.Method, solved.Error) with { ReturningOccupancy = chances.Length == 0 ? [] : [.. chances.Zip(occupancy, (chance, time) => chance * time)] };
    }

    /// <summary>The chance and the mean time from each seed.</summary>
    public ChainAnswer<Passage[]> FromSeeds(SolverOptions options, RunControl control)
    {
        (WideDouble[] chance, WideDouble[] time, WideDouble[] occupancy, string method, double error) = ([], [], new WideDouble[chain.Size], "reachability", 0);
        if (live.Length > 0)
        {
            EliminationPlan plan = EliminationPlan.For(matrix, options.MemoryBytes / 2) ?? throw Explorer.TooLarge(chain.Lattice, options);
            using Factorisation factors = plan.Factor(0, wide: true, control);
            (chance, time) = ChanceAndTime(factors);
            WideDouble[] spent = WideVectors.Unit(live.Length, Math.Max(0, chain.Seeds.Max(Live)));
            factors.SolveLeft(spent);
            (occupancy, method, error) = (OnChain(spent), factors.Method, factors.Error);
        }

        Passage[] passages = Array.ConvertAll(chain.Seeds, seed =>
            seed == Chain.Met ? Passage.AtOnce([]) : Live(seed) is >= 0 and int i ? new Passage(chance[i], time[i], double.NaN, []) : Passage.Never(0));
        return new(passages, [.. passages.Select(passage => passage.Probability), .. passages.Select(passage => passage.Mean)], occupancy, method, error)
        {
            StoppingFlow = passages[^1].Probability,
        };
    }

    private static ChainAnswer<Passage> Answer(Passage passage, WideDouble[] occupancy, string method, double error) =>
        new(passage, [passage.Probability, passage.Mean, passage.StandardDeviation, .. passage.First], occupancy, method, error) { StoppingFlow = passage.Probability };

    private int Live(int state) => live.Length == chain.Size ? state : Array.BinarySearch(live, state);

    private WideDouble[] OnChain(WideDouble[] values) => WideVectors.Scatter(values, live, chain.Size);

    private Solved<Passage> Solve(IRateSolver solver, double[] seedMass, out WideDouble[] occupancy)
    {
        var vector = new WideDouble[matrix.Size];
        for (int i = 0; i < seedMass.Length; i++)
        {
            if (Live(chain.Seeds[i]) is >= 0 and int state)
            {
                vector[state] = seedMass[i];
            }
        }

        solver.SolveLeft(vector);
        occupancy = chain.IsTruncated ? OnChain([.. vector]) : [];
        WideDouble stay = vector.Sum(), chance = certain ? 1 : Flow(vector);
        (WideDouble[] first, WideDouble least) = First(vector, chance);

        // Where every path meets the condition, M⁻¹ m is all ones, which saves a solve.
        WideDouble mean = (certain ? stay : NextFlow(solver, vector)) / chance;
        solver.SolveLeft(vector);
        WideDouble square = 2 * (certain ? vector.Sum() : Flow(vector)) / chance, variance = square - (mean * mean) - (chain.Lattice.Model.IsDiscreteTime ? mean : 0);
        double cancellation = variance > 0 ? (square / variance).ToDouble() : double.PositiveInfinity;
        if (cancellation > CancellationAllowed && seedMass.Length == 1 && solver is Factorisation factors)
        {
            (variance, cancellation) = (VarianceByJumps(factors, Live(chain.Seeds[0])), 1);
        }

        var passage = new Passage(chance > 1 ? 1 : chance, mean, variance.Sqrt(), first);
        return new(passage, least / (stay * matrix.FastestLeaving()), solver.Error * Math.Max(1, cancellation / 2));
    }

    private WideDouble NextFlow(IRateSolver solver, WideDouble[] vector)
    {
        solver.SolveLeft(vector);
        return Flow(vector);
    }

    private WideDouble Flow(WideDouble[] occupancy) => Array.ConvertAll(meetings, at => FlowThrough(at, occupancy)).Sum();

    private WideDouble FlowThrough(int meeting, WideDouble[] occupancy) => occupancy[Live(chain.StateOf(meeting))] * chain.Matrix.Rate[meeting];

    // The chance of meeting the condition with each species at zero, and the least of the chances that are not impossible.
    private (WideDouble[] First, WideDouble Least) First(WideDouble[] occupancy, WideDouble chance)
    {
        var first = new WideDouble[chain.Lattice.Model.Species.Count];
        var possible = new bool[first.Length];
        foreach (int at in meetings)
        {
            double[] counts = chain.CountsAfter(at);
            for (int species = 0; species < first.Length; species++)
            {
                possible[species] |= counts[species] == 0;
                first[species] += counts[species] == 0 ? FlowThrough(at, occupancy) : 0;
            }
        }

        WideDouble least = chance;
        for (int species = 0; species < first.Length; species++)
        {
            first[species] = first[species] > chance ? chance : first[species];
            least = possible[species] && first[species] < least ? first[species] : least;
        }

        return (first, least);
    }

    private WideDouble[] Chances(Factorisation factors)
    {
        var chance = new WideDouble[matrix.Size];
        if (certain)
        {
            chance.AsSpan().Fill(1);
        }
        else
        {
            Array.ForEach(meetings, at => chance[Live(chain.StateOf(at))] += chain.Matrix.Rate[at]);
            factors.SolveRight(chance);
        }

        return chance;
    }

    private (WideDouble[] Chance, WideDouble[] Time) ChanceAndTime(Factorisation factors)
    {
        WideDouble[] chance = Chances(factors), time = [.. chance];
        factors.SolveRight(time);
        for (int i = 0; i < time.Length && !certain; i++)
        {
            time[i] = chance[i].IsZero ? 0 : time[i] / chance[i];
        }

        return (chance, time);
    }

    // The time elapsed plus the mean time left is a martingale, so the variance is the sum of its expected squared jumps.
    private WideDouble VarianceByJumps(Factorisation factors, int start)
    {
        (WideDouble[] chance, WideDouble[] time) = ChanceAndTime(factors);
        WideDouble[] occupancy = WideVectors.Unit(matrix.Size, start);
        factors.SolveLeft(occupancy);
        WideDouble tick = chain.Lattice.Model.IsDiscreteTime ? 1 : 0, last = default;
        foreach (int at in meetings)
        {
            WideDouble jump = tick - time[Live(chain.StateOf(at))];
            last += FlowThrough(at, occupancy) * jump * jump;
        }

        for (int state = 0; state < occupancy.Length; state++)
        {
            WideDouble squares = tick * Math.Max(0, 1 - matrix.Leaving(state)) * chance[state];
            for (int at = state * matrix.Slots; at < (state + 1) * matrix.Slots; at++)
            {
                if (matrix.Target[at] is >= 0 and int next)
                {
                    WideDouble jump = time[next] - time[state] + tick;
                    squares += chance[next] * matrix.Rate[at] * jump * jump;
                }
            }

            occupancy[state] *= squares;
        }

        return (occupancy.Sum() + last) / chance[start];
    }
}
