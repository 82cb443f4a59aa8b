namespace MasterEq.Ecology.Communities;

/// <summary>One parameter of a community, under its name in the paper.</summary>
/// <param name="Name">The name, in ASCII.</param>
/// <param name="Value">The value, or null where the parameter is not in use.</param>
/// <param name="Range">The values allowed.</param>
/// <param name="Set">Makes the model with another value, which is in range.</param>
internal sealed record CommunityParameter(string Name, double? Value, ParameterRange Range, Func<double, CommunityModel> Set);
