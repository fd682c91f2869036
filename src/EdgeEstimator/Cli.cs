using System.CommandLine;
using EdgeEstimator.Commands;
using EdgeEstimator.Output;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator;

/// <summary>Parses the command line, runs the command, and turns what went wrong into a message and an exit code.</summary>
internal static class Cli
{
    private const int Failed = 1, WrongInput = 2;

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken stop)
    {
        var root = new RootCommand("Checks a steam plant's sensors against its physics, and publishes validated values.")
        {
            DemoCommand.Create(terminal),
            InitCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ProbeCommand.Create(terminal),
            RunCommand.Create(terminal),
            WatchCommand.Create(terminal),
            HistoryCommands.CreateReconcile(terminal),
            HistoryCommands.CreateReplay(terminal),
            CalibrateCommand.Create(terminal),
            RenewCommand.Create(terminal),
            PlaceCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ExportCommand.Create(terminal),
            BenchCommand.Create(terminal),
            RegistersCommand.Create(terminal),
        };
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            foreach (var error in call.Errors)
                terminal.Error.WriteLine($"error: {error.Message}");
            string command = call.CommandResult.Command == root ? "" : $"{call.CommandResult.Command.Name} ";
            terminal.Error.WriteLine($"See 'edge-estimator {command}--help'.");
            return WrongInput;
        }

        try
        {
            // With no timeout the parser leaves signals alone, for the gateway's host to handle.
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            try
            {
                return await call.InvokeAsync(configuration, stop);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (InputException wrong)
        {
            terminal.Error.WriteLine(wrong.Message);
            return WrongInput;
        }
        catch (Exception failure)
        {
            terminal.Error.WriteLine($"error: {failure.Message}");
            if (Environment.GetEnvironmentVariable("EDGE_ESTIMATOR_TRACE") is not null)
                terminal.Error.WriteLine(failure);
            return Failed;
        }
    }
}
