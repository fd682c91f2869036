using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Everything the fleet view says about itself. Nothing from a message is ever logged.</summary>
internal static partial class WatchLog
{
    [LoggerMessage(LogLevel.Information, "watching {Filter} at {Address}")]
    public static partial void Watching(this ILogger log, string filter, string address);

    [LoggerMessage(LogLevel.Warning, "broker {Address} cannot be followed ({Cause}); it will be tried again")]
    public static partial void BrokerLost(this ILogger log, string address, string cause);
}
