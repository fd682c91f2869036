using System.Text.Json;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Field;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Web;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>What is wrong at a gateway, as <see cref="Concerns"/> says it there, but from its messages alone.</summary>
internal static class RemoteConcerns
{
    private const int MostOfKind = 30;

    private static readonly Dictionary<string, Reason> Reasons =
        Enum.GetValues<Reason>().ToDictionary(reason => reason.Word());

    /// <summary>The urgent ones first, and alarms first among those.</summary>
    public static Concern[] Of(GatewayView gateway, JsonElement scan, JsonElement status)
    {
        IEnumerable<Concern>[] kinds =
        [
            OfAlarms(scan), OfDrum(scan.Field("drum")), OfStatus(status), OfMeters(scan), OfChecks(scan),
            OfLink(gateway),
        ];
        return [.. kinds.SelectMany(Limited).OrderByDescending(concern => concern.IsUrgent)];
    }

    public static bool IsFlagged(JsonElement tag) =>
        tag.Text("quality") is "suspect" or "substituted" or "bad"
        && tag.Text("reason") is not ("not-installed" or "out-of-service");

    private static IEnumerable<Concern> Limited(IEnumerable<Concern> kind)
    {
        Concern[] all = [.. kind.OrderByDescending(concern => concern.IsUrgent)];
        return all.Length <= MostOfKind
            ? all
            : [.. all[..MostOfKind], new(false, "more", $"and {all.Length - MostOfKind} more")];
    }

    private static IEnumerable<Concern> OfAlarms(JsonElement scan)
    {
        foreach (var alarm in scan.Items("alarms"))
            yield return new(true, "alarm", alarm.Text("text")!, alarm.Text("of"));
        if (scan.Texts("unwatched") is [_, ..] names)
            yield return new(false, "unwatched", $"these alarms have no value to judge: {PlainWords.List(names)}");
    }

    private static IEnumerable<Concern> OfDrum(JsonElement drum)
    {
        static string Named(string limit) =>
            $"the drum's {AlarmChange.Wording[Array.IndexOf(DrumLimitReader.Keys, limit)].What}";

        foreach (string limit in drum.Texts("alarms"))
            yield return new(true, "alarm", $"{Named(limit)} is past its limit");
        if (drum.ValueKind == JsonValueKind.Object && !drum.Has("delta"))
        {
            yield return new(true, "bad", "the drum wall is not known, since none of its sensors has a usable reading");
            yield break;
        }

        foreach (string limit in drum.Texts("unsure"))
            yield return new(false, "drum wall", $"{Named(limit)} may be past its limit");
        foreach (string limit in drum.Texts("unseen"))
            yield return new(false, "drum wall", $"{Named(limit)} cannot be seen by any working sensor");
    }

    private static IEnumerable<Concern> OfStatus(JsonElement status)
    {
        foreach (var device in status.Named("devices"))
        {
            bool isUp = device.Value.Text("state") == "up";
            var health = new DeviceHealth(device.Name, isUp, device.Value.Text("trouble"));
            if (health is not { IsUp: true, Trouble: null })
                yield return new(!health.IsUp, "device", health.ToString());
        }

        foreach (var trouble in status.Named("trouble"))
            yield return new(false, "gateway", trouble.Value.GetString()!);
    }

    private static IEnumerable<Concern> OfMeters(JsonElement scan)
    {
        var flagged = scan.Named("tags").Where(tag => IsFlagged(tag.Value));

        // A silent device may have hundreds of meters, and the members of a suspect group share one doubt.
        foreach (var alike in flagged.GroupBy(tag => (tag.Value.Text("quality")!, SharedCause(tag))))
        {
            string quality = alike.Key.Item1;
            string[] names = [.. alike.Select(tag => tag.Name)];
            yield return new(quality == "bad", quality, Sentence(names, alike.First().Value), names[0]);
        }

        foreach (var tag in scan.Named("tags").Where(tag => tag.Value.Text("source") == "backup"))
            yield return new(false, "backup", $"{tag.Name} is read from its backup source", tag.Name);
    }

    private static string SharedCause(JsonProperty tag) =>
        tag.Value.Text("reason") == "no-reply" ? ""
        : tag.Value.Has("group") ? tag.Value.Field("group").GetRawText()
        : tag.Name;

    private static string Sentence(string[] names, JsonElement tag)
    {
        string unit = tag.Text("unit") is { } name ? $" {name}" : "";
        string reads = names.Length > 1 ? $"{PlainWords.List(names)} have no reading"
            : tag.Has("raw") ? $"{names[0]} reads {PlainWords.Number(tag.Number("raw"))}{unit}"
            : $"{names[0]} has no reading";
        string cause = names.Length > 1 ? "their device does not answer" : CauseOf(tag);
        return (tag.Text("quality"), tag.Texts("group")) switch
        {
            ("suspect", { Length: > 1 } group) =>
                $"the error is in one of {PlainWords.List(group)}, and the data cannot say which",
            ("suspect", _) => $"{PlainWords.List(names)} may be wrong, but the evidence is weak",
            ("bad", _) => $"{reads}, {cause}; the model cannot supply {(names.Length > 1 ? "them" : "it")}",
            _ when names.Length > 1 => $"{reads}, {cause}; the model supplies them",
            _ => $"{reads}, {cause}; using {PlainWords.WithSigma(tag.Estimate())}{unit} from the model",
        };
    }

    private static IEnumerable<Concern> OfChecks(JsonElement scan) => scan.Named("tags")
        .Where(tag => tag.Value.Text("reason") is "model-mismatch" or "not-converged").Take(1)
        .Select(tag => new Concern(false, "model", $"some meters are not being checked: {CauseOf(tag.Value)}"));

    private static IEnumerable<Concern> OfLink(GatewayView gateway)
    {
        if (gateway is { IsLive: true, Behind: { } behind })
        {
            yield return new(false, "clock", $"its scans are {LivenessWords.Dated(behind)}. "
                + "They come at a steady pace, so they are taken as live. Check both clocks.");
        }

        if (gateway.Refusal is { } refusal)
            yield return new(false, "refused", $"a message on {refusal.Topic} was refused, since {refusal.Cause}");
    }

    private static string CauseOf(JsonElement tag) => tag.Text("reason") is not { } word ? "no reason is given"
        : Reasons.TryGetValue(word, out var reason) ? PlainWords.Cause(reason)
        : word;
}
