namespace MasterEq.Tests;

/// <summary>A test that needs a Unix shell or file system.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix." : null;
}
