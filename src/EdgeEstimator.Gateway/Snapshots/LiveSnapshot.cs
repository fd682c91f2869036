using System.Collections.Immutable;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;
using static EdgeEstimator.Gateway.Messages.MessageWriter;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>Copies a scan before the next overwrites it. Each number gets the digits of the live message.</summary>
internal static class LiveSnapshot
{
    /// <summary>Only Sparkplug and the page read snapshots, and a gateway without them is spared the copy.</summary>
    public static bool IsNeededBy(GatewaySettings settings) =>
        settings.Web is not null || settings.Mqtt?.Sparkplug is not null;

    public static ScanSnapshot Of(in Scan scan) => new()
    {
        Sequence = scan.Sequence,
        Time = scan.Time!.Value,
        Status = scan.Result.Global.Status.Word(),
        Objective = new PublishedNumber(scan.Result.Global.Objective, StatisticDigits),
        Limit = new PublishedNumber(scan.Result.Global.Limit, StatisticDigits),
        DegreesOfFreedom = scan.Result.Global.DegreesOfFreedom,
        Tags = TagsOf(scan),
        Derived = ValuesOf(scan.Derived, scan),
        Dynamics = ValuesOf(scan.Dynamics),
        Drum = scan.Result.Drum is { } drum ? DrumOf(drum) : null,
        Findings = scan.Findings,
        ActiveAlarms =
            [.. scan.Alarms.Where(alarm => alarm.IsActive).Select(alarm => $"{alarm.Rule.Name}: {alarm.Side}")],
        UnwatchedAlarms =
            [.. scan.Alarms.Where(alarm => alarm.State == AlarmState.Unwatched).Select(alarm => alarm.Rule.Name)],
    };

    private static ImmutableArray<PublishedValue> TagsOf(in Scan scan)
    {
        var tags = ImmutableArray.CreateBuilder<PublishedValue>(scan.Plant.Tags.Length);
        for (int index = 0; index < scan.Plant.Tags.Length; index++)
        {
            var tag = scan.TagAt(index);
            tags.Add(ValueOf(tag.Estimate) with
            {
                Raw = new PublishedNumber(tag.Raw, LiveValueDigits(tag.Raw, tag.Estimate.Sigma)),
                Quality = tag.Quality.Word(),
                Reason = tag.Reason == Reason.None ? null : tag.Reason.Word(),
            });
        }

        return tags.MoveToImmutable();
    }

    private static ImmutableArray<PublishedValue> ValuesOf(NamedValues named, Scan? withDoubts = null)
    {
        var values = ImmutableArray.CreateBuilder<PublishedValue>(named.Count);
        for (int index = 0; index < named.Count; index++)
        {
            values.Add(ValueOf(named[index].Estimate) with
            {
                Quality = withDoubts?.QualityOfDerived(index)?.Word(),
                IsOff = withDoubts?.Result.IsOff[index] == true,
            });
        }

        return values.MoveToImmutable();
    }

    private static PublishedValue ValueOf(Estimate estimate) =>
        ValueOf(estimate, LiveValueDigits(estimate.Value, estimate.Sigma));

    private static PublishedValue ValueOf(Estimate estimate, string digits) =>
        new(new PublishedNumber(estimate.Value, digits), new PublishedNumber(estimate.Sigma, LiveStatisticDigits));

    private static DrumSnapshot DrumOf(DrumResult drum) => new(
        [.. DrumMessage.Numbers.Select(field => new PublishedNumber(field.Of(drum), StatisticDigits))],
        [.. DrumMessage.Estimates.Select(field => ValueOf(field.Of(drum), StatisticDigits))],
        [.. DrumMessage.AlarmsOf(drum)])
    {
        IsSafe = drum.IsSafe,
    };
}
