using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class SecurityTests : Site
{
    private const string Password = "kettle-correct-42";

    private readonly int guardedPort = Ports.Free();

    [Theory]
    [InlineData("3.1.1")]
    [InlineData("5")]
    public async Task A_refused_login_loses_no_scan_and_no_password_reaches_the_log(string protocol)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port, WithLogin());
        using var subscriber = await Listen();
        Scratch.Write("password", "kettle-wrong-41\n");
        using var gateway = Run(Plant($"protocol: {protocol}, username: edge, password_file: password", broker: $"mqtt://127.0.0.1:{guardedPort}"));
        await gateway.Says("it refused the login");
        await Scans(gateway, 50);

        Scratch.Write("password", $"{Password}\r\n");
        await subscriber.HasAllThrough(LastScanOf(gateway) + 5);
        Assert.DoesNotContain("kettle", gateway.Errors + string.Concat(gateway.Lines));
    }

    [Fact]
    public async Task Over_MQTT_5_a_scan_that_the_access_list_refuses_stays_in_the_outbox()
    {
        string rules = Scratch.Write("acl", "user edge\ntopic write plants/test/status\n");
        using var broker = await Peer.Mosquitto(Scratch, Port, $"{WithLogin()}acl_file {rules}");
        using var subscriber = await Listen();
        using var gateway =
            Run(Plant("protocol: 5, username: edge, password_env: BROKER_PASSWORD", broker: $"mqtt://127.0.0.1:{guardedPort}"), "env", $"BROKER_PASSWORD={Password}");
        await gateway.Says("check its access list");

        File.WriteAllText(rules, "user edge\ntopic write plants/test/#\n");
        broker.Signal("HUP");
        await subscriber.HasAllThrough(LastScanOf(gateway) + 5);
    }

    [Theory]
    [InlineData("password: kettle", "holds no password")]
    [InlineData("username: edge, password_file: a, password_env: kettle", "Keep one of them")]
    [InlineData("ca: ca.crt", "it is not encrypted")]
    [InlineData("sparkplug: { group: a/b }", "one level of a topic")]
    [InlineData("every: 2d", "out of range")]
    [InlineData("qos: 2", "from 0 to 1")]
    [InlineData("sparkplug: { group: a, deadbands: { fed: 1 } }", "Did you mean 'feed'")]
    [InlineData("sparkplug: { group: a, by_exception: false, deadband: 1 }", "would go unused")]
    [InlineData("json: false", "there must be 'sparkplug'")]
    public void A_wrong_setting_is_refused_without_showing_a_password(string keys, string refusal)
    {
        var check = Invocation.Of("check", Plant(keys));

        Assert.Equal(2, check.ExitCode);
        Assert.Matches($@"plant\.yaml:14: error: .*{refusal}", check.Error);
        Assert.DoesNotContain("kettle", check.Error);
    }

    [Theory]
    [InlineData("127.0.0.1", "ca: ours.crt, certificate: client.crt, key: client.key", "publishing to")]
    [InlineData("127.0.0.1", "ca: theirs.crt, certificate: client.crt, key: client.key", "its certificate is not signed by the CA in")]
    [InlineData("127.0.0.1", "certificate: client.crt, key: client.key", "give that CA's certificate as 'ca'")]
    [InlineData("localhost", "ca: ours.crt, certificate: client.crt, key: client.key", "its certificate is not for the host name localhost")]
    [InlineData("127.0.0.1", "ca: ours.crt", "whether the broker wants a 'certificate'")]
    [InlineData("127.0.0.1", "ca: ours.key", "holds no PEM certificate")]
    [InlineData("127.0.0.1", "ca: ours.crt, certificate: client.crt, key: ours.key", "the key must be the certificate's own")]
    public async Task TLS_connects_only_to_the_right_broker_and_says_what_is_wrong(string host, string keys, string message)
    {
        MakeCertificate("ours");
        MakeCertificate("theirs");
        MakeCertificate("client", issuer: "ours");
        MakeCertificate("broker", issuer: "ours");
        using var broker = await Peer.Mosquitto(Scratch, Port, WithTls());
        using var subscriber = await Listen();
        using var gateway = Run(Plant(keys, broker: $"mqtts://{host}:{guardedPort}"));

        await gateway.Says(message);
        if (message == "publishing to")
            await subscriber.HasAllThrough(5);
        else
            Assert.Empty(subscriber.On("scan"));
    }

    [Theory]
    [InlineData("mqtts", "mqtt")]
    [InlineData("wss", "websockets")]
    public async Task A_certificate_from_an_intermediate_CA_is_sent_with_its_chain(string scheme, string protocol)
    {
        MakeCertificate("ours");
        MakeCertificate("site", issuer: "ours", isAuthority: true);
        MakeCertificate("client", issuer: "site");
        MakeCertificate("broker", issuer: "ours");
        File.AppendAllText(FileNamed("client.crt"), File.ReadAllText(FileNamed("site.crt")));
        using var broker = await Peer.Mosquitto(Scratch, Port, $"{WithTls()}\nprotocol {protocol}");
        using var subscriber = await Listen();

        using var gateway = Run(
            Plant("ca: ours.crt, certificate: client.crt, key: client.key",
                broker: $"{scheme}://127.0.0.1:{guardedPort}"));

        await subscriber.HasAllThrough(10);
        gateway.Stop();
        await subscriber.Latest("status", status => status.Text("state") == "offline", "the goodbye");
    }

    [Fact]
    public async Task Over_WebSocket_too_a_broker_must_have_the_right_certificate()
    {
        MakeCertificate("ours");
        MakeCertificate("theirs");
        MakeCertificate("broker", issuer: "ours");
        using var broker = await Peer.Mosquitto(Scratch, Port, $"{WithTls()}\nprotocol websockets");

        using var gateway = Run(Plant("ca: theirs.crt", broker: $"wss://127.0.0.1:{guardedPort}/mqtt"));

        await gateway.Says("its certificate is not signed by the CA in");
    }

    private string WithTls() => $"""
        listener {guardedPort} 127.0.0.1
        socket_domain ipv4
        cafile {FileNamed("ours.crt")}
        certfile {FileNamed("broker.crt")}
        keyfile {FileNamed("broker.key")}
        require_certificate true
        use_identity_as_username true
        """;

    private string WithLogin()
    {
        Peer.Run("mosquitto_passwd", "-b", "-c", FileNamed("logins"), "edge", Password);
        return $"listener {guardedPort} 127.0.0.1\nallow_anonymous false\npassword_file {FileNamed("logins")}\n";
    }
}
