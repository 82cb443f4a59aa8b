using MasterEq.Execution;
using MasterEq.Formats.Stores;

namespace MasterEq.Tests.Execution;

public sealed class WorkTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Units_are_merged_in_order(int threads) => Assert.Equal(Enumerable.Range(0, 500), Numbers(new() { Threads = threads }, 500, unit => unit));

    [Fact]
    public void The_first_failure_in_order_is_the_one_thrown() => Assert.Equal("40", Assert.Throws<InputException>(() =>
        Numbers(new() { Threads = 7 }, 500, unit => unit < 40 ? unit : throw new InputException(Invariant($"{unit}")))).Message);

    [Fact]
    public void Cancelled_work_resumes_without_repeating_a_unit()
    {
        using var interruption = new CancellationTokenSource();
        List<int> computed = [];
        int Compute(int unit)
        {
            computed.Add(unit);
            if (unit == 3)
            {
                interruption.Cancel();
            }

            return unit;
        }

        Assert.Throws<OperationCanceledException>(() => InShard(Shard.Whole, control => Numbers(control with { Cancellation = interruption.Token }, 10, Compute)));
        InShard(Shard.Whole, control => Assert.Equal(Enumerable.Range(0, 10), Numbers(control, 10, Compute)));

        Assert.Equal(Enumerable.Range(0, 10), computed);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Stages_of_one_unit_each_are_spread_evenly_over_the_shards(bool sideBySide)
    {
        int[] computed = new int[3];
        for (int shard = 0; shard < 3; shard++)
        {
            Assert.Throws<SharePendingException>(() => InShard(new(shard + 1, 3), control =>
                Work.Stages(control, 12, (stage, inner) => Numbers(inner, 1, _ => stage + (0 * computed[shard]++)), sideBySide)));
        }

        using RunStore store = RunStore.OpenWhole(folder.Root);
        Assert.Equal([4, 4, 4], computed);
        Assert.Equal(Enumerable.Range(0, 12), Work.Stages(new() { Ledger = store.Ledger }, 12, (_, inner) => Numbers(inner, 1, _ => -1)[0], sideBySide));
    }

    [Fact]
    public void Work_that_follows_other_work_has_its_own_units()
    {
        InShard(Shard.Whole, control => Numbers(control, 2, _ => 1));

        InShard(Shard.Whole, control => Assert.Equal([1, 1, 2, 2], [.. Numbers(control, 2, _ => -1), .. Numbers(control, 2, _ => 2)]));
    }

    [Fact]
    public void A_shard_has_one_writer_at_a_time() =>
        InShard(Shard.Whole, _ => Assert.Contains("still running", Assert.Throws<InputException>(() => InShard(Shard.Whole, _ => { })).Message, StringComparison.Ordinal));

    private static List<int> Numbers(RunControl control, int count, Func<int, int> compute)
    {
        List<int> merged = [];
        Work.Fold(control, count, (unit, _) => new Number(compute(unit)), number => merged.Add(number.Value));
        return merged;
    }

    private void InShard(Shard shard, Action<RunControl> work)
    {
        RunDescription description = RunStore.Register(folder.Root, new("0", ["numbers"], [], null, shard.Count), null);
        using RunStore store = RunStore.OpenShard(folder.Root, description, shard, Assert.Fail);
        try
        {
            work(new() { Threads = 1, Ledger = store.Ledger });
        }
        catch (SharePendingException)
        {
            store.Finish();
            throw;
        }
    }

    private sealed record Number(int Value) : IStorable<Number>
    {
        public static Number Read(BinaryReader reader) => new(reader.ReadInt32());

        public void Write(BinaryWriter writer) => writer.Write(Value);
    }
}
