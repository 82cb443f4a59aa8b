using System.Numerics;
using MasterEq.Models;

namespace MasterEq.Tests.MasterEquation;

/// <summary>A small capped model with whole-number rates, and its solution in exact arithmetic by code that shares nothing with the solvers.</summary>
internal sealed class RandomModel
{
    private readonly int[] caps, start;
    private readonly Reaction[] reactions;

    /// <summary>Draws a model. Rates span up to this many powers of ten.</summary>
    public RandomModel(Random random, int mostStates, int decades)
    {
        int species = random.Next(1, 4), side = Math.Max(2, (int)Math.Pow(mostStates, 1.0 / species));
        caps = [.. Enumerable.Range(0, species).Select(_ => random.Next(Math.Max(2, side / 2), side + 1))];
        start = [.. caps.Select(cap => random.Next(1, cap + 1))];
        long Constant() => random.Next(1, 10) * (long)Math.Pow(10, random.Next(decades + 1));
        int[] Only(int which, int jump) => [.. Enumerable.Range(0, species).Select(i => i == which ? jump : 0)];
        reactions =
        [
            .. Enumerable.Range(0, species).SelectMany(i => (Reaction[])[new(Only(i, 1), Constant(), random.Next(-1, species)), new(Only(i, -1), Constant(), -1)]),
            .. Enumerable.Range(0, random.Next(4)).Select(_ => new Reaction([.. caps.Select(_ => random.Next(-2, 3))], Constant(), random.Next(-1, species))),
        ];
    }

    public int Species => caps.Length;

    /// <summary>The model, perhaps with its species and events in reverse order, and with every rate multiplied by a factor.</summary>
    public Model Build(bool reversed = false, double speed = 1)
    {
        ModelBuilder builder = new ModelBuilder().Parameter("speed", speed);
        foreach (int i in Enumerable.Range(0, Species).OrderBy(i => reversed ? -i : i))
        {
            builder.Species($"X{i}", start[i]).Cap($"X{i}", caps[i]);
        }

        foreach ((int e, Reaction reaction) in reactions.Index().OrderBy(entry => reversed ? -entry.Index : entry.Index))
        {
            builder.Event($"e{e}", reaction.Formula, [.. reaction.Change.Select((jump, i) => ($"X{i}", jump))]);
        }

        return builder.Build();
    }

    /// <summary>The mean and variance of the time until some species is zero, and the chance that the first one is.</summary>
    public (WideDouble Mean, WideDouble Variance, WideDouble First) Extinction()
    {
        (List<int[]> states, BigInteger[,] matrix) = Generator(state => !state.Contains(0));
        (BigInteger[] mean, BigInteger scale) = Fraction.Solve(matrix, [.. states.Select(_ => BigInteger.One)]);
        BigInteger halfSquare = Fraction.Solve(matrix, mean).Numerators[0];
        BigInteger first = Fraction.Solve(matrix, [.. states.Select(state => (BigInteger)Jumps(state).Where(jump => jump.To[0] == 0).Sum(jump => jump.Rate))]).Numerators[0];
        return (Fraction.Of(mean[0], scale), Fraction.Of((2 * halfSquare) - (mean[0] * mean[0]), scale * scale), Fraction.Of(first, scale));
    }

    /// <summary>The first species' stationary distribution, or null if the start cannot be returned to.</summary>
    public WideDouble[]? Stationary()
    {
        (List<int[]> states, BigInteger[,] matrix) = Generator(_ => true);
        HashSet<int> returning = [0];
        for (int known = 0; known < returning.Count;)
        {
            known = returning.Count;
            returning.UnionWith([.. Enumerable.Range(0, states.Count).Where(i => returning.Any(j => !matrix[i, j].IsZero))]);
        }

        if (returning.Count < states.Count)
        {
            return null;
        }

        var balance = new BigInteger[states.Count - 1, states.Count - 1];
        for (int at = 0; at < balance.Length; at++)
        {
            (int i, int j) = Math.DivRem(at, states.Count - 1);
            balance[i, j] = matrix[j + 1, i + 1];
        }

        (BigInteger[] others, BigInteger own) = Fraction.Solve(balance, [.. Enumerable.Range(1, states.Count - 1).Select(j => -matrix[0, j])]);
        BigInteger[] weights = [own, .. others];
        BigInteger Total(Func<int[], bool> counts) => weights.Where((_, i) => counts(states[i])).Aggregate(BigInteger.Zero, BigInteger.Add);
        return [.. Enumerable.Range(0, caps[0] + 1).Select(n => Fraction.Of(Total(state => state[0] == n), Total(_ => true)))];
    }

    private IEnumerable<(int[] To, long Rate)> Jumps(int[] state) => reactions
        .Select(reaction => (To: state.Zip(reaction.Change, (count, jump) => count + jump).ToArray(), Rate: reaction.Rate(state)))
        .Where(jump => jump.Rate > 0 && !jump.To.Where((count, i) => count > caps[i]).Any());

    // The states reached, the start first, and −Q on them.
    private (List<int[]> States, BigInteger[,] Matrix) Generator(Func<int[], bool> goesOn)
    {
        List<int[]> states = [start];
        int IndexOf(int[] state) => states.FindIndex(state.SequenceEqual);
        for (int i = 0; i < states.Count; i++)
        {
            foreach ((int[] to, _) in Jumps(states[i]).Where(jump => goesOn(jump.To) && IndexOf(jump.To) < 0))
            {
                states.Add(to);
            }
        }

        var matrix = new BigInteger[states.Count, states.Count];
        foreach ((int i, int[] state) in states.Index())
        {
            foreach ((int[] to, long rate) in Jumps(state))
            {
                matrix[i, i] += rate;
                if (goesOn(to))
                {
                    matrix[i, IndexOf(to)] -= rate;
                }
            }
        }

        return (states, matrix);
    }

    /// <summary>Mass action in what is used up, times the count of a catalyst if there is one.</summary>
    private sealed record Reaction(int[] Change, long Constant, int Catalyst)
    {
        public string Formula => Invariant($"speed * {Constant}") + string.Concat(Factors.Select(factor => Invariant($" * (X{factor.Species} - {factor.Less})")));

        private IEnumerable<(int Species, int Less)> Factors =>
            Change.SelectMany((jump, i) => Enumerable.Range(0, Math.Max(0, -jump)).Select(less => (i, less))).Concat(Catalyst < 0 ? [] : [(Catalyst, 0)]);

        public long Rate(int[] state) => Factors.Aggregate(Constant, (rate, factor) => rate * (state[factor.Species] - factor.Less));
    }
}
