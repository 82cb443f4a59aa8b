using MasterEq.Models;

namespace MasterEq.Cli.Frame;

/// <summary>A name that --set and --sweep may give a value. The library checks its range.</summary>
internal sealed record Parameter(string Name, string Description, double? Default = null);

/// <summary>Parameters' values at one point: those that were set, and the defaults. A value may be infinite.</summary>
internal sealed class ParameterValues
{
    private readonly Dictionary<string, Parameter> declared;
    private readonly Dictionary<string, double> given = [];

    public ParameterValues(IReadOnlyList<Parameter> parameters, IEnumerable<Setting> settings)
    {
        declared = parameters.ToDictionary(parameter => parameter.Name);
        foreach ((string name, double value) in settings)
        {
            given[name] = declared.ContainsKey(name) ? value : throw new InputException(
                $"There is no parameter {Spelling.Quote(name)} here, only {string.Join(", ", declared.Keys)}.{Spelling.DidYouMean(name, declared.Keys)}");
        }
    }

    /// <summary>The value that was set, or the default. With neither, the user is asked for it.</summary>
    public double this[string name] => Find(name) ?? throw new InputException($"--set {name}=VALUE is needed: {declared[name].Description}.");

    public bool IsSet(string name) => given.ContainsKey(name);

    /// <summary>The value that was set, or the default, or null.</summary>
    public double? Find(string name) => given.TryGetValue(name, out double value) ? value : declared[name].Default;

    public int Count(string name)
    {
        double value = Model.SnapToInteger(this[name]);
        return !double.IsInteger(value) ? throw new InputException(Invariant($"{name} must be a whole number, not {value}."))
            : Math.Abs(value) > int.MaxValue ? throw new LimitException(Invariant($"{name} = {value} is past the limit of {int.MaxValue}."))
            : (int)value;
    }
}
