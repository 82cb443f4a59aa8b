namespace MasterEq.Tests.MasterEquation;

public class RandomModelTests
{
    [Fact]
    public void Random_models_agree_with_exact_arithmetic_and_simulation_in_any_order_and_unit_of_time() =>
        Assert.Empty(Enumerable.Range(0, 60).SelectMany(seed => RandomModelChecks.Faults(seed, mostStates: 30)));

    [Fact]
    public void A_leap_that_fails_on_a_lifetime_far_below_one_is_shortened() => Assert.Empty(RandomModelChecks.Faults(2216, mostStates: 40));
}
