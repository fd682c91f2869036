using System.Diagnostics;
using EdgeEstimator.Field.Modbus;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Simulation;

/// <summary>Runs a simulated plant behind a Modbus server, at the addresses that the plant file gives.</summary>
/// <param name="clockRate">Seconds of plant time for each real one.</param>
internal sealed class SimulatedDevice(
    Plant plant, TimeSpan scanPeriod, SimulatedPlant simulated, ModbusTcpServer server, double clockRate)
{
    /// <param name="faultChanged">Called when a fault begins (true) or ends (false).</param>
    public async Task RunAsync(Action<Fault, bool> faultChanged, CancellationToken stop)
    {
        FillRegisters();
        var serving = server.ServeAsync(stop);
        using var timer = new PeriodicTimer(scanPeriod / 10);
        using var registration = stop.Register(timer.Dispose);
        long last = Stopwatch.GetTimestamp();
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            Fault[] before = [.. simulated.ActiveFaults];
            long now = Stopwatch.GetTimestamp();
            simulated.Advance(clockRate * Stopwatch.GetElapsedTime(last, now).TotalSeconds);
            last = now;
            foreach (var fault in before.Except(simulated.ActiveFaults).Concat(simulated.ActiveFaults.Except(before)))
                faultChanged(fault, !before.Contains(fault));
            FillRegisters();
        }

        await serving;
    }

    private void FillRegisters() =>
        server.Set(plant.Tags.Zip(simulated.Readings).Where(pair => pair.First.Source is not null)
            .Select(pair => ((RegisterPoint)pair.First.Source!.Point, pair.Second)));
}
