using System.Diagnostics;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>Keeps the retained status and description on the broker up to date.</summary>
internal sealed class Announcer(Plant plant, GatewaySettings settings, Func<Status> statusNow)
{
    /// <summary>If the broker retains nothing, a new subscriber learns of both only when they are repeated.</summary>
    public static readonly TimeSpan RepeatAfter = TimeSpan.FromMinutes(5);

    /// <summary>
    /// The description is large, so a thin link that often breaks, or a broker that refuses it, waits.
    /// </summary>
    public static readonly TimeSpan DescriptionRest = TimeSpan.FromHours(1);

    private readonly MqttSettings mqtt = settings.Mqtt!;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private (Status Status, TimeSpan At)? told;
    private TimeSpan? describedAt;
    private TimeSpan restUntil;

    public LastWill Will { get; } =
        new($"{settings.Mqtt!.Topic}/status", StatusMessage.Offline(plant.Name), IsRetained: true);

    // Counts change with every message of a backlog.
    private TimeSpan CountsEvery => TimeSpan.FromSeconds(Math.Max(1, mqtt.Every?.TotalSeconds ?? 0));

    /// <summary>A new connection may be to a broker that has lost what it retained.</summary>
    public void Forget()
    {
        told = null;
        describedAt = null;
    }

    public async Task TellStatusAsync(Courier courier)
    {
        var status = statusNow();
        if (told is { } last && !IsNews(status, last.Status, clock.Elapsed - last.At) && !IsStale(last.At, courier))
            return;
        var letter = new Letter(Will.Topic, StatusMessage.Online(plant.Name, status)) { IsRetained = true };
        if (await courier.SendAsync(letter) != Fate.Open)
            told = (status, clock.Elapsed);
    }

    public async Task DescribeAsync(Courier courier)
    {
        if (!mqtt.SendsDescription || clock.Elapsed < restUntil || (describedAt is { } at && !IsStale(at, courier)))
            return;
        var letter =
            new Letter($"{mqtt.Topic}/description", PlantDescription.Of(plant, settings)) { IsRetained = true };
        var fate = await courier.SendAsync(letter);
        if (fate == Fate.Accepted)
            describedAt = clock.Elapsed;
        if (fate != Fate.Open && (fate != Fate.Accepted || mqtt.Every is not null))
            restUntil = clock.Elapsed + DescriptionRest;
    }

    private bool IsNews(Status now, Status before, TimeSpan age) =>
        now.Devices != before.Devices || now.Troubles != before.Troubles || (now.Backlog == 0 && before.Backlog > 0)
        || (now != before && age >= CountsEvery);

    private bool IsStale(TimeSpan sentAt, Courier courier) =>
        !courier.Link.Limits.Retains && clock.Elapsed - sentAt > RepeatAfter;
}
