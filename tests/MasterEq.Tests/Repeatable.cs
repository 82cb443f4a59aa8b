using CsCheck;

namespace MasterEq.Tests;

/// <summary>Property tests that try the same cases in every run. The seed of CsCheck's own Sample fixes only the first case.</summary>
internal static class Repeatable
{
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> assert, Func<T, string>? print = null)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is { } failure)
            {
                Assert.Fail($"Case {i}: {print?.Invoke(value) ?? Check.Print(value)}\n{failure}");
            }
        }
    }
}
