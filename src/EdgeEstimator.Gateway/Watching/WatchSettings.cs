using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Watching;

/// <param name="Filter">It ends in <c>#</c>.</param>
/// <param name="Reword">Makes a sentence that names the keys of a plant file name the command's flags.</param>
internal sealed record WatchSettings(MqttSettings Broker, string Filter, WebSettings Page, Func<string, string> Reword)
{
    public string BrokerAddress => $"{Broker.Host}:{Broker.Port}";
}
