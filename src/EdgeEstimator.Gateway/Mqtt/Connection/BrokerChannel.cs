using System.Buffers;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography.X509Certificates;
using EdgeEstimator.Plants;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Channel;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;

namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>
/// The bytes to and from the broker, over TCP or WebSocket. MQTTnet's own channels send a client certificate
/// without its chain, and take in a packet of any size.
/// </summary>
internal sealed class BrokerChannel(MqttSettings settings, PacketSieve sieve) : IMqttChannel, IMqttClientAdapterFactory
{
    private readonly BrokerTls? tls = settings.Tls is { } files ? new(settings.Host, files) : null;
    private readonly ArrayBufferWriter<byte> packet = new();
    private readonly CancellationTokenSource disposed = new();
    private Stream stream = Stream.Null;
    private HttpMessageInvoker? http;

    /// <summary>True once our own files have been read, and the network is tried.</summary>
    public bool HasDialled { get; private set; }

    /// <summary>True once MQTT itself could be spoken.</summary>
    public bool HasOpened { get; private set; }

    /// <inheritdoc cref="BrokerTls.Distrust"/>
    public string? Distrust => tls?.Distrust;

    public X509Certificate2? ClientCertificate => null;

    public EndPoint RemoteEndPoint { get; } = new DnsEndPoint(settings.Host, settings.Port);

    public EndPoint? LocalEndPoint => null;

    public bool IsSecureConnection => tls is not null;

    public IMqttChannelAdapter CreateClientAdapter(
        MqttClientOptions options, MqttPacketInspector packetInspector, IMqttNetLogger logger)
    {
        var writer = new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax);
        return new MqttChannelAdapter(this, new MqttPacketFormatterAdapter(options.ProtocolVersion, writer), logger)
        {
            AllowPacketFragmentation = true,
        };
    }

    public async Task ConnectAsync(CancellationToken cancellationToken)
    {
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, disposed.Token);
        var secure = tls?.Options();
        HasDialled = true;
        if (settings.WebSocketPath is { } path)
            await OpenWebSocketAsync(path, secure, cancel.Token);
        else
            await OpenSocketAsync(secure, cancel.Token);
        HasOpened = true;
    }

    public Task DisconnectAsync(CancellationToken cancellationToken)
    {
        stream.Dispose();
        return Task.CompletedTask;
    }

    public Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        sieve.ReadAsync(stream, buffer.AsMemory(offset, count), cancellationToken);

    /// <summary>A packet goes out in one write, since each write costs a TLS record and a segment.</summary>
    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken)
    {
        foreach (var part in buffer)
            packet.Write(part.Span);
        if (!isEndOfPacket)
            return Task.CompletedTask;
        var whole = packet.WrittenMemory;
        packet.ResetWrittenCount();
        return stream.WriteAsync(whole, cancellationToken).AsTask();
    }

    public void Dispose()
    {
        disposed.Cancel();
        stream.Dispose();
        http?.Dispose();
        tls?.Dispose();
    }

    private async Task OpenSocketAsync(SslClientAuthenticationOptions? secure, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(settings.Host, settings.Port, cancel);
            stream = new NetworkStream(socket, ownsSocket: true);
            if (secure is null)
                return;
            var encrypted = new SslStream(stream);
            stream = encrypted;
            await encrypted.AuthenticateAsClientAsync(secure, cancel);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>
    /// It goes through the proxy that <c>https_proxy</c> names, as a site with one port open may need.
    /// </summary>
    private async Task OpenWebSocketAsync(string path, SslClientAuthenticationOptions? secure, CancellationToken cancel)
    {
        var address = new UriBuilder(secure is null ? "ws" : "wss", settings.Host, settings.Port) { Path = path }.Uri;

        // A redirect could take the login to another host.
        http = new HttpMessageInvoker(
            new SocketsHttpHandler { SslOptions = secure ?? new(), AllowAutoRedirect = false, UseCookies = false });
        var socket = new ClientWebSocket();
        try
        {
            socket.Options.AddSubProtocol("mqtt");
            socket.Options.KeepAliveInterval = TimeSpan.Zero;
            await socket.ConnectAsync(address, http, cancel);
            stream = WebSocketStream.Create(socket, WebSocketMessageType.Binary, closeTimeout: TimeSpan.Zero);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
