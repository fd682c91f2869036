using System.CommandLine;
using EdgeEstimator.Gateway.Service;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var (path, format) = (Shared.PlantArgument(), Shared.FormatOption());
        var duration = Shared.DurationOption("--duration", "Stop after this long.");
        var command = new Command("run", "Poll the plant's devices, and publish validated values until stopped.") { path, format, duration };
        command.SetAction(async (call, cancel) =>
        {
            await using var output = new LiveOutput(terminal, call.GetValue(format) ?? OutputFormat.Table);
            using var stop = Shared.StopAfter(call.GetValue(duration), cancel);
            await GatewayService.RunAsync(
                load: () => Load(call.GetRequiredValue(path), terminal), output.OnScan, log: output,
                outputTrouble: () => output.Trouble, stop.Token);
        });
        return command;
    }

    private static Installation Load(string path, Terminal terminal)
    {
        var installation = Shared.LoadInstallation(path, terminal);
        var (plant, settings) = installation;
        Shared.RequireSources(plant, terminal);
        if (settings is { Mqtt: null, ModbusServer: null, Web: null })
            terminal.Warn(new Problem(plant.File, 0, "there is no 'mqtt' section, so results are only printed and stored.", IsWarning: true));
        return installation;
    }
}
