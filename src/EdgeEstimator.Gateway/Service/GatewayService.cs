using System.Runtime.InteropServices;
using System.Threading.Channels;
using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Gateway.Scanning;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Service;

/// <summary>Runs the gateway, and on SIGHUP changes to the plant file as it then is, unless that is faulty.</summary>
internal static class GatewayService
{
    /// <param name="outputTrouble">Why the listener or the log cannot write, or null while they can.</param>
    public static async Task RunAsync(
        Func<Installation> load, ScanListener listener, ILogger log, Func<string?> outputTrouble,
        CancellationToken cancel)
    {
        // The host hears these too, but one that is already stopping for a reload would keep them to itself.
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using PosixSignalRegistration terminate = EndOn(PosixSignal.SIGTERM, ending), interrupt = EndOn(PosixSignal.SIGINT, ending);
        var stop = ending.Token;
        var hangUps = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => context.Cancel = hangUps.Writer.TryWrite(true));
        var current = load();
        var directoryLock = DirectoryLock.Take(current.Settings.DataDirectory);
        try
        {
            while (true)
            {
                using var stopThis = CancellationTokenSource.CreateLinkedTokenSource(stop);
                var health = new Health(log);
                var watched = listener + ((in _, _) => health.Report(Health.Output, outputTrouble()));
                var running = GatewayHost.RunAsync(
                    current.Plant, current.Settings, watched, health, log, demo: null, stopThis.Token);
                (Installation Installation, IDisposable? Lock)? next = null;
                while (next is null && await Task.WhenAny(running, hangUps.Reader.ReadAsync(CancellationToken.None).AsTask()) != running)
                    next = TryLoad(load, current.Settings, directoryLock, health);
                await stopThis.CancelAsync();
                await running;
                if (next is not { } reloaded || stop.IsCancellationRequested)
                    return;
                if (reloaded.Lock != directoryLock)
                    directoryLock?.Dispose();
                (current, directoryLock) = reloaded;
                log.Reloaded(current.Plant.File);
            }
        }
        finally
        {
            directoryLock?.Dispose();
        }
    }

    public static PosixSignalRegistration EndOn(PosixSignal signal, CancellationTokenSource ending) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            ending.Cancel();
        });

    /// <summary>A password file can be put right later, but a running process never gets a new variable.</summary>
    private static void RequireVariables(Installation next)
    {
        foreach (var secret in new[] { next.Settings.Mqtt?.Password, next.Settings.Web?.Password })
        {
            if (secret is { Variable: not null, FromVariable: null })
            {
                throw new InputException(next.Plant.File, 0, "this process does not have the variable that "
                    + $"'password_env' names, and cannot read it from {secret.EnvironmentFile}. "
                    + "Put it there, and restart the service.");
            }
        }
    }

    private static (Installation, IDisposable?)? TryLoad(
        Func<Installation> load, GatewaySettings running, IDisposable? runningLock, Health health)
    {
        try
        {
            // Whatever could refuse the new plant is tried while the old one still runs.
            var next = load();
            next.Plant.CreateEstimator();
            if (next.Settings.ModbusServer is { } server)
                RegisterMap.Of(next.Plant, server.Order);
            RequireVariables(next);
            string directory = next.Settings.DataDirectory;
            return (next, directory == running.DataDirectory ? runningLock : DirectoryLock.Take(directory));
        }
        catch (Exception failure) when (failure is InputException or DirectoryInUseException)
        {
            health.Report(Health.PlantFile, $"the plant file was not reloaded, and the old one runs on: {failure.Message}");
            return null;
        }
    }
}
