namespace MasterEq.Models;

/// <summary>Orders declarations that refer to each other.</summary>
internal static class DependencyOrder
{
    /// <summary>The declarations' indices, each after those it names; a circle is an error.</summary>
    public static int[] Of(IReadOnlyList<Declaration> entries)
    {
        var index = new Dictionary<string, int>();
        for (int i = 0; i < entries.Count; i++)
        {
            index[entries[i].Name] = i;
        }

        var needs = new List<int>?[entries.Count];
        var placed = new bool[entries.Count];
        List<int> order = [], path = [];
        for (int root = 0; root < entries.Count; root++)
        {
            path.Add(root);
            while (path.Count > 0)
            {
                int current = path[^1];
                List<int> pending = needs[current] ??= Needs(entries[current], index);
                if (pending.Count == 0)
                {
                    path.RemoveAt(path.Count - 1);
                    if (!placed[current])
                    {
                        placed[current] = true;
                        order.Add(current);
                    }

                    continue;
                }

                int next = pending[^1];
                pending.RemoveAt(pending.Count - 1);
                if (needs[next] is not null && !placed[next])
                {
                    string circle = string.Join(" → ", path.Skip(path.IndexOf(next)).Append(next).Select(i => entries[i].Name));
                    throw new InputException($"{NameScope.Describe(entries[next], "value of")}: it depends on itself ({circle}).");
                }

                path.Add(next);
            }
        }

        return [.. order];
    }

    private static List<int> Needs(Declaration entry, Dictionary<string, int> index)
    {
        List<int> needs = [];
        foreach (string name in NameScope.RequireShallow(entry.Formula, NameScope.Describe(entry, "value of")).Names())
        {
            if (index.TryGetValue(name, out int other))
            {
                needs.Add(other);
            }
        }

        return needs;
    }
}
