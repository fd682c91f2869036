using System.CommandLine;
using EdgeEstimator.Field.Modbus;
using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Output;

namespace EdgeEstimator.Commands;

internal static class RegistersCommand
{
    public static Command Create(Terminal terminal)
    {
        var (path, format) = (Shared.PlantArgument(), Shared.FormatOption());
        var command = new Command("registers", "Print the register map of the gateway's own Modbus server.") { path, format };
        command.SetAction(call =>
        {
            var (plant, settings) = Shared.LoadInstallation(call.GetRequiredValue(path), terminal);
            var rows = new RecordTable("address", "register", "name", "type", "order", "unit");
            var order = settings.ModbusServer?.Order ?? ByteOrder.ABCD;
            foreach (var (point, name, unit, _) in RegisterMap.Of(plant, order))
            {
                rows.Add(point.Address, RegisterPoint.ManualNumber(point.Table, point.Address), name, point.Type.ToString().ToLowerInvariant(),
                    point.Registers > 1 ? $"{point.Order}" : null, unit);
            }

            if (rows.Print(terminal, call.GetValue(format) ?? OutputFormat.Table))
            {
                terminal.Out.WriteLine($"""

                    Read with function 3 or 4, from any unit id. An unknown value is NaN. If seq stops counting, use nothing.
                    Quality: {RegisterMap.QualityCodes}. Drum alarms: {RegisterMap.AlarmBits}.
                    """);
            }
        });
        return command;
    }
}
