using System.Net;
using EdgeEstimator.Field;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway;

/// <summary>Everything the gateway says about itself.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "publishing to {Address} under {Topic}")]
    public static partial void BrokerConnected(this ILogger log, string address, string topic);

    [LoggerMessage(LogLevel.Warning, "broker {Address} is unreachable ({Cause}); scanning goes on, and it will be tried again")]
    public static partial void BrokerUnreachable(this ILogger log, string address, string cause);

    [LoggerMessage(LogLevel.Information, "waiting for the primary host {Host} to come online")]
    public static partial void WaitingForHost(this ILogger log, string host);

    [LoggerMessage(LogLevel.Warning, "{Scans} scans were dropped before the broker had them: {Cause}")]
    public static partial void ScansDropped(this ILogger log, long scans, string cause);

    [LoggerMessage(LogLevel.Warning, "the disk is full before 'max_size', so old scans now make room for new ones")]
    public static partial void DiskIsSmall(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "the drum's description has changed from {Before} to {Now}; {Outcome}")]
    public static partial void DrumChanged(this ILogger log, string before, string now, string outcome);

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    public static partial void Troubled(this ILogger log, string trouble);

    [LoggerMessage(LogLevel.Information, "the {Part} trouble has cleared")]
    public static partial void TroubleCleared(this ILogger log, string part);

    [LoggerMessage(LogLevel.Information, "{File} is reloaded")]
    public static partial void Reloaded(this ILogger log, string file);

    [LoggerMessage(LogLevel.Information, "serving results over Modbus TCP at {Address}")]
    public static partial void ServingRegisters(this ILogger log, IPEndPoint address);

    [LoggerMessage(LogLevel.Information, "serving the page at {Address}")]
    public static partial void ServingPage(this ILogger log, string address);

    [LoggerMessage("{Health}")]
    public static partial void DeviceChanged(this ILogger log, LogLevel level, DeviceHealth health);

    [LoggerMessage(LogLevel.Warning, "{Path} cannot be used ({Cause}); scans are numbered from the clock, so that no number repeats. Check 'data_dir'")]
    public static partial void SequenceUnusable(this ILogger log, string path, string cause);

    [LoggerMessage(LogLevel.Warning, "{Path} cannot be used ({Cause}); the gateway runs on without it. Check 'data_dir'")]
    public static partial void StoredFileUnusable(this ILogger log, string path, string cause);

    [LoggerMessage(LogLevel.Information, "the baseline of {Name} is being learned again")]
    public static partial void BaselineRenewed(this ILogger log, string name);

    [LoggerMessage(LogLevel.Information, "the drum filter resumes from its state of {Seconds} s ago")]
    public static partial void DrumResumed(this ILogger log, double seconds);
}
