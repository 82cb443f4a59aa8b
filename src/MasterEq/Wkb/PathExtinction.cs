using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>WKB in two or more dimensions: the least action of every way out of each stable point on the way to extinction.</summary>
internal sealed class PathExtinction(Landscape landscape, double tolerance)
{
    // Every path gets the first number of segments; one that comes near deciding the answer gets at least the second.
    private const int RoughSegments = 64, FineSegments = 256, MostStablePoints = 64;

    private readonly Flow flow = landscape.Flow;
    private readonly List<double[]> wells = [];
    private readonly List<Route> routes = [];

    public WkbEstimate Solve(double[] stable)
    {
        wells.Add(stable);
        for (int from = 0; from < wells.Count; from++)
        {
            Explore(from);
        }

        while (routes.FindAll(NeedsRefining) is [_, ..] coarse)
        {
            coarse.ForEach(route => route.Path.Refine());
        }

        double error = routes.Sum(route => Influence(route, route.Path.Error));
        if (!(error <= tolerance))
        {
            Route worst = routes.MaxBy(route => Influence(route, route.Path.Error))!;
            throw NotConverged(worst, Invariant($"its action is uncertain by {error:G2} of itself, above the tolerance of {tolerance:G2}"));
        }

        IEnumerable<Passage> passages = routes.Select(route => new Passage(route.From, route.To, route.Path.ToPath()));
        var estimate = new WkbEstimate(flow.Model.Species, passages, landscape.Warnings) { Error = error };
        return estimate.Paths[0].States.FirstOrDefault(state => Attractor.PastCap(flow, [.. state]) >= 0) is { } past
            ? throw new AccuracyException($"The optimal path passes a cap at {flow.Describe([.. past])}, where this approximation does not hold.")
            : estimate;
    }

    private void Explore(int from)
    {
        Subspace space = Subspace.Reachable(flow, wells[from]);
        foreach (WayOut way in space.Dimension == 0 ? [] : new WaysOut(landscape, space, wells[from]).Find())
        {
            var path = new LeastActionPath(landscape, space, wells[from], way.End, way.Normal);
            do
            {
                path.Refine();
            }
            while (path.CanRefine && path.Segments < RoughSegments);

            var route = new Route(from, way.Leads is null ? WellChain.Extinct : Number(way.Leads, space), path);
            if (double.IsNaN(path.Action))
            {
                throw NotConverged(route, "a rate on the way is not finite, or the events cannot lead along it");
            }

            if (way.Normal is null || MeetsCondition(way.Normal, space, wells[from], path.End))
            {
                routes.Add(route);
            }
        }
    }

    /// <summary>Whether the condition holds at a path's end on a plane, or one individual further on.</summary>
    private bool MeetsCondition(double[] normal, Subspace space, double[] well, double[] end)
    {
        double[] onward = new PathGeometry(space).Steepest(end, normal);
        double direction = Math.Sign(Dense.Dot(normal, end) - Dense.Dot(normal, well));
        bool meets = landscape.IsExtinct(end) || landscape.IsExtinct(Dense.Along(end, direction * end.Length / Dense.MaxNorm(onward), onward));
        if (!meets && end.Min() > 0)
        {
            throw new InputException($"In two or more dimensions wkb cannot join thresholds with &&: at {flow.Describe(end)} only one of them holds.");
        }

        return meets;
    }

    private int Number(double[] well, Subspace space)
    {
        var solver = new FixedPointSolver(flow, space);
        if (!wells.Exists(known => solver.AreClose(known, well, 1e-6)))
        {
            wells.Add(wells.Count < MostStablePoints ? well : throw new LimitException(Invariant(
                $"More than {MostStablePoints} stable points lie on the way to extinction. Ask for the first loss of a species, or use simulate.")));
        }

        return wells.FindIndex(known => solver.AreClose(known, well, 1e-6));
    }

    private bool NeedsRefining(Route route) => route.Path.CanRefine && (route.Path.Segments < FineSegments
        ? Influence(route, (3 * route.Path.Error) + (route.Path.Action / 4)) > 0
        : Influence(route, route.Path.Error) > tolerance / routes.Count);

    /// <summary>The relative change in the action or the mean time's exponent, if one route's action were lower by an amount.</summary>
    private double Influence(Route route, double amount)
    {
        (int, int, double)[] lowered = Moves(route, amount), moves = Moves(route, 0);
        return Math.Max(
            Math.Abs((WellChain.Exponent(lowered) / WellChain.Exponent(moves)) - 1),
            Math.Abs((WellChain.LeastWay(lowered).Action / WellChain.LeastWay(moves).Action) - 1));
    }

    private (int, int, double)[] Moves(Route lowered, double amount) =>
        [.. routes.Select(route => (route.From, route.To, Math.Max(0, route.Path.Action - (route == lowered ? amount : 0))))];

    private AccuracyException NotConverged(Route route, string cause) =>
        new($"The optimal path from {flow.Describe(wells[route.From])} to {flow.Describe(route.Path.End)} does not converge: {cause}.");

    private sealed record Route(int From, int To, LeastActionPath Path);
}
