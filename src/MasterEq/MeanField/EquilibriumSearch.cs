using MasterEq.Numerics;

namespace MasterEq.MeanField;

/// <summary>Runs Newton's method from many starts, on every face of the non-negative states where there are not too many.</summary>
internal sealed class EquilibriumSearch(Flow flow, Subspace space, double[] origin, int starts, RunControl control)
{
    // Distinct singular roots in this number cannot be isolated points.
    private const int ContinuumEvidence = 8;

    private readonly FixedPointSolver solver = new(flow, space);
    private readonly int[] varying = [.. Enumerable.Range(0, flow.Size).Where(i => !space.IsConstant[i])];
    private readonly double[] reach = (double[])space.Scale.Clone();
    private readonly List<Equilibrium> found = [];
    private Xoshiro256 random = new(1, 0);
    private int singular;

    public bool HasContinuum => singular >= ContinuumEvidence;

    /// <summary>Whether each set of species was tried on its own.</summary>
    public bool TriedEveryFace => Math.Pow(2, varying.Length) <= 2.0 * starts;

    /// <summary>Whether the form of the equations proves that no fixed point was missed.</summary>
    public bool IsComplete { get; private set; }

    public List<Equilibrium> Run()
    {
        List<bool[]> faces = Faces();
        Try(Array.ConvertAll(origin, Math.Abs), perCapita: false);
        double degree = Degree();
        for (int f = 0; f < faces.Count; f++)
        {
            control.Checkpoint(0.3 * f / faces.Count);
            Try(Start(faces[f], 0), perCapita: degree > 1);
        }

        if (!IsProven(degree))
        {
            Scatter(faces);
        }

        IsComplete = IsProven(degree);
        return found;
    }

    private bool IsProven(double degree) =>
        singular == 0 && ((degree <= 1 && found.Count == 1) || (space.Dimension == 1 && found.Count == degree) || (degree <= 2 && IsLotkaVolterra()));

    private void Scatter(List<bool[]> faces)
    {
        // A Newton step costs n³, so a large system gets fewer starts. Half of them are in the interior.
        int count = (int)Math.Ceiling(Math.Min(starts * space.Dimension / 5.0, starts * Math.Min(1, Math.Pow(15.0 / flow.Size, 2))));
        for (int k = 0; k < count; k++)
        {
            control.Checkpoint(0.3 + (0.7 * k / count));
            bool[] face = random.NextDouble() < 0.5 ? faces[0] : faces[(int)(random.NextDouble() * faces.Count)];
            Try(Start(face, spread: 1 + (k / 2 % 3)), perCapita: k % 2 == 0);
        }

        try
        {
            Add(Attractor.Find(flow, space, origin, control));
        }
        catch (AccuracyException)
        {
            // The start flows to no stable point, so there is none to add.
        }
    }

    /// <summary>Sets of absent species, the empty set first: all of them, or else those with at most one species present or one absent.</summary>
    private List<bool[]> Faces()
    {
        IEnumerable<Func<int, bool>> rules = TriedEveryFace
            ? Enumerable.Range(0, 1 << varying.Length).Select(bits => (Func<int, bool>)(k => ((bits >> k) & 1) == 1))
            : [_ => false, _ => true, .. Enumerable.Range(0, varying.Length * varying.Length <= starts ? varying.Length : 0).SelectMany(OneApart)];
        return [.. rules.Select(rule => Enumerable.Range(0, varying.Length).Select(rule).ToArray())];

        static Func<int, bool>[] OneApart(int one) => [k => k == one, k => k != one];
    }

    /// <summary>A start on a face: at the species' own scales, evenly up to twice the largest root so far, or over 4 or 14 decades.</summary>
    private double[] Start(bool[] isAbsent, int spread)
    {
        var start = new double[flow.Size];
        double common = random.NextDouble() - 0.5;
        for (int k = 0; k < varying.Length; k++)
        {
            (int i, double draw) = (varying[k], random.NextDouble());
            start[i] = isAbsent[k] ? 0 : spread switch
            {
                0 => space.Scale[i],
                1 => 2 * draw * reach[i],
                2 => reach[i] * Math.Pow(10, 4 * (draw - 0.7)),
                _ => space.Scale[i] * Math.Pow(10, (12 * common) + (2 * draw)),
            };
        }

        return start;
    }

    private void Try(double[] start, bool perCapita)
    {
        if (space.Project(start) && solver.Solve(start, perCapita) is { } root && !IsKnown(root.Point) && !(HasContinuum && found.Count > starts))
        {
            Add(solver.Classify(root));
        }
    }

    private bool IsKnown(double[] state) => found.Exists(point => solver.AreClose(state, point.Point, point.IsSingular ? 1e-3 : 1e-7));

    private void Add(Equilibrium point)
    {
        if (IsKnown(point.Point) || (point.IsSingular && found.Exists(other => solver.AreClose(other.Point, point.Point, 1e-4))))
        {
            return;
        }

        singular += point.IsSingular ? 1 : 0;
        if (HasContinuum && point.IsSingular)
        {
            // One point stands for the continuum on each face.
            found.Add(point);
            var faces = new HashSet<string>();
            found.RemoveAll(other => other.IsSingular && !faces.Add(string.Concat(other.Point.Select(value => value == 0 ? '0' : '+'))));
            return;
        }

        found.Add(point);
        for (int i = 0; i < reach.Length && !point.IsSingular; i++)
        {
            reach[i] = Math.Max(reach[i], point.Point[i]);
        }
    }

    private double Degree() => flow.Dynamics.Equations.Max(new ExpressionFacts(flow.Model, _ => false).Degree);

    /// <summary>Growth per capita is linear, so each face holds at most one isolated fixed point, which one Newton step finds.</summary>
    private bool IsLotkaVolterra() => TriedEveryFace && !space.HasTotals
        && Array.TrueForAll(varying, i => new ExpressionFacts(flow.Model, j => j == i).Vanishes(flow.Dynamics.Equations[i]));
}
