using MasterEq.Cli.Commands.Communities;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Local;

namespace MasterEq.Cli.Commands.Neutrality;

/// <summary><c>community hl</c>, <c>pc</c> or <c>if</c>.</summary>
internal sealed class LocalCommunityCommand : CommunityCommand<LocalModel>
{
    public LocalCommunityCommand(LocalKind kind)
        : base(kind.Defaults, kind.Description, Shared.None, kind.Meanings) => Examples =
        [
            $"mastereq community {Name} --set J=1000 --set m=0.01 --set theta=20 --plot {Name}.png",
            $"mastereq community {Name} --set ST=100 --set m=0.05 --sweep {kind.Strength.Name}={kind.Grid}",
        ];
}
