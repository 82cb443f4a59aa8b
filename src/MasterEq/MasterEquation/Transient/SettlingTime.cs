using MasterEq.MasterEquation.States;
using MasterEq.Models.Expressions;

namespace MasterEq.MasterEquation.Transient;

/// <summary>Rates such as if(t &lt; 20, a, b) stop changing, and from then on the solvers for steady rates apply.</summary>
internal static class SettlingTime
{
    private const double Latest = 1e9, ForEver = 1e300;

    /// <summary>A whole time from which on no rate changes; infinity if none is found.</summary>
    public static double Of(Lattice lattice)
    {
        List<Expr> nodes = lattice.UsesTime ? Expr.Nodes(Array.ConvertAll(lattice.Events, e => e.Rate)) : [];
        if (!lattice.UsesTime || nodes.Exists(node => node.Op == Op.Call && node.UsesTime))
        {
            return double.PositiveInfinity;
        }

        // The largest parts of the rates that depend on time alone.
        Expr[] clocks = [.. nodes.Where(node => node.UsesSpecies).SelectMany(node => node.Args).Concat(lattice.Events.Select(e => e.Rate)).Where(part => part.UsesTime && !part.UsesSpecies)];
        var bounds = new IntervalTape(new Tape(clocks), lattice.Model.ParameterValues);
        for (double time = 1; time <= Latest; time = Math.Ceiling(1.1 * time))
        {
            bounds.Run(default, time, ForEver);
            if (Enumerable.Range(0, clocks.Length).All(i => bounds.Output(i) is { IsPoint: true, IsUndefined: false }))
            {
                return time;
            }
        }

        return double.PositiveInfinity;
    }
}
