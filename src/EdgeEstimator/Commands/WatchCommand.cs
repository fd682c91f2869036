using System.CommandLine;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Output;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Commands;

internal static class WatchCommand
{
    // A gateway on the same machine has 8080.
    private const string UsualAddress = "127.0.0.1:8090";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("watch", "Serve one read-only page and metrics for all the gateways on a broker.");
        var broker = AddBrokerFlags(command);
        var filter = new Argument<string>("FILTER") { Description = "The gateways' topics, such as 'plants/#'." };
        command.Add(filter);
        var page = AddPageFlags(command);
        var duration = Shared.DurationOption("--duration", "Stop after this long.");
        command.Add(duration);
        command.SetAction(async (call, cancel) =>
        {
            var settings = new WatchSettings(
                broker.Read(call, section => MqttReader.Read(section, command.Name)),
                ReadFilter(call.GetRequiredValue(filter)),
                page.Read(call, OutputReader.ReadWeb),
                broker.Reword);
            await using var output = new LiveOutput(terminal, OutputFormat.Table);
            using var stop = Shared.StopAfter(call.GetValue(duration), cancel);
            try
            {
                await WatchHost.RunAsync(settings, output, stop.Token);
            }
            catch (PageException failure)
            {
                throw new IOException($"{page.Reword(failure.Message)}. Check --listen and the --page flags.");
            }
        });
        return command;
    }

    private static FlagSection AddBrokerFlags(Command command)
    {
        var flags = new FlagSection(command);
        flags.Add("broker", new Argument<string>("BROKER")
        {
            Description = "Such as mqtt://HOST:1883. It may also begin with mqtts, ws or wss.",
        });
        flags.Add("protocol", "--protocol", "3.1.1|5", "The version of MQTT; by default 3.1.1.");
        flags.Add("client_id", "--client-id", "id", "For a broker that asks for a certain one.");
        flags.Add("connect_timeout", "--connect-timeout", "30s", "How long the broker may take to let us in.");
        flags.Add("username", "--username", "name", "The login at the broker.");
        flags.Add("password_file", "--password-file", "file", "Its first line is the broker's password.");
        flags.Add("password_env", "--password-env", "variable", "It holds the broker's password.");
        flags.Add("ca", "--ca", "file", "The certificate of the broker's private CA.");
        flags.Add("certificate", "--certificate", "file", "Our own certificate, for a broker that asks for one.");
        flags.Add("key", "--key", "file", "The key of that certificate.");
        return flags;
    }

    public static FlagSection AddPageFlags(Command command)
    {
        var flags = new FlagSection(command);
        flags.Add("listen", "--listen", "address:port", $"Of the page; by default {UsualAddress}.", UsualAddress);
        flags.AddList("hosts", "--host", "name", "A name by which the page is reached. May be repeated.");
        flags.Add("password_file", "--page-password-file", "file", "Its first line is the page's password.");
        flags.Add("password_env", "--page-password-env", "variable", "It holds the page's password.");
        flags.AddSwitch("no_password", "--no-password", "Let other machines see the page without a password.");
        flags.Add("certificate", "--page-certificate", "file", "Serve the page by HTTPS, with this certificate.");
        flags.Add("key", "--page-key", "file", "The key of that certificate.");
        return flags;
    }

    /// <summary>A filter that names the gateways' own topics is extended to the messages under them.</summary>
    private static string ReadFilter(string text)
    {
        string[] levels = text.TrimEnd('/').Split('/');
        levels = levels[^1] == "#" ? levels[..^1] : levels;
        string? mistake = levels switch
        {
            [""] when !text.EndsWith('#') => "is empty",
            _ when text.Length > WatchLimits.TopicLength || text.Any(char.IsControl) => "is too long, or not printable",
            [['$', ..], ..] => "begins with $, where no gateway publishes",
            _ when levels.Any(level => level != "+" && level.AsSpan().ContainsAny('+', '#')) =>
                "is no topic filter: + stands for one whole level, and # for all the last ones",
            [.., "scan" or "events" or "status" or "description" or "totals"] when !text.EndsWith('#') =>
                "names only one kind of message, and all are needed",
            _ => null,
        };
        return mistake is null
            ? string.Join('/', [.. levels, "#"])
            : throw new InputException("FILTER", 0, $"{Spelling.Quote(text)} {mistake}. Write it like 'plants/#'.");
    }
}
