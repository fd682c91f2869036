using System.Text.RegularExpressions;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class BridgeTests : Site
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_manuals_bridge_keeps_its_queue_through_a_power_cut_because_it_saves_it(bool saves)
    {
        int sitePort = Ports.Free();
        using var siteFolder = new Scratch();
        string recipe = Recipe(siteFolder.Folder, saves);
        long last;
        using (var site = await Peer.Mosquitto(siteFolder, sitePort, recipe))
        {
            using var gateway = Run(Plant(broker: $"mqtt://127.0.0.1:{sitePort}"));
            await gateway.Says("publishing to");
            await Scans(gateway, 20);
            gateway.Stop();
            last = LastScanOf(gateway);
            var stopped = DateTime.UtcNow;
            string saved = Path.Combine(siteFolder.Folder, "mosquitto.db");
            await Wait.Until(() => !saves || File.GetLastWriteTimeUtc(saved) > stopped, "a save");
            site.Kill();
        }

        using var office = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var restarted = await Peer.Mosquitto(siteFolder, sitePort, recipe);
        Peer.Run(
            "mosquitto_pub", "-h", "127.0.0.1", "-p", $"{sitePort}", "-q", "1", "-t", "plants/test/end", "-m", "{}");
        await subscriber.Latest("end", _ => true, "the end of the queue");

        Assert.Equal(saves ? last : 0, subscriber.On("scan").DistinctBy(scan => scan.Number("seq")).Count());
    }

    /// <summary>The manual's, with a head office on this machine that wants no login.</summary>
    private string Recipe(string folder, bool saves)
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "mqtt.md"));
        string recipe = Regex.Match(manual, "persistence true[^`]*").Value
            .Replace("office.example:8883", $"127.0.0.1:{Port}").Replace("plants/north", "plants/test");
        recipe = Regex.Replace(recipe, "^(bridge_cafile|remote_|persistence_location).*", "", RegexOptions.Multiline);
        return $"persistence_location {folder}/\n" + (saves ? recipe : recipe.Replace("autosave", "# autosave"));
    }
}
