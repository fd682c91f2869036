using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants.PlantFile;
using static EdgeEstimator.Gateway.Watching.Intake.Shapes;

namespace EdgeEstimator.Gateway.Watching.Intake;

/// <summary>What is kept of each of a gateway's messages. The page's scripts rely on these shapes.</summary>
internal static class MessageShapes
{
    // The largest whole number that a browser holds exactly.
    private const double MostCount = 9_007_199_254_740_991;
    private const double ShortestPeriod = 0.001, LongestPeriod = 86_400;

    private static readonly Shape Count = Between(0, MostCount), Period = Between(ShortestPeriod, LongestPeriod);
    private static readonly Shape DrumLimit = Word(DrumLimitReader.Keys);

    // A quality of a later release is not known to be harmless.
    private static readonly Shape QualityWord =
        Word([.. Enum.GetValues<Quality>().Select(quality => quality.Word())], unknown: Quality.Suspect.Word());

    private static readonly Member[] Heading = [Required("schema", Exactly(1)), Required("plant", Name)];

    private static readonly Member[] Dated =
        [.. Heading, Required("seq", Count), Required("time", Time), Optional("late", Flag)];

    private static readonly Member[] Estimate = [OrNull("value", Number), OrNull("sigma", Number)];

    private static readonly Member[] Tag =
    [
        .. Estimate, OrNull("raw", Number), Optional("unit", Name), Required("quality", QualityWord),
        Optional("reason", Name), Optional("note", Text), Optional("until", Time), Optional("bias", Number),
        Optional("source", Name), Optional("group", List(Name)),
    ];

    private static readonly Shape Result = Fields(
    [
        .. Estimate, Optional("unit", Name), Optional("off", Flag), Optional("quality", QualityWord),
        Optional("doubtful", List(Name)),
    ]);

    private static readonly Member[] Alarm =
    [
        Required("alarm", Name), Required("of", Name), Required("side", Word(["low", "high"])),
        Optional("since", Time), Required("text", Text),
    ];

    private static readonly Shape Cause = Fields(
        Required("kind", Name), Required("name", Name), OrNull("size", Number), OrNull("sigma", Number),
        Optional("unit", Name));

    private static readonly Member[] Finding =
    [
        Required("id", Name), Required("since", Time), Required("causes", List(Cause, mayBeEmpty: false)),
        Required("text", Text),
    ];

    private static readonly Member[] Device = [Required("state", Word(["up", "down"])), Optional("trouble", Text)];

    private static readonly Shape Drum = Fields(
    [
        .. DrumMessage.Numbers.Select(field => OrNull(field.Name, Number)),
        .. DrumMessage.Estimates.Select(field =>
            new Member(field.Name, Fields(Estimate), """{"value":null,"sigma":null}""")),
        NamedOrEmpty("margins", NumberOrNull),
        ListOrEmpty("alarms", DrumLimit), ListOrEmpty("unsure", DrumLimit), ListOrEmpty("unseen", DrumLimit),
    ]);

    private static readonly Member[] Event = [.. Dated, Required("type", Name), Required("text", Text)];

    public static Shape Scan { get; } = Fields(
    [
        .. Dated, Required("tags", Named(Fields(Tag))), NamedOrEmpty("derived", Result),
        NamedOrEmpty("dynamics", Result), Optional("drum", Drum), ListOrEmpty("findings", Fields(Finding)),
        ListOrEmpty("alarms", Fields(Alarm)), ListOrEmpty("unwatched", Name),
    ]);

    public static Shape Status { get; } = Fields(
    [
        .. Heading, Required("state", Word(["online", "offline"])), NamedOrEmpty("devices", Fields(Device)),
        OrNull("backlog", Count), OrNull("dropped", Count), OrNull("overruns", Count), NamedOrEmpty("trouble", Text),
        Optional("baseline", Fields(Optional("text", Text))),
    ]);

    public static Shape Description { get; } = Fields(
    [
        .. Heading, Required("scan", Period), Required("every", Period), OrNull("alarms", Count),
        ListOrEmpty("tags", Fields(
            Required("name", Name), Optional("unit", Name), Optional("description", Text), Optional("contact", Flag))),
        ListOrEmpty("results", Fields(Required("name", Name), Optional("unit", Name), Optional("part", Name))),
        ListOrEmpty("parts", Fields(Required("name", Name), Optional("runs", Name), Optional("by_contact", Flag))),
        ListOrEmpty("main", Fields(
            Required("title", Name), ListOrEmpty("rows", Fields(Required("name", Name), Required("label", Name))))),
        Optional("drum", Fields(Optional("part", Name), Optional("has_limits", Flag))),
        Optional("drawing", Base64),
    ]);

    private static Shape QualityEvent { get; } = Fields([.. Event, Required("tag", Name), .. Tag]);

    private static Shape SourceEvent { get; } = Fields([.. Event, Required("tag", Name), Required("source", Name)]);

    private static Shape DeviceEvent { get; } = Fields([.. Event, Required("device", Name), .. Device]);

    private static Shape FindingEvent { get; } = Switched(Finding);

    private static Shape AlarmEvent { get; } = Switched(Alarm);

    private static Shape DrumAlarmEvent { get; } = Switched([Required("alarm", DrumLimit)]);

    private static Shape OtherEvent { get; } = Fields(Event);

    /// <param name="isOfValue">True if it has <c>of</c>, which the drum's alarms lack.</param>
    public static Shape EventOf(string? type, bool isOfValue) => type switch
    {
        "quality" => QualityEvent,
        "source" => SourceEvent,
        "device" => DeviceEvent,
        "finding" => FindingEvent,
        "alarm" => isOfValue ? AlarmEvent : DrumAlarmEvent,
        _ => OtherEvent,
    };

    /// <summary>The event of something that begins and ends.</summary>
    private static Shape Switched(Member[] members) =>
        Fields([.. Event.UnionBy(members, member => member.Name), Required("active", Flag)]);
}
