using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Fallback;

/// <summary>A way out for results. It is called on the scan loop, so it must not block.</summary>
internal interface IScanOutput
{
    void Show(Scan scan);
}
