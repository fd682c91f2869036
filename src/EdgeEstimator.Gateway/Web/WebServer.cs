using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Web;

/// <summary>The gateway's own page, as one of its local outputs.</summary>
internal sealed class WebServer(WebSettings settings, Routes routes, Health health, ILogger log)
    : RetriedOutput(Health.Web, health)
{
    public static string Trouble(WebSettings settings, Exception failure)
    {
        string cause = failure is CryptographicException
            ? "'certificate' and 'key' must be PEM files that belong together"
            : failure.GetBaseException().Message.TrimEnd('.');
        return $"the page cannot be served at {settings.Address} ({cause})";
    }

    /// <summary>Null if the page has none.</summary>
    public static X509Certificate2? CertificateOf(WebSettings settings) =>
        settings.Certificate is null ? null : X509Certificate2.CreateFromPemFile(settings.Certificate, settings.Key);

    protected override string Explain(Exception failure) => Trouble(settings, failure);

    protected override Task ServeAsync(CancellationToken stop) =>
        new HttpServer(settings, new Gatekeeper(settings), routes.AnswerAsync).ServeAsync(OnListening, stop);

    private void OnListening()
    {
        ReportWorking();
        log.ServingPage(settings.Address);
    }
}
