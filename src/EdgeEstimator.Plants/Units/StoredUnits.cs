namespace EdgeEstimator.Plants.Units;

/// <summary>
/// Converts what was stored under an earlier plant file into today's units. For one thread at a time.
/// </summary>
internal sealed class StoredUnits(UnitTable table)
{
    // A file of version 1 takes many units as labels, but what they mean is known all the same.
    private readonly Lazy<UnitTable> physical = new(() => new UnitTable(table.Find("barg")!.Offset, version: 2));
    private readonly Dictionary<(string, string), Unit?> known = [];

    /// <summary>
    /// The stored unit, with today's as its base; <see cref="Unit.None"/> if they are the same. It is null if they do
    /// not measure the same thing, or if only one of the two is stated.
    /// </summary>
    public Unit? Conversion(string? stored, string? today)
    {
        var pair = (Stored: stored ?? "", Today: today ?? "");
        if (pair.Stored == pair.Today)
            return Unit.None;
        if (!known.TryGetValue(pair, out var conversion))
            known[pair] = conversion = Between(physical.Value, pair) ?? Between(table, pair);
        return conversion;
    }

    private static Unit? Between(UnitTable units, (string Stored, string Today) names) =>
        units.Find(names.Stored) is not { } from || units.Find(names.Today) is not { } to ? null
        : UnitTable.AreSame(from, to) ? Unit.None
        : from.Measures(to) ? new Unit(names.Stored, from.Factor / to.Factor, to.FromBase(from.Offset))
        : null;
}
