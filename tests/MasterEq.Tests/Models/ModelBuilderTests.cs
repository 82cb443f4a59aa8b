using MasterEq.Models;

namespace MasterEq.Tests.Models;

public class ModelBuilderTests
{
    [Fact]
    public void Values_that_depend_on_a_changed_parameter_follow_it()
    {
        Model model = new ModelBuilder().Parameter("half", "K / 2").Parameter("K", 10).Species("N", "half + 1").Event("death", "N", ("N", -1)).Build();

        Assert.Equal(21, model.With("K", 40)["N"]);
        Assert.Equal(6, model["N"]);
    }
}
