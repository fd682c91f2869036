using System.Net.Sockets;
using System.Text;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class ServiceTests : Site
{
    [Fact]
    public async Task A_faulty_plant_file_is_not_reloaded_and_a_sound_one_is()
    {
        string plant = Plant(), yaml = File.ReadAllText(plant);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var gateway = Run(plant);
        await Scans(gateway, 1);

        File.WriteAllText(plant, yaml.Replace("a + b", "a + c"));
        gateway.Signal("HUP");
        await subscriber.Latest("status", status => status.Text("trouble.plant_file")?.Contains("plant.yaml:13: error") ?? false, "the refusal");
        await Scans(gateway, 5);
        File.WriteAllText(plant, yaml.Replace("name: splitter", "name: renamed"));
        gateway.Signal("HUP");

        await subscriber.Latest("status", status => status.Text("plant") == "renamed" && status.At("trouble")?.AsObject().Count == 0, "the new plant");
        await subscriber.HasAllThrough(LastScanOf(gateway) + 5);
        gateway.Stop();
    }

    [Fact]
    public async Task A_new_password_variable_is_read_from_the_units_file_at_a_reload_or_else_a_restart_is_asked_for()
    {
        int guardedPort = Ports.Free();
        Peer.Run("mosquitto_passwd", "-b", "-c", FileNamed("logins"), "edge", "kettle \"42\"");
        using var broker = await Peer.Mosquitto(
            Scratch, Port, $"listener {guardedPort} 127.0.0.1\npassword_file {FileNamed("logins")}");
        using var gateway = Run(Plant());
        await Scans(gateway, 1);

        Plant("username: edge, password_env: ADDED_LATER", broker: $"mqtt://127.0.0.1:{guardedPort}");
        ReloadAsTheUnitDoes(gateway, "edge-estimator.service");
        await gateway.Says("Put it there, and restart the service");
        Scratch.Write("plant.env", "# ADDED_LATER=old\nOTHER=1\nADDED_LATER = \"kettle \\\"42\\\"\"\r\n");
        ReloadAsTheUnitDoes(gateway, "edge-estimator@.service");

        await gateway.Says($"publishing to 127.0.0.1:{guardedPort}");
        Assert.DoesNotContain("kettle", gateway.Errors);
    }

    [Fact]
    public async Task Output_that_cannot_be_written_is_reported_and_the_log_goes_on()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var gateway = Run(Plant(), "sh", "-c", "exec \"$0\" \"$@\" >/dev/full");

        await gateway.Says("standard output cannot be written (No space left on device");
        await subscriber.Latest("status", status => status.Text("trouble.output") is not null, "the trouble");
        gateway.Signal("HUP");

        await gateway.Says("is reloaded");
        gateway.Stop();
    }

    [Fact]
    public async Task Systemd_is_told_of_readiness_and_then_of_each_scan()
    {
        string path = Path.Combine(Scratch.Folder, "notify");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(path));
        using var gateway = Run(Plant(scan: "1s"), "env", $"NOTIFY_SOCKET={path}", "WATCHDOG_USEC=2000000");
        async Task<string> Next()
        {
            byte[] datagram = new byte[200];
            return Encoding.UTF8.GetString(datagram, 0, await systemd.ReceiveAsync(datagram).WaitAsync(Wait.Patience));
        }

        Assert.Equal("READY=1\nWATCHDOG_USEC=5000000\nWATCHDOG=1", await Next());
        Assert.Equal("WATCHDOG=1", await Next());
    }

    [Theory]
    [InlineData("edge-estimator.service")]
    [InlineData("edge-estimator@.service")]
    public void The_unit_is_valid_and_hardened(string name)
    {
        // The program is not installed here, and its absence is an error.
        string unit = Scratch.Write(name, File.ReadAllText(Path.Combine(Repository.Root, "systemd", name)).Replace("/usr/bin/edge-estimator", "/bin/true"));
        using var verify = Peer.Start("systemd-analyze", "verify", "--man=no", unit);

        Assert.Equal((0, ""), (verify.WaitForExit(), verify.Errors));
        Repository.Report(Peer.Run("systemd-analyze", "security", "--offline=true", "--threshold=30", unit)[^1]);
    }

    /// <summary>With no program on the path, as on a system without procps.</summary>
    private static void ReloadAsTheUnitDoes(Peer gateway, string unit)
    {
        string command = File.ReadLines(Path.Combine(Repository.Root, "systemd", unit))
            .Last(line => line.StartsWith("ExecReload="))["ExecReload=".Length..];
        Assert.StartsWith("/bin/sh ", command);
        Peer.Run("env", "PATH=", $"MAINPID={gateway.Id}", "/bin/sh", "-c", command);
    }
}
