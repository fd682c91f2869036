using System.Text.Json;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>How much is wrong in one scan.</summary>
/// <param name="Alarms">Those of the plant file.</param>
/// <param name="Flagged">Meters in service that are suspect, substituted or bad.</param>
/// <param name="Checked">Meters that are good.</param>
internal readonly record struct TroubleCounts(int Alarms, int DrumAlarms, int Findings, int Flagged, int Checked)
{
    public int AllAlarms => Alarms + DrumAlarms;

    public static TroubleCounts Of(JsonElement scan) => new(
        scan.Items("alarms").Count(),
        scan.Field("drum").Items("alarms").Count(),
        scan.Items("findings").Count(),
        scan.Named("tags").Count(tag => RemoteConcerns.IsFlagged(tag.Value)),
        scan.Named("tags").Count(tag => tag.Value.Text("quality") == "good"));
}
