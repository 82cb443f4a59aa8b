namespace MasterEq.Numerics;

/// <summary>Marsaglia and Tsang's (2000) layers of equal area under a falling density. Layer 0 includes the tail.</summary>
internal sealed class Ziggurat
{
    public const int Layers = 256;

    /// <param name="tailStart">The edge for which the top layer closes at zero.</param>
    /// <param name="tailArea">The area under the density beyond that edge.</param>
    /// <param name="density">The density, scaled to 1 at zero.</param>
    /// <param name="inverse">Its inverse.</param>
    public Ziggurat(double tailStart, double tailArea, Func<double, double> density, Func<double, double> inverse)
    {
        double area = (tailStart * density(tailStart)) + tailArea;
        (Edges[0], Edges[1]) = (area / density(tailStart), tailStart);
        for (int layer = 1; layer < Layers - 1; layer++)
        {
            Edges[layer + 1] = inverse(density(Edges[layer]) + (area / Edges[layer]));
        }

        for (int layer = 0; layer <= Layers; layer++)
        {
            Heights[layer] = density(Edges[layer]);
        }
    }

    /// <summary>Each layer's width. A point of layer i that is left of edge i + 1 lies under the density.</summary>
    public double[] Edges { get; } = new double[Layers + 1];

    /// <summary>The density at each edge.</summary>
    public double[] Heights { get; } = new double[Layers + 1];

    /// <summary>A uniform height within a layer.</summary>
    public double Height(int layer, double uniform) => Heights[layer] + (uniform * (Heights[layer + 1] - Heights[layer]));
}
