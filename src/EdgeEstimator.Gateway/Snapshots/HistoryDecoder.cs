using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>
/// The one place where our messages are parsed whole, since <c>history.db</c> keeps them as text. An earlier plant file
/// may have made them, so each value is brought to the name and the unit that it has today.
/// </summary>
internal sealed class HistoryDecoder(Plant plant)
{
    // More than any message has, and few enough that a double gives the same text back.
    private const string AllDigits = "G15";

    private readonly Dictionary<string, Place> tags = PlacesOf(ScanFields.Tags(plant));
    private readonly Dictionary<string, Place> derived = PlacesOf(ScanFields.Derived(plant));
    private readonly Dictionary<string, Place> dynamics = PlacesOf(ScanFields.Dynamics(plant));
    private readonly StoredUnits units = new(plant.Units);

    /// <summary>The values in the scans so far that the plant file no longer has.</summary>
    public SortedSet<string> Removed { get; } = new(StringComparer.Ordinal);

    /// <summary>Those whose stored unit cannot be turned into today's, each with that unit.</summary>
    public SortedSet<string> Inconvertible { get; } = new(StringComparer.Ordinal);

    public static StoredEvent EventOf(ReadOnlyMemory<byte> message)
    {
        using var document = JsonDocument.Parse(message);
        var root = document.RootElement;
        return new StoredEvent(
            WholeAt(root, "seq"), TextAt(root, "time"), TextAt(root, "type"), TextAt(root, "tag"),
            TextAt(root, "quality"), TextAt(root, "reason"), TextAt(root, "text"));
    }

    /// <summary>The period of a message of totals, such as "day".</summary>
    public static string? PeriodOf(ReadOnlyMemory<byte> totals)
    {
        using var document = JsonDocument.Parse(totals);
        return TextAt(document.RootElement, "period");
    }

    /// <summary>A scan that has not left memory has its snapshot with it, and is not parsed.</summary>
    public ScanSnapshot SnapshotOf(ScanRecord record) => record is LiveRecord live ? live.Snapshot : Decode(record);

    private ScanSnapshot Decode(ScanRecord record)
    {
        using var document = JsonDocument.Parse(record.Scan);
        var root = document.RootElement;
        var reconciliation = Member(root, "reconciliation");
        if (plant.Drum is null && Member(root, "drum").ValueKind == JsonValueKind.Object)
            Removed.Add("the drum wall");
        return new ScanSnapshot
        {
            Sequence = record.Sequence,
            Time = DateTimeOffset.FromUnixTimeMilliseconds(record.Time),
            Status = TextAt(reconciliation, "status"),
            Objective = NumberAt(reconciliation, "objective"),
            Limit = NumberAt(reconciliation, "limit"),
            DegreesOfFreedom = (int?)WholeAt(reconciliation, "dof"),
            Tags = ValuesOf(Member(root, "tags"), tags),
            Derived = ValuesOf(Member(root, "derived"), derived),
            Dynamics = ValuesOf(Member(root, "dynamics"), dynamics),
            Drum = Member(root, "drum") is { ValueKind: JsonValueKind.Object } drum ? DrumOf(drum) : null,
            Findings = [.. ItemsAt(root, "findings").Select(FindingOf)],
            ActiveAlarms =
                [.. ItemsAt(root, "alarms").Select(alarm => $"{TextAt(alarm, "alarm")}: {TextAt(alarm, "side")}")],
            UnwatchedAlarms = [.. ItemsAt(root, "unwatched").Select(name => name.ToString())],
        };
    }

    private static Dictionary<string, Place> PlacesOf(IEnumerable<ScanField> fields) =>
        fields.Index().ToDictionary(field => field.Item.Name, field => new Place(field.Index, field.Item.Unit));

    private ImmutableArray<PublishedValue> ValuesOf(JsonElement section, Dictionary<string, Place> places)
    {
        var values = new PublishedValue[places.Count];
        if (section.ValueKind != JsonValueKind.Object)
            return ImmutableCollectionsMarshal.AsImmutableArray(values);
        foreach (var member in section.EnumerateObject())
        {
            string name = member.Name;
            string? unit = TextAt(member.Value, "unit");
            if (!places.TryGetValue(name, out var place) && !places.TryGetValue(plant.Renames.Current(name), out place))
                Removed.Add(name);
            else if (units.Conversion(unit, place.Unit) is { } conversion)
                values[place.Index] = Converted(ValueOf(member.Value), conversion);
            else
                Inconvertible.Add($"{name} ({unit ?? "no unit"})");
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    private static PublishedValue Converted(PublishedValue stored, Unit unit)
    {
        if (unit == Unit.None)
            return stored;
        double sigma = unit.DifferenceToBase(stored.Sigma.Rounded);
        PublishedNumber Convert(PublishedNumber number)
        {
            double value = unit.ToBase(number.Rounded);
            return new PublishedNumber(value, MessageWriter.LiveValueDigits(value, sigma));
        }

        return stored with
        {
            Value = Convert(stored.Value),
            Sigma = new PublishedNumber(sigma, MessageWriter.LiveStatisticDigits),
            Raw = Convert(stored.Raw),
        };
    }

    private static PublishedValue ValueOf(JsonElement value) => new(
        NumberAt(value, "value"), NumberAt(value, "sigma"), NumberAt(value, "raw"),
        TextAt(value, "quality"), TextAt(value, "reason"))
    {
        IsOff = Member(value, "off").ValueKind == JsonValueKind.True,
    };

    private static DrumSnapshot DrumOf(JsonElement drum) => new(
        [.. DrumMessage.Numbers.Select(field => NumberAt(drum, field.Name))],
        [.. DrumMessage.Estimates.Select(field => ValueOf(Member(drum, field.Name)))],
        [.. ItemsAt(drum, "alarms").Select(alarm => alarm.ToString())])
    {
        IsSafe = Member(drum, "safe") is { ValueKind: JsonValueKind.True or JsonValueKind.False } safe
            ? safe.GetBoolean()
            : null,
    };

    /// <summary>A finding carries its own names and units, so it is kept whatever the plant file now says.</summary>
    private static PublishedFinding FindingOf(JsonElement finding) => new(
        TimeAt(finding, "since") ?? default,
        TextAt(finding, "text") ?? "",
        [.. ItemsAt(finding, "causes").Select(CauseOf)]);

    private static PublishedCause CauseOf(JsonElement cause) => new(
        TextAt(cause, "kind") ?? "",
        TextAt(cause, "name") ?? "",
        TextAt(cause, "unit"),
        NumberAt(cause, "size").Rounded,
        NumberAt(cause, "sigma").Rounded,
        NumberAt(cause, "rate_per_day").Rounded,
        TimeAt(cause, "out_of_tolerance"));

    private static JsonElement[] ItemsAt(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray()] : [];

    private static DateTimeOffset? TimeAt(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: JsonValueKind.String } time ? time.GetDateTimeOffset() : null;

    private static PublishedNumber NumberAt(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: JsonValueKind.Number } number
            ? new PublishedNumber(number.GetDouble(), DigitsOf(JsonMarshal.GetRawUtf8Value(number)))
            : default;

    /// <summary>The format that gives this text back. With more digits than it has, 1.2E+04 would be 12000.</summary>
    private static string DigitsOf(ReadOnlySpan<byte> number)
    {
        int exponent = number.IndexOf((byte)'E');
        if (exponent < 0)
            return AllDigits;
        var mantissa = number[..exponent].TrimStart((byte)'-');
        return $"G{mantissa.Length - mantissa.Count((byte)'.')}";
    }

    private static long? WholeAt(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: JsonValueKind.Number } number ? number.GetInt64() : null;

    private static string? TextAt(JsonElement parent, string key) =>
        Member(parent, key) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    private static JsonElement Member(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var member) ? member : default;

    private readonly record struct Place(int Index, string? Unit);
}
