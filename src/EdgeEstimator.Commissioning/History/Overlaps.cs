using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Keeps one reading where several files give a tag one at the same time.</summary>
internal sealed class Overlaps(string[] paths, HistoryOptions options)
{
    // Two exports may round differently, or be in different units.
    private const double Rounding = 1e-5;

    private readonly List<Entry> kept = [];
    private readonly Dictionary<(int Tag, int Turn), int> places = [];
    private readonly Dictionary<(int Tag, int File), int> turns = [];

    /// <param name="sorted">By time, and then by file.</param>
    public IEnumerable<Entry> Merged(IEnumerable<Entry> sorted)
    {
        foreach (var entry in sorted.Append(new Entry(long.MaxValue, 0, 0, default)))
        {
            if (kept is [var first, ..] && (first.Ticks != entry.Ticks || kept.Count == EntrySorter.UsualRun))
            {
                foreach (var held in kept)
                    yield return held;
                kept.Clear();
                places.Clear();
                turns.Clear();
            }

            Add(entry);
        }
    }

    // A time that one file has twice stays twice.
    private void Add(Entry entry)
    {
        int turn = turns[(entry.Tag, entry.File)] = turns.GetValueOrDefault((entry.Tag, entry.File)) + 1;
        if (places.TryAdd((entry.Tag, turn), kept.Count))
            kept.Add(entry);
        else if (places[(entry.Tag, turn)] is var place && Replaces(entry, kept[place]))
            kept[place] = entry;
    }

    private bool Replaces(Entry later, Entry earlier)
    {
        var (one, other) = (earlier.Reading.Value, later.Reading.Value);
        if (double.IsNaN(one) || double.IsNaN(other))
            return !double.IsNaN(other);
        if (options.Overlap is not null || one == other || Math.Abs(one - other) <= Rounding * Math.Abs(one))
            return options.Overlap == Overlap.Last;
        throw new InputException(paths[later.File], later.Line,
            $"{paths[earlier.File]}:{earlier.Line} has another reading of the same tag at the same time. Leave one "
                + "file out, or say which is right with --overlap first or --overlap last, in the order of the files.");
    }
}
