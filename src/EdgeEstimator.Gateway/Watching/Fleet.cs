using EdgeEstimator.Gateway.Watching.Intake;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>The whole fleet at one moment.</summary>
/// <param name="BrokerTrouble">Null while we are connected.</param>
/// <param name="Refused">The count of messages, by <see cref="RefusalReason"/>.</param>
/// <param name="Refusals">The latest for each topic, the newest first.</param>
internal sealed record FleetView(
    GatewayView[] Gateways, string? BrokerTrouble, long[] Refused, Refusal[] Refusals, long HeldBytes);

/// <summary>Every gateway that has been heard of, within the limits. Any thread may use it.</summary>
internal sealed class Fleet
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, WatchedGateway> gateways = [];
    private readonly long[] refused = new long[Enum.GetValues<RefusalReason>().Length];
    private readonly List<Refusal> refusals = [];
    private long heldBytes;

    /// <summary>Null while we are connected.</summary>
    public string? BrokerTrouble { get; private set; } = "not connected yet";

    public void Connect(Moment now)
    {
        lock (gate)
        {
            BrokerTrouble = null;
            foreach (var gateway in gateways.Values)
                gateway.Interrupt(now.Steady);
        }
    }

    public void Disconnect(string trouble)
    {
        lock (gate)
            BrokerTrouble = trouble;
    }

    public void Take(Arrival arrival)
    {
        if (arrival.Kind is null)
            return;
        try
        {
            if (arrival.Payload.IsEmpty)
                Clear(arrival);
            else if (!TryNoteBacklog(arrival) && CleanMessage.Of(arrival) is { } clean)
                Keep(arrival, clean);
        }
        catch (RefusedException refusal)
        {
            Refuse(arrival, refusal);
        }
    }

    /// <summary>True if it is a scan from the backlog of a known gateway, and so needs nothing more.</summary>
    public bool TryNoteBacklog(Arrival arrival)
    {
        if (!arrival.IsBacklogScan || arrival.IsRetained)
            return false;
        lock (gate)
        {
            var gateway = gateways.GetValueOrDefault(arrival.Root);
            gateway?.NoteBacklog(arrival.At.Steady);
            return gateway is not null;
        }
    }

    public void Refuse(Arrival arrival, RefusedException why)
    {
        string topic = Shapes.Printable(arrival.Topic, WatchLimits.TopicLength);
        var refusal = new Refusal(topic, why.Reason, why.Cause, arrival.At);
        lock (gate)
        {
            refused[(int)why.Reason]++;
            refusals.RemoveAll(other => other.Topic == topic);
            refusals.Insert(0, refusal);
            if (refusals.Count > WatchLimits.Refusals)
                refusals.RemoveAt(WatchLimits.Refusals);
            if (arrival.Kind is null || !gateways.TryGetValue(arrival.Root, out var gateway))
                return;
            gateway.Refusal = refusal;
            if (arrival.Kind == MessageKind.Event)
                gateway.MissEvent();
        }
    }

    /// <summary>The topics of one gateway's retained messages that have not come. Each call moves on.</summary>
    public string[] TakeOverdue(Moment now)
    {
        lock (gate)
        {
            var overdue = gateways.Values.Select(gateway => gateway.TakeOverdue(now.Steady));
            return overdue.FirstOrDefault(topics => topics.Length > 0) ?? [];
        }
    }

    public FleetView View(Moment now)
    {
        lock (gate)
        {
            GatewayView[] all = [.. gateways.Values.Select(one => one.View(now.Steady, BrokerTrouble is null))];
            return new FleetView(all, BrokerTrouble, [.. refused], [.. refusals], heldBytes);
        }
    }

    /// <summary>Null if there is no such gateway.</summary>
    public GatewayView? ViewOf(string topic, Moment now)
    {
        lock (gate)
            return gateways.GetValueOrDefault(topic)?.View(now.Steady, BrokerTrouble is null);
    }

    private void Keep(Arrival arrival, byte[] clean)
    {
        string topic = arrival.Root;
        lock (gate)
        {
            var gateway = gateways.GetValueOrDefault(topic) ?? (gateways.Count < WatchLimits.Gateways
                ? new WatchedGateway(topic, arrival.At.Steady)
                : throw RefusedException.TooManyGateways());
            int before = gateway.Held.Bytes;
            gateway.Take(arrival, clean, room: WatchLimits.HeldBytes - heldBytes);
            heldBytes += gateway.Held.Bytes - before;
            gateways[topic] = gateway;
        }
    }

    /// <summary>An empty message clears a retained one. It retires a gateway, unless that is still at work.</summary>
    private void Clear(Arrival arrival)
    {
        if (arrival.Kind is not (MessageKind.Status or MessageKind.Description))
            return;
        lock (gate)
        {
            if (!gateways.TryGetValue(arrival.Root, out var gateway))
                return;
            heldBytes -= gateway.Held.Bytes;
            if (gateway.IsLive(arrival.At.Steady))
            {
                gateway.Clear(arrival.Kind);
                heldBytes += gateway.Held.Bytes;
            }
            else
            {
                gateways.Remove(arrival.Root);
            }
        }
    }
}
