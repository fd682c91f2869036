using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using EdgeEstimator.Commands;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Watching;

public sealed class WatchCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string broker = $"mqtt://127.0.0.1:{Ports.Free()}";
    private readonly int pagePort = Ports.Free();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plants/#/x", "FILTER: error: 'plants/#/x' is no topic filter")]
    [InlineData("plants/+/status", "names only one kind of message")]
    [InlineData("$share/a/plants/#", "begins with $")]
    [InlineData("", "is empty")]
    [InlineData("# --protocol 4", "--protocol: error: use 3.1.1 or 5.")]
    [InlineData("# --password-env SECRET", "--username: error: it is missing. Add --username NAME.")]
    [InlineData("# --page-password-file absent", "--page-password-file: error: there is no file")]
    [InlineData("# --listen 8090", "--listen: error: '8090' is not an address")]
    [InlineData("# --password secret", "'--password'")]
    public void A_wrong_call_names_its_flag(string arguments, string error)
    {
        var call = Invocation.Of(["watch", broker, .. arguments.Split(' '), "--duration", "1s"]);
        Assert.Equal(2, call.ExitCode);
        Assert.Contains(error, call.Error);
    }

    [Fact]
    public void A_page_for_other_machines_needs_a_password()
    {
        // The flags are only read, so that nothing could listen even without the guard.
        var command = new Command("watch");
        var flags = WatchCommand.AddPageFlags(command);
        WebSettings Read(string more) =>
            flags.Read(command.Parse($"--listen 0.0.0.0:8090 {more}"), OutputReader.ReadWeb);

        Assert.Contains(
            "--listen: error: other machines could see the page. Give it a --page-password-file or "
                + "--page-password-env, or write --no-password if",
            Assert.Throws<InputException>(() => Read("")).Message);
        Assert.Null(Read("--no-password").Password);
    }

    [Fact]
    public void A_password_in_the_address_is_refused_and_not_repeated()
    {
        var call = Invocation.Of("watch", broker.Replace("//", "//me:secret@"), "#", "--duration", "1s");
        Assert.StartsWith("BROKER: error: this address cannot be used", call.Error);
        Assert.DoesNotContain("secret", call.Error);
    }

    [Fact]
    public void A_port_that_is_taken_ends_the_command()
    {
        using var taken = new TcpListener(IPAddress.Loopback, pagePort);
        taken.Start();
        var call = Invocation.Of("watch", broker, "#", "--listen", $"127.0.0.1:{pagePort}", "--duration", "60s");
        Assert.Equal(1, call.ExitCode);
        Assert.Contains("Address already in use). Check --listen", call.Error);
    }

    [Fact]
    public async Task The_page_has_the_access_rules_of_a_gateway_s_page()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var watch = Peer.Product(
            "watch", broker, "plants/+", "--listen", $"127.0.0.1:{pagePort}", "--host", "fleet.example",
            "--page-password-file", scratch.Write("password", "secret\n"));
        await watch.Says("cannot be followed");
        using var client = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{pagePort}") };
        async Task<int> Ask(string path, string? host = null, string method = "GET")
        {
            using var request = new HttpRequestMessage(new HttpMethod(method), path) { Headers = { Host = host } };
            using var answer = await client.SendAsync(request, cancel);
            Assert.Contains("default-src 'none'", answer.Headers.GetValues("Content-Security-Policy").Single());
            return (int)answer.StatusCode;
        }

        foreach (string path in (string[])["/", "/api/fleet", "/metrics", "/gateway/YQ/api/state"])
            Assert.Equal(401, await Ask(path));
        Assert.Equal(503, await Ask("/healthz"));

        client.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String("any:secret"u8));
        Assert.Equal((200, 400), (await Ask("/", "fleet.example"), await Ask("/", "other.example")));
        Assert.Equal((200, 405), (await Ask("/metrics", method: "HEAD"), await Ask("/", method: "POST")));
        Assert.Equal((410, 404), (await Ask("/gateway/YQ/api/state"), await Ask("/gateway/!/api/state")));
        Assert.Contains("\"filter\":\"plants/\\u002B/#\"", await client.GetStringAsync("/api/fleet", cancel));
        watch.Stop();
    }

    [Fact]
    public void The_alert_rules_pass_their_own_tests()
    {
        string tests = Path.Combine(Repository.Root, "prometheus", "edge-estimator.rules.test.yml");
        Assert.Contains("  SUCCESS", Peer.Run("promtool", "test", "rules", tests));
    }

    [Fact]
    public void The_unit_is_valid_and_hardened()
    {
        const string Name = "edge-estimator-watch.service";
        string text = File.ReadAllText(Path.Combine(Repository.Root, "systemd", Name));

        // The program is not installed here, and its absence is an error.
        string unit = scratch.Write(Name, text.Replace("/usr/bin/edge-estimator", "/bin/true"));
        using var verify = Peer.Start("systemd-analyze", "verify", "--man=no", unit);

        Assert.Equal((0, ""), (verify.WaitForExit(), verify.Errors));
        Repository.Report(Peer.Run("systemd-analyze", "security", "--offline=true", "--threshold=20", unit)[^1]);
    }
}
