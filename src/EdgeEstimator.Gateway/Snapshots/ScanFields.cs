using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>A tag or result that a plant publishes, and the way to it in a snapshot.</summary>
/// <param name="Section">The part of the scan message that holds it.</param>
/// <param name="Heading">Its name in CSV, in trends and in metrics.</param>
internal sealed record ScanField(
    string Section, string Name, string Heading, string? Unit, Func<ScanSnapshot, PublishedValue> In)
{
    /// <summary>False for the drum's plain numbers, which are published with no sigma under them.</summary>
    public bool IsEstimate { get; init; } = true;
}

/// <summary>A plant's tags and results as flat lists, in the order in which they are published.</summary>
internal static class ScanFields
{
    public static IEnumerable<ScanField> Tags(Plant plant) => plant.Tags.Select((tag, index) =>
        new ScanField("tags", tag.Name, tag.Name, tag.Unit.Name, scan => scan.Tags[index]));

    /// <summary>Everything but the tags.</summary>
    public static IEnumerable<ScanField> Results(Plant plant) =>
        [.. Derived(plant), .. Dynamics(plant), .. plant.Drum is null ? [] : DrumNumbers().Concat(DrumEstimates())];

    public static IEnumerable<ScanField> Derived(Plant plant) => plant.Model.Derived.Select((value, index) =>
        new ScanField("derived", value.Name, value.Name, plant.DerivedUnits[index].Name, scan => scan.Derived[index]));

    public static IEnumerable<ScanField> Dynamics(Plant plant) =>
        (plant.Dynamics?.Outputs ?? []).Select((value, index) => new ScanField(
            "dynamics", value.Name, value.Name, plant.DynamicUnits[index].Name, scan => scan.Dynamics[index]));

    private static IEnumerable<ScanField> DrumNumbers()
    {
        // The sigma of "delta" is the plain number "sigma" beside it.
        int deltaSigma = Array.FindIndex(DrumMessage.Numbers, field => field.Name == "sigma");
        foreach (var (index, (name, _)) in DrumMessage.Numbers.Index())
        {
            PublishedValue In(DrumSnapshot drum) =>
                new(drum.Numbers[index], name == "delta" ? drum.Numbers[deltaSigma] : default);
            yield return OfDrum(name, In) with { IsEstimate = false };
        }
    }

    private static IEnumerable<ScanField> DrumEstimates() =>
        DrumMessage.Estimates.Select((field, index) => OfDrum(field.Name, drum => drum.Estimates[index]));

    private static ScanField OfDrum(string name, Func<DrumSnapshot, PublishedValue> read) =>
        new("drum", name, $"drum.{name}", DrumMessage.UnitOf(name),
            scan => scan.Drum is { } drum ? read(drum) : default);
}
