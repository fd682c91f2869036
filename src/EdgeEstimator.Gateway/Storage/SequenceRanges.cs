using System.Globalization;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>A set of scan numbers, kept as ranges: an outage of any length is one entry.</summary>
internal sealed class SequenceRanges
{
    private readonly List<(long First, long Last)> ranges = [];

    /// <summary>Zero if there is no member.</summary>
    public long Last => ranges is [.., var newest] ? newest.Last : 0;

    /// <summary>The members from one number through another that are multiples of a stride.</summary>
    public long Count(long from, long through, int stride = 1)
    {
        long count = 0;
        foreach (var (first, last) in ranges)
        {
            long low = Math.Max(first, from), high = Math.Min(last, through);
            if (low <= high)
                count += (high / stride) - ((low + stride - 1) / stride) + 1;
        }

        return count;
    }

    /// <summary>Null if the number is no member.</summary>
    public long? EndOfRangeWith(long sequence)
    {
        foreach (var (first, last) in ranges)
        {
            if (first <= sequence && sequence <= last)
                return last;
        }

        return null;
    }

    /// <summary>The least member at or above a number.</summary>
    public long? From(long sequence)
    {
        foreach (var (first, last) in ranges)
        {
            if (last >= sequence)
                return Math.Max(first, sequence);
        }

        return null;
    }

    public void Add(long first, long last)
    {
        Remove(first, last);
        int at = ranges.Count;
        while (at > 0 && ranges[at - 1].First > last)
            at--;
        if (at > 0 && ranges[at - 1].Last == first - 1)
            ranges[at - 1] = (ranges[at - 1].First, last);
        else
            ranges.Insert(at, (first, last));
    }

    /// <summary>Adds what <see cref="Format"/> wrote, and passes over anything else.</summary>
    public void Add(string formatted)
    {
        foreach (string range in formatted.Split(','))
        {
            if (range.Split('-') is [var from, var to] && long.TryParse(from, out long first) && long.TryParse(to, out long last) && first <= last)
                Add(first, last);
        }
    }

    /// <summary>Returns how many were members.</summary>
    public long Remove(long first, long last)
    {
        long removed = 0;
        for (int at = ranges.Count - 1; at >= 0 && ranges[at].Last >= first; at--)
        {
            var range = ranges[at];
            if (range.First > last)
                continue;
            removed += Math.Min(range.Last, last) - Math.Max(range.First, first) + 1;
            ranges.RemoveAt(at);
            if (range.Last > last)
                ranges.Insert(at, (last + 1, range.Last));
            if (range.First < first)
                ranges.Insert(at, (range.First, first - 1));
        }

        return removed;
    }

    /// <summary>The members up to a number, as <c>3-7,9-9</c>.</summary>
    public string Format(long through) =>
        string.Join(',',
            ranges.Where(range => range.First <= through).Select(range => string.Create(CultureInfo.InvariantCulture, $"{range.First}-{Math.Min(range.Last, through)}")));
}
