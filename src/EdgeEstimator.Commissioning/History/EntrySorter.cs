using System.Runtime.InteropServices;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// Sorts entries by time, and then as they stood. What does not fit in memory is sorted in runs on disk, and merged.
/// </summary>
internal static class EntrySorter
{
    public const int UsualRun = 1 << 20;

    private const int ReadAtOnce = 1024;

    public static IEnumerable<Entry> Sort(IEnumerable<Entry> entries, int runLength = UsualRun)
    {
        using var spool = TextFile.Temporary();
        var (run, runs) = (new List<Packed>(), new List<IEnumerator<Packed>>());
        foreach (var entry in entries)
        {
            var (value, fault, _) = entry.Reading;
            run.Add(new Packed(entry.Ticks, entry.Line, (short)entry.File, (short)entry.Tag, (short)fault, value));
            if (run.Count < runLength)
                continue;
            run.Sort();
            runs.Add(ReadBack(spool, spool.Length, run.Count).GetEnumerator());
            spool.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(run)));
            run.Clear();
        }

        run.Sort();
        runs.Add(run.GetEnumerator());
        var firstOfEachRun = runs.Where(source => source.MoveNext()).Select(source => (source, source.Current));
        var heads = new PriorityQueue<IEnumerator<Packed>, Packed>(firstOfEachRun);
        while (heads.TryDequeue(out var source, out var next))
        {
            var reading = new Reading(next.Value, (Reason)next.Fault);
            yield return new Entry(next.Ticks, next.Line, next.Tag, reading, next.File);
            if (source.MoveNext())
                heads.Enqueue(source, source.Current);
        }
    }

    /// <summary>
    /// Where sorted entries have a time twice, puts every tag's first reading before any tag's
    /// second, so that they make two whole rows.
    /// </summary>
    public static IEnumerable<Entry> Interleave(IEnumerable<Entry> sorted, int tags)
    {
        var (together, seen) = (new List<(int Turn, Entry Entry)>(), new int[tags]);
        foreach (var entry in sorted.Append(new Entry(long.MaxValue, 0, 0, default)))
        {
            if (together is [var first, ..] && (first.Entry.Ticks != entry.Ticks || together.Count == UsualRun))
            {
                var inTurn = together.Exists(held => held.Turn > 0)
                    ? together.OrderBy(held => held.Turn)
                    : together.AsEnumerable();
                foreach (var (_, next) in inTurn)
                {
                    seen[next.Tag] = 0;
                    yield return next;
                }

                together.Clear();
            }

            together.Add((seen[entry.Tag]++, entry));
        }
    }

    private static IEnumerable<Packed> ReadBack(FileStream spool, long position, int count)
    {
        var buffer = new Packed[ReadAtOnce];
        for (int index = 0; index < count; index++)
        {
            if (index % ReadAtOnce == 0)
            {
                spool.Position = position;
                spool.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, Math.Min(ReadAtOnce, count - index))));
                position = spool.Position;
            }

            yield return buffer[index % ReadAtOnce];
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 2)]
    private readonly record struct Packed(long Ticks, int Line, short File, short Tag, short Fault, double Value)
        : IComparable<Packed>
    {
        public int CompareTo(Packed other) =>
            (Ticks, File, Line, Tag).CompareTo((other.Ticks, other.File, other.Line, other.Tag));
    }
}
