using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EdgeEstimator.Gateway.Service;
using EdgeEstimator.Gateway.Watching.Pages;
using EdgeEstimator.Gateway.Web;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Watching;

internal static class WatchHost
{
    private const string UnknownHostRemedy = "Use this machine's address, or give the name to 'watch' with --host.";

    /// <summary>Runs the fleet view until it is cancelled or gets SIGINT or SIGTERM.</summary>
    /// <exception cref="PageException">The page cannot be served, and without it there is nothing to do.</exception>
    public static async Task RunAsync(WatchSettings settings, ILogger log, CancellationToken cancel)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var terminate = GatewayService.EndOn(PosixSignal.SIGTERM, ending);
        using var interrupt = GatewayService.EndOn(PosixSignal.SIGINT, ending);
        var fleet = new Fleet();
        using var routes = new WatchRoutes(fleet, settings);
        var following = Task.CompletedTask;
        void OnListening()
        {
            log.ServingPage(settings.Page.Address);
            following = new Subscription(settings, fleet, log).RunAsync(ending.Token);

            // A page that outlived its subscription would never change again.
            following.ContinueWith(_ => ending.Cancel(), TaskContinuationOptions.OnlyOnFaulted);
        }

        try
        {
            var gatekeeper = new Gatekeeper(settings.Page) { HostRemedy = UnknownHostRemedy };
            await new HttpServer(settings.Page, gatekeeper, routes.AnswerAsync).ServeAsync(OnListening, ending.Token);
        }
        catch (OperationCanceledException) when (ending.IsCancellationRequested)
        {
            // Stopped while still starting.
        }
        catch (Exception failure) when (failure is IOException or SocketException or CryptographicException
            or UnauthorizedAccessException)
        {
            throw new PageException(WebServer.Trouble(settings.Page, failure));
        }

        await following;
    }
}

/// <summary>The page cannot be served. The message names the keys of a plant file's <c>web</c> section.</summary>
internal sealed class PageException(string message) : Exception(message);
