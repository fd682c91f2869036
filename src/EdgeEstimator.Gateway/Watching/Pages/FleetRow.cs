using System.Text.Json;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>The worst first. The words of the page's script are these names in lower case.</summary>
internal enum Standing
{
    Alarm,

    /// <summary>Not live, so it may have an alarm that we cannot see.</summary>
    Lost,

    /// <summary>A value is not known, or a device is down.</summary>
    Urgent,
    Warning,
    Waiting,
    Sound,
}

/// <summary>One gateway in the list of the fleet.</summary>
/// <param name="Label">One word for what is worst.</param>
/// <param name="Counts">Of its last scan, which may not be live.</param>
internal sealed record FleetRow(GatewayView Gateway, Standing Standing, string Label, string Text, TroubleCounts Counts)
{
    private const int LongestText = 240;

    public static FleetRow Of(GatewayView gateway)
    {
        using JsonDocument scanDocument = gateway.OpenScan(), status = gateway.OpenStatus();
        var scan = scanDocument.RootElement;
        var counts = TroubleCounts.Of(scan);
        if (LivenessWords.WhyNot(gateway) is { } why)
        {
            var standing = gateway.Liveness == Liveness.Waiting ? Standing.Waiting : Standing.Lost;
            return new(gateway, standing, gateway.Liveness.Word(), why, counts);
        }

        var findings = scan.Items("findings").Select(finding => new Concern(false, "finding", finding.Text("text")!));
        var concerns = findings.Concat(RemoteConcerns.Of(gateway, scan, status.RootElement));
        return concerns.OrderByDescending(concern => concern.IsUrgent).FirstOrDefault() is { } worst
            ? new(gateway, StandingOf(worst), worst.Label, Shapes.Printable(worst.Text, LongestText), counts)
            : new(gateway, Standing.Sound, "live", SoundText(counts), counts);
    }

    private static Standing StandingOf(Concern worst) =>
        worst.Label == "alarm" ? Standing.Alarm : worst.IsUrgent ? Standing.Urgent : Standing.Warning;

    private static string SoundText(TroubleCounts counts) =>
        counts.Checked > 0 ? "no alarm, and no meter is flagged" : "no alarm, and no meter is checked now";
}
