namespace MasterEq.Tests.MasterEquation;

public class RandomModelTests
{
    [Fact]
    public void Random_models_agree_with_exact_arithmetic_and_simulation_in_any_order_and_unit_of_time() =>
        Assert.Empty(Enumerable.Range(0, 60).SelectMany(seed => RandomModelChecks.Faults(seed, mostStates: 30)));
}
