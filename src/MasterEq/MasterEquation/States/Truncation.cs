using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>An answer with the box that gave it, its boundary, and the smaller box that confirmed it.</summary>
internal sealed record Truncated<T>(T Value, Box Box, Boundary Boundary, Box Confirmed, Accuracy Accuracy);

/// <summary>What to do about a process that can grow without bound.</summary>
internal enum OnEscape
{
    /// <summary>Treat those paths as lost.</summary>
    Absorb,

    /// <summary>There is no answer.</summary>
    Refuse,
}

/// <summary>Grows a box until the answer stops moving and nothing that matters lies beyond it.</summary>
internal sealed class Truncation(Lattice lattice, OnEscape onEscape, SolverOptions options, RunControl control)
{
    // What is left of the truncation error after a change is at most about this many such changes.
    private const double ChangeToError = 4;
    private const int MostTrialsOfEscape = 5, StatesWorthAForecast = 200_000;

    private readonly FarField field = new(lattice);
    private Boundary boundary = Boundary.Reflecting(lattice.Dimensions);
    private int trialsOfEscape, selectiveGrowths;

    public Truncated<T> Converge<T>(Box box, int[] seeds, Func<Chain, Boundary, ChainAnswer<T>> solve)
    {
        (ChainAnswer<T> Answer, Box Box, int States)? last = null;
        Box confirmed = box;
        bool grewAll = false;
        int creeping = 0;
        for (double change = 1, ratio = 0; ;)
        {
            Chain chain;
            try
            {
                chain = Explorer.Explore(lattice, box, seeds, options, control);
            }
            catch (LimitException) when (last is var (reached, reachedBox, states) && change < 0.1)
            {
                return Finish(reached, reachedBox, confirmed, states, change, "A larger truncation would pass --max-states or --max-memory.");
            }

            ChainAnswer<T> answer = solve(chain, boundary);
            if (!chain.IsTruncated)
            {
                return Finish(answer, box, box, chain.Size, 0, "");
            }

            Face[] faces = FacesOf(chain, answer);
            while (StartAbsorbing(faces))
            {
                (answer, last) = (solve(chain, boundary), null);
                faces = FacesOf(chain, answer);
            }

            bool incomplete = Array.Exists(faces, face => face.HidesSomething);
            (double earlier, double earlierRatio) = (change, ratio);
            change = last is null || incomplete ? 1 : Distance(answer.Figures, last.Value.Answer.Figures);
            (ratio, confirmed) = (change / earlier, last?.Box ?? box);
            if (grewAll && change <= Math.Max((options.Tolerance - answer.Error) / ChangeToError, 2 * answer.Error))
            {
                return Finish(answer, box, confirmed, chain.Size, change <= 2 * answer.Error ? change / ChangeToError : change, "");
            }

            creeping = change < 0.7 && earlier < 0.7 && IsHopeless(change, ratio, earlierRatio, chain.Size, last!.Value.States) ? creeping + 1 : 0;
            if (creeping >= 2 && chain.Size > StatesWorthAForecast)
            {
                return Finish(answer, box, confirmed, chain.Size, Math.Min(1, change / Math.Max(1 - ratio, 0.01)), "The answer keeps moving as the truncation grows: "
                    + "the true value may be infinite, as it is where births just balance deaths. A cap would settle it.");
            }

            last = (answer with { Occupancy = [], ReturningOccupancy = [] }, box, chain.Size);
            (box, grewAll) = Grow(box, faces);
        }
    }

    private static double Distance(WideDouble[] figures, WideDouble[] others)
    {
        double distance = 0;
        for (int i = 0; i < figures.Length; i++)
        {
            distance = Math.Max(distance, figures[i].RelativeDistance(others[i]));
        }

        return distance;
    }

    // Whether changes that shrink only by a steady ratio would need far more states than are allowed.
    private bool IsHopeless(double change, double ratio, double earlierRatio, int states, int earlierStates)
    {
        double steps = ratio >= 1 ? double.PositiveInfinity : Math.Log(options.Tolerance / change) / Math.Log(ratio);
        return ratio > 0.7 * earlierRatio && ratio < 1.4 * earlierRatio && states * Math.Pow((double)states / earlierStates, steps) > 100.0 * Explorer.MostStates(lattice, options);
    }

    private Truncated<T> Finish<T>(ChainAnswer<T> answer, Box box, Box confirmed, int states, double change, string cause)
    {
        List<string> notes = [.. answer.Notes];
        for (int face = 0; face < boundary.Faces.Length; face++)
        {
            if (boundary.Faces[face])
            {
                notes.Add($"'{NameOf(face / 2)}' can grow without bound, and the paths on which it does never meet the condition.");
            }
        }

        double error = Math.Min(1, answer.Error + (ChangeToError * change));
        return new(answer.Value, box, boundary, confirmed, new(answer.Method, states, error, options, notes, cause));
    }

    private Face[] FacesOf<T>(Chain chain, ChainAnswer<T> answer)
    {
        Face[] faces = Face.Of(chain, answer.Occupancy, 0.01 * options.Tolerance * answer.StoppingFlow, field, answer.Scouting);
        Face[] returning = answer.ReturningOccupancy.Length == 0 ? faces : Face.Of(chain, answer.ReturningOccupancy, 0, field, Scouting.None);

        // The paths that escape cross any face, so a face that absorbs them is judged by those that come back.
        return [.. faces.Select((face, i) => boundary.Faces[face.Number] ? face with { Share = returning[i].Share } : face)];
    }

    // Makes the faces through which the process escapes absorb it, and says whether that changed anything.
    private bool StartAbsorbing(Face[] faces)
    {
        Face[] escapes = Array.FindAll(faces, face => face.Fate.Escapes && !boundary.Faces[face.Number]);
        if (escapes.Length > 0 && onEscape == OnEscape.Refuse)
        {
            throw new AccuracyException($"There is no such distribution: '{NameOf(escapes[0].Axis)}' can {(escapes[0].Fate.Explodes ? "explode in finite time" : "grow without bound")}. "
                + "Limit it with crowding or a cap, or follow it with evolve.");
        }

        // One species' escape need not save another from extinction. If so, the answer settles without absorbing.
        if (escapes.Length == 0 || (Array.TrueForAll(escapes, face => face.Share > 1e-3 && face.MeetsCondition) && trialsOfEscape++ < MostTrialsOfEscape))
        {
            return false;
        }

        bool[] absorbing = [.. boundary.Faces];
        Array.ForEach(escapes, face => absorbing[face.Number] = true);
        Face[] open = Array.FindAll(faces, face => absorbing[face.Number]);
        boundary = new(absorbing, Array.TrueForAll(open, face => face.MeetsCondition) ? Array.ConvertAll(open, face => face.Axis) : []);
        return true;
    }

    // Faces that the process visits move far. Once none is left, all move a little, to confirm the answer.
    private (Box Box, bool GrewAll) Grow(Box box, Face[] faces)
    {
        bool IsPressed(Face face) => face.Share > options.Tolerance || face.HidesSomething;
        bool confirming = !Array.Exists(faces, face => IsPressed(face) && (!face.Fate.Escapes || boundary.Faces[face.Number])) || !Array.Exists(faces, face => !IsPressed(face)) || ++selectiveGrowths > 3;
        int[] low = [.. box.Low], high = [.. box.High];
        foreach (Face face in Array.FindAll(faces, face => confirming || IsPressed(face)))
        {
            double factor = !IsPressed(face) ? 1.2 : lattice.Dimensions == 1 ? 2 : lattice.Dimensions == 2 ? 1.5 : 1.3;
            if (!face.IsUpper)
            {
                low[face.Axis] = (int)Math.Max(0, high[face.Axis] - (factor * (high[face.Axis] - low[face.Axis])));
                continue;
            }

            double jump = lattice.LongestJump(face.Axis), well = face.Fate.Rest is { } rest && !face.HidesCondition ? FirstBox.RoomAbove(lattice, face.Axis, rest[face.Axis]) : 0;
            double wanted = Math.Max((factor * high[face.Axis]) + (2 * jump), well), cap = lattice.Cap(face.Axis);
            wanted = 1.2 * wanted > cap ? cap : wanted;
            bool fits = wanted <= Lattice.LargestCount && well - high[face.Axis] <= 1.3 * jump * Explorer.MostStates(lattice, options);
            high[face.Axis] = fits ? (int)wanted : throw Explorer.TooLarge(lattice, options);
        }

        selectiveGrowths = confirming ? 0 : selectiveGrowths;
        return (new(low, high), confirming);
    }

    private string NameOf(int axis) => lattice.Model.Species[lattice.Free[axis]];
}
