using System.Runtime.CompilerServices;

namespace EdgeEstimator.Estimation.Results;

/// <summary>The first few of a list of meters, held without allocation.</summary>
internal struct DoubtfulMeters
{
    public const int Most = 8;

    private Slots meters;

    public int Count { get; private set; }

    public readonly int this[int place] => meters[place];

    public void Add(int meter)
    {
        if (Count < Most)
            meters[Count++] = meter;
    }

    [InlineArray(Most)]
    private struct Slots
    {
        private int first;
    }
}
