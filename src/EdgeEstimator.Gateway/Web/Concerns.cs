using EdgeEstimator.Estimation.DrumStress;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Web;

/// <param name="IsUrgent">True if a limit is passed or a value is lost.</param>
/// <param name="Label">One word for its kind.</param>
internal sealed record Concern(bool IsUrgent, string Label, string Text, string? Tag = null);

/// <summary>What is wrong, in plain words.</summary>
internal static class Concerns
{
    private const int MostTags = 30;

    public static Concern[] Of(in Scan scan)
    {
        var (result, found) = (scan.Result, new List<Concern>());
        for (int limit = 0; result.Drum is { } drum && limit < DrumLimits.Count; limit++)
        {
            if (drum.Alarms[limit])
                found.Add(new Concern(true, "alarm", new AlarmChange((Limited)limit, IsRaised: true).Text(scan)));
        }

        if (result.Drum is { Delta.Value: double.NaN })
            found.Add(new Concern(true, "bad", "the drum wall is not known, since none of its sensors has a usable reading"));
        AddTags(scan, found);
        return [.. found];
    }

    public static IEnumerable<Concern> Of(LiveView view, Status status) =>
    [
        .. status.Devices.Where(device => device.Trouble is not null).Select(device => new Concern(!device.IsUp, "device", device.ToString())),
        .. view.Feeds.Where(feed => feed.Trouble is not null).Take(1)
        .Select(feed => new Concern(false, "broker", $"the broker is not getting scans ({feed.Trouble}); {feed.Backlog} are waiting")),
        .. status.Troubles.Values.Select(trouble => new Concern(false, "gateway", trouble)),
    ];

    private static void AddTags(in Scan scan, List<Concern> found)
    {
        var result = scan.Result;
        var (flagged, modelTrouble) = (0, Reason.None);
        for (var quality = Quality.Bad; quality >= Quality.Good; quality--)
        {
            for (int index = 0; index < result.Tags.Length; index++)
            {
                var (tag, name) = (result.Tags[index], scan.Plant.Tags[index].Name);
                if (tag.Quality != quality || tag.Reason == Reason.NotInstalled)
                    continue;
                modelTrouble = tag.Reason is Reason.ModelMismatch or Reason.NotConverged ? tag.Reason : modelTrouble;
                if (scan.OnBackup?[index] == true && flagged++ < MostTags)
                    found.Add(new Concern(false, "backup", $"{name} is read from its backup source", name));

                // A group is told of once, at its first member.
                if (quality > Quality.Unchecked && (quality != Quality.Suspect || result.Group.AsSpan().IndexOf(result.Group[index]) == index) && flagged++ < MostTags)
                    found.Add(new Concern(quality == Quality.Bad, quality.Word(), PlainWords.Sentence(scan, index, isForPage: true), name));
            }
        }

        if (modelTrouble != Reason.None)
            found.Add(new Concern(false, "model", $"some meters are not being checked: {PlainWords.Cause(modelTrouble)}"));
        if (flagged > MostTags)
            found.Add(new Concern(false, "more", $"and {flagged - MostTags} more, which the list of tags shows"));
    }
}
