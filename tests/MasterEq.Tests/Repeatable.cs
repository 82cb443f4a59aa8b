using CsCheck;

namespace MasterEq.Tests;

/// <summary>Property tests that try the same cases in every run. The seed of CsCheck's own Sample fixes only the first case.</summary>
internal static class Repeatable
{
    public static void Holds<T1, T2>(this Gen<(T1, T2)> cases, int count, Func<T1, T2, bool> holds) =>
        cases.Holds(count, one => Assert.True(holds(one.Item1, one.Item2)));

    public static void Holds<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, int count, Func<T1, T2, T3, bool> holds) =>
        cases.Holds(count, one => Assert.True(holds(one.Item1, one.Item2, one.Item3)));

    public static void Holds<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, int count, Action<T1, T2, T3> assert) =>
        cases.Holds(count, one => assert(one.Item1, one.Item2, one.Item3));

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
