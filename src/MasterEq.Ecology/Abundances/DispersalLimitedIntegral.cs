using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MasterEq.Numerics;
using MathNet.Numerics;

namespace MasterEq.Ecology.Abundances;

/// <summary>
/// E[φₙ] = θ C(J, n)/(I)_J ∫ (Ix)ₙ (I(1 − x))_(J−n) (1 − x)^(θ−1)/x dx (Etienne and Alonso 2005) for every n, in O(J).
/// The trapezoid rule in logit x converges geometrically. Each node's term passes from n to n + 1 by one ratio,
/// and only a window of nodes around the integrand's single peak, which moves right as n grows, is kept.
/// </summary>
/// <param name="size">J, at least 2.</param>
/// <param name="theta">θ.</param>
/// <param name="immigrants">I.</param>
internal sealed class DispersalLimitedIntegral(int size, double theta, double immigrants)
{
    // Beyond this many e-folds from the scales of the problem, the integrand is a plain exponential.
    private const double Margin = 42, Negligible = 1e-18;

    // The peak's curvature is at most the number of immigrant ancestors.
    private readonly double step = Math.Min(0.2, 0.6 / Math.Sqrt(Math.Min(size, immigrants + (theta / 4))));
    private readonly double firstLogit = -Margin - Math.Log(1 + theta + size);
    private readonly double lastLogit = Margin + Math.Log(1 + Math.Min(size, immigrants * Math.Log(size)));
    private readonly List<Node> nodes = [];
    private int first;
    private double logScale;

    public void AddTo(double[] expected, double weight, RunControl control)
    {
        double sum = 0;
        logScale = Make(0, 1).Term;
        for (int n = 1; n <= size; n++)
        {
            sum = Slide(n, sum);

            // A monoculture's integrand falls only as (1 − x)^θ: the nodes left out form a geometric series.
            double tail = n == size && Logit(nodes.Count) > lastLogit ? nodes[^1].Term / NearZero.ExpMinusOne(theta * step) : 0;
            expected[n] += weight * Math.Exp(logScale + Math.Log(sum + tail));
            sum = n < size ? Advance(n, sum) : 0;
            if (n % 16_384 == 0)
            {
                control.Checkpoint((double)n / size);
            }
        }
    }

    private double Logit(int node) => firstLogit + (node * step);

    // Takes in the nodes that have come to matter, drops those that no longer do, and returns the window's sum.
    private double Slide(int n, double sum)
    {
        while ((nodes.Count == 0 || nodes[^1].Term > Negligible * sum) && Logit(nodes.Count) <= lastLogit)
        {
            Node next = Make(nodes.Count, n);
            next.Term = Math.Exp(next.Term - logScale);
            nodes.Add(next);
            sum += next.Term;
        }

        while (nodes[first].Term < Negligible * sum)
        {
            first++;
        }

        return sum;
    }

    // Moves every term to n + 1, on a new scale that keeps the sum near 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance(int n, double sum)
    {
        int exponent = Math.ILogB(sum);
        double factor = Math.ScaleB((size - n) / (n + 1.0), -exponent), others = size - n - 1, moved = 0;
        logScale += exponent * Constants.Ln2;
        foreach (ref Node node in CollectionsMarshal.AsSpan(nodes)[first..])
        {
            moved += node.Term *= factor * (node.Own + n) / (node.Others + others);
        }

        return moved;
    }

    // The node, with the logarithm of its term.
    private Node Make(int index, int n)
    {
        double logit = Logit(index), x = 1 / (1 + Math.Exp(-logit)), rest = 1 / (1 + Math.Exp(logit));
        double logRest = logit < 0 ? NearZero.LogOnePlus(-x) : Math.Log(rest);
        double betaBinomial = Stirling.LogRising(size - n + 1, n) - Stirling.LogGamma(n + 1)
            + Stirling.LogRising(immigrants * x, n) + Stirling.LogRising(immigrants * rest, size - n) - Stirling.LogRising(immigrants, size);
        return new Node(immigrants * x, immigrants * rest) { Term = Math.Log(theta * step) + betaBinomial + (theta * logRest) };
    }

    private record struct Node(double Own, double Others)
    {
        public double Term { get; set; }
    }
}
