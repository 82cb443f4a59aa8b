using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Communities;

/// <summary>A community that gains and loses species, with its own exact simulator. Run it with <see cref="Community.Simulate"/>.</summary>
public abstract record CommunityModel
{
    private protected CommunityModel()
    {
    }

    /// <summary>The model's name on the command line.</summary>
    internal abstract string Kind { get; }

    /// <summary>The same model with one parameter changed, by its name in the paper.</summary>
    /// <exception cref="InputException">There is no such parameter, or the value is outside its range.</exception>
    public CommunityModel With(string name, double value)
    {
        ArgumentNullException.ThrowIfNull(name);
        CommunityParameter[] parameters = Parameters();
        string[] names = Array.ConvertAll(parameters, parameter => parameter.Name);
        CommunityParameter named = Array.Find(parameters, parameter => parameter.Name == name) ?? throw new InputException(
            $"{Kind} has no parameter {Spelling.Quote(name)}.{Spelling.DidYouMean(name, names)} Its parameters are {string.Join(", ", names)}.");
        return named.Set(named.Range.Check(name, named.Range.Holds(value) ? value : Model.SnapToInteger(value)));
    }

    /// <summary>Refuses, by name, a parameter that is out of range. An override adds the rules that join several.</summary>
    internal virtual void Check()
    {
        foreach (CommunityParameter parameter in Parameters())
        {
            if (parameter.Value is double value)
            {
                parameter.Range.Check(parameter.Name, value);
            }
        }
    }

    internal abstract CommunityParameter[] Parameters();

    /// <summary>The kind and the parameters in use, for a person.</summary>
    internal virtual string Describe() =>
        $"{Kind}: {string.Join(", ", Parameters().Where(used => used.Value is not null).Select(used => Invariant($"{used.Name} = {used.Value:G10}")))}";

    /// <summary>The model to run, after any pilot work that a whole ensemble shares. That work is never stored.</summary>
    internal virtual CommunityModel Prepare(long seed, RunControl control) => this;

    /// <summary>One run of a model that has passed <see cref="Check"/> and <see cref="Prepare"/>. Called on several threads; calls Checkpoint now and then.</summary>
    internal abstract CommunityRun Run(ref Xoshiro256 random, RunControl control);
}
