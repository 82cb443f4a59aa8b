using System.Numerics;

namespace MasterEq.Numerics.Iteration;

/// <summary>Anderson's (1965) acceleration: the next iterate is the combination of recent images whose residuals most nearly cancel.</summary>
internal sealed class AndersonMixing(int size)
{
    private const int Memory = 6;

    // The least squares sees residuals folded onto this length with random signs. That keeps their angles, at a fraction of the cost.
    private const int SketchLength = 2039;

    // Newest first.
    private readonly List<double[]> images = [], sketches = [];
    private readonly Stack<double[]> spare = [];

    public void Forget()
    {
        images.ForEach(spare.Push);
        images.Clear();
        sketches.Clear();
    }

    /// <summary>An array for the next image, which <see cref="Mix"/> then keeps.</summary>
    public double[] NextImage()
    {
        if (spare.Count == 0)
        {
            spare.Push(GC.AllocateUninitializedArray<double>(size));
        }

        return spare.Peek();
    }

    /// <summary>Replaces an iterate by the next, given its <see cref="NextImage"/>, and returns the largest relative move.</summary>
    public double Mix(double[] iterate)
    {
        double[] image = spare.Pop(), next = new double[Math.Min(size, SketchLength)];
        images.Insert(0, image);
        sketches.Insert(0, Sketch(iterate, image));
        double[] weights = Weights();
        double move = 0;
        for (int first = 0; first < size; first += SketchLength)
        {
            Span<double> part = next.AsSpan(0, Math.Min(SketchLength, size - first));
            image.AsSpan(first, part.Length).CopyTo(part);
            for (int i = 0; i < weights.Length; i++)
            {
                AddDifference(part, weights[i], images[i + 1].AsSpan(first), image.AsSpan(first));
            }

            move = Math.Max(move, Dense.LargestShare(iterate.AsSpan(first, part.Length), part));
            part.CopyTo(iterate.AsSpan(first));
        }

        if (images.Count == Memory)
        {
            spare.Push(images[^1]);
            images.RemoveAt(Memory - 1);
            sketches.RemoveAt(Memory - 1);
        }

        return move;
    }

    // target += factor × (a − b).
    private static unsafe void AddDifference(Span<double> target, double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        fixed (double* sum = target, plus = a[..target.Length], minus = b[..target.Length])
        {
            nint i = 0;
            for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (Vector.Load(sum + i) + (factor * (Vector.Load(plus + i) - Vector.Load(minus + i)))).Store(sum + i);
            }

            for (; i < target.Length; i++)
            {
                sum[i] += factor * (plus[i] - minus[i]);
            }
        }
    }

    private double[] Sketch(double[] iterate, double[] image)
    {
        var sketch = new double[Math.Min(size, SketchLength)];
        var signs = new Xoshiro256(0, 0);
        for (int first = 0; first < size; first += SketchLength)
        {
            AddDifference(sketch.AsSpan(0, Math.Min(SketchLength, size - first)), (long)signs.NextBits() < 0 ? -1 : 1, image.AsSpan(first), iterate.AsSpan(first));
        }

        return sketch;
    }

    // Least squares by Gram–Schmidt, over the earlier residuals as far back as they are independent.
    private double[] Weights()
    {
        List<double[]> basis = [], overlaps = [];
        for (int i = 1; i < sketches.Count; i++)
        {
            double[] column = Dense.Along(sketches[i], -1, sketches[0]), overlap = new double[i];
            double before = Dense.Dot(column, column);
            for (int j = 0; j < basis.Count; j++)
            {
                Dense.AddScaled(column, -(overlap[j] = Dense.Dot(basis[j], column) / overlaps[j][j]), basis[j]);
            }

            if (!((overlap[^1] = Dense.Dot(column, column)) > 1e-18 * before))
            {
                break;
            }

            basis.Add(column);
            overlaps.Add(overlap);
        }

        double[] weights = new double[basis.Count], rest = [.. sketches[0]];
        for (int j = 0; j < weights.Length; j++)
        {
            Dense.AddScaled(rest, weights[j] = -Dense.Dot(basis[j], rest) / overlaps[j][j], basis[j]);
        }

        for (int j = weights.Length - 1; j > 0; j--)
        {
            Dense.AddScaled(weights.AsSpan(0, j), -weights[j], overlaps[j]);
        }

        return weights;
    }
}
