using System.Security.Cryptography.X509Certificates;
using EdgeEstimator.Plants;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EdgeEstimator.Gateway.Web;

/// <summary>
/// Kestrel on one address, with limits that keep any client from costing the scan its time or memory.
/// </summary>
internal sealed class HttpServer(WebSettings settings, Gatekeeper gatekeeper, RequestDelegate answer)
    : IHttpApplication<HttpContext>
{
    public const int MostConnections = 100;

    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(300);

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context)
    {
        if (await gatekeeper.AdmitsAsync(context))
            await answer(context);
    }

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    /// <param name="listening">Called once the address is had.</param>
    public async Task ServeAsync(Action listening, CancellationToken stop)
    {
        using var certificate = WebServer.CertificateOf(settings);

        // The host is only a way to have Kestrel built. Starting it would add a second handler for signals.
        using var host = new HostBuilder()
            .ConfigureSlimWebHost(
                web => web.UseKestrelCore().ConfigureKestrel(options => Configure(options, certificate)),
                options => options.SuppressEnvironmentConfiguration = true)
            .Build();
        var server = host.Services.GetRequiredService<IServer>();
        await server.StartAsync(this, stop);
        listening();
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var farewell = new CancellationTokenSource(Farewell);
        await server.StopAsync(farewell.Token);
    }

    private void Configure(KestrelServerOptions options, X509Certificate2? certificate)
    {
        options.AddServerHeader = false;
        options.Limits.MaxConcurrentConnections = MostConnections;
        options.Limits.MaxRequestBodySize = 0;
        options.Limits.MaxRequestLineSize = 4096;
        options.Limits.MaxRequestHeadersTotalSize = 16_384;
        options.Limits.MaxRequestBufferSize = 32_768;
        options.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        options.Limits.KeepAliveTimeout = TimeSpan.FromSeconds(15);
        options.Listen(settings.Listen, listen =>
        {
            listen.Protocols = HttpProtocols.Http1;
            if (certificate is null)
                return;
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(settings.Certificate!);
            listen.UseHttps(
                new HttpsConnectionAdapterOptions { ServerCertificate = certificate, ServerCertificateChain = chain });
        });
    }
}
