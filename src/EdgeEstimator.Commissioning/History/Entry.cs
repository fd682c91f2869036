using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Commissioning.History;

/// <summary>One reading of a data file, in the units of the equations.</summary>
/// <param name="Ticks">In UTC, or <see cref="Untimed"/>.</param>
/// <param name="File">Its place among the files of the history.</param>
internal readonly record struct Entry(long Ticks, int Line, int Tag, Reading Reading, int File = 0)
{
    public const long Untimed = -1;
}
