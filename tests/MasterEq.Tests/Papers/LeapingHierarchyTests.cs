using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Numerics;
using MasterEq.Papers.CarrollNisbet;
using static MasterEq.Tests.Ecology.Communities.Agreement;

namespace MasterEq.Tests.Papers;

public class LeapingHierarchyTests
{
    [Fact]
    public void Leaps_agree_with_exact_simulation()
    {
        var model = new HierarchyModel { Eta = 0.5, Beta = 0.8, Omega = 30, Nu = 0.1, Duration = 100 };
        AssertAlike(
            [.. Enumerable.Range(0, 1000).Select(run =>
            {
                var random = new Xoshiro256(9, run);
                return new LeapingHierarchy(model).CensusAt(100, ref random);
            })],
            Community.Simulate(model, new() { Runs = 1000 }));
    }
}
