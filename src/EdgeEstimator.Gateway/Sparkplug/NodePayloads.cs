using System.Text;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>The node's payloads. Each is numbered, and holds what the host has not yet been told.</summary>
internal sealed class NodePayloads(Plant plant, SparkplugSettings node, int stride, Func<Status> statusNow)
{
    public const string Rebirth = "Node Control/Rebirth";

    private readonly MetricMap map = new(plant, node);
    private readonly HistoryDecoder history = new(plant);

    // A backlog is a series of its own, which a host files behind the live one.
    private readonly ReportedValues live = new();
    private readonly ReportedValues historical = new();
    private long lastHistorical;
    private byte nextNumber;

    private readonly Dictionary<string, string?> latestTotals = !node.IsByException ? []
        : plant.Calendar.Periods.ToDictionary(period => $"totals/{period.Name}", _ => (string?)null);

    private static ulong Now => (ulong)DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static Payload Death(byte session) => Stamped(new Payload(), [Metrics.Whole("bdSeq", session)]);

    /// <param name="scan">Null before the first.</param>
    public Payload Birth(byte session, ScanSnapshot? scan)
    {
        var birth = Stamped(new Payload { Seq = 0 },
        [
            Metrics.Whole("bdSeq", session), Metrics.Flag(Rebirth, false), .. Condition(),
            .. latestTotals.Select(totals => Metrics.Text(totals.Key, totals.Value)),
        ]);
        ulong time = (ulong?)scan?.Time.ToUnixTimeMilliseconds() ?? birth.Timestamp;
        Add(birth, map.Read(scan, isBirth: true).Select(reading => reading.Metric), time);
        historical.Forget();
        return birth;
    }

    /// <summary>Null if there is nothing new to report.</summary>
    public Payload? Data(ScanRecord record, bool isHistorical)
    {
        if (isHistorical)
            FollowBacklog(record.Sequence);
        var reported = isHistorical ? historical : live;
        bool IsWanted(MetricReading reading) => !node.IsByException || reported.HasChanged(reading);

        var data = new Payload { Timestamp = Now, Seq = nextNumber };
        var readings = map.Read(history.SnapshotOf(record), isBirth: false).Where(IsWanted);
        Add(data, [.. readings.Select(reading => reading.Metric), .. TotalsOf(record, isHistorical)],
            (ulong)record.Time);
        if (!isHistorical)
            Add(data, Condition().Where(metric => IsWanted(new MetricReading(metric))), data.Timestamp);
        foreach (var metric in data.Metrics)
        {
            if (isHistorical)
                metric.IsHistorical = true;
            if (node.IsByException)
                metric.ClearDatatype();
        }

        // The scan's number alone is no news.
        return data.Metrics.All(metric => metric.Name == MetricMap.ScanNumber) ? null : data;
    }

    /// <summary>Data so small that no broker's limit of size can be the reason if it does not arrive.</summary>
    public Payload SmallestData()
    {
        var backlog = Metrics.Whole("gateway/backlog", statusNow().Backlog);
        if (node.IsByException)
            backlog.ClearDatatype();
        return Stamped(new Payload { Seq = nextNumber }, [backlog]);
    }

    /// <summary>Only a payload that has been sent uses up its number.</summary>
    public void Sent(Payload payload)
    {
        nextNumber = (byte)(payload.Seq + 1);
        if (node.IsByException)
            (payload.Metrics[0].IsHistorical ? historical : live).Remember(payload);
    }

    private static Payload Stamped(Payload payload, IEnumerable<Metric> metrics)
    {
        payload.Timestamp = Now;
        Add(payload, metrics, payload.Timestamp);
        return payload;
    }

    private static void Add(Payload payload, IEnumerable<Metric> metrics, ulong time)
    {
        foreach (var metric in metrics)
        {
            metric.Timestamp = time;
            payload.Metrics.Add(metric);
        }
    }

    /// <summary>After a gap, live values may lie between, so every metric is given again.</summary>
    private void FollowBacklog(long sequence)
    {
        if (sequence <= lastHistorical || sequence > lastHistorical + stride)
            historical.Forget();
        lastHistorical = sequence;
    }

    private IEnumerable<Metric> TotalsOf(ScanRecord record, bool isHistorical)
    {
        foreach (var message in node.IsByException ? record.Totals : [])
        {
            string name = $"totals/{HistoryDecoder.PeriodOf(message)}", json = Encoding.UTF8.GetString(message.Span);
            if (!latestTotals.ContainsKey(name))
                continue;
            if (!isHistorical)
                latestTotals[name] = json;
            yield return Metrics.Text(name, json);
        }
    }

    private Metric[] Condition()
    {
        var status = statusNow();
        var devices = status.Devices.Where(device => device.Trouble is not null).Select(device => device.ToString());
        return
        [
            Metrics.Whole("gateway/backlog", status.Backlog),
            Metrics.Whole("gateway/dropped", status.Dropped),
            Metrics.Whole("gateway/overruns", status.Overruns),
            Metrics.Text("gateway/trouble", string.Join("; ", status.Troubles.Values.Concat(devices))),
            Metrics.Text("gateway/baseline", status.Baseline?.State.Word()),
        ];
    }
}
