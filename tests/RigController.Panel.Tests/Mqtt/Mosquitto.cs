using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using MQTTnet;

namespace RigController.Panel.Tests.Mqtt;

/// <summary>
/// Debian's Mosquitto on two loopback ports: one set up by the test for the rig, and an open one that is listened to.
/// </summary>
internal sealed class Mosquitto : IDisposable
{
    private const string Program = "/usr/sbin/mosquitto";

    private readonly ConcurrentQueue<(string Topic, string Payload)> _heard = [];
    private readonly int _openPort;
    private readonly string _configuration;
    private Process? _process;
    private IMqttClient? _listener;

    public Mosquitto(ScratchFolder folder, string rigListener = "allow_anonymous true")
    {
        Assert.SkipUnless(File.Exists(Program), "The mosquitto package is not installed.");
        using TcpListener first = new(IPAddress.Loopback, 0),
            second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        (Port, _openPort) = (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
        _configuration = folder.Write(
            "mosquitto.conf",
            $"""
            user {Environment.UserName}
            per_listener_settings true
            log_dest stderr
            log_type information
            log_type error
            listener {_openPort} 127.0.0.1
            allow_anonymous true
            listener {Port} 127.0.0.1
            {rigListener}

            """);
    }

    public int Port { get; }

    /// <summary>Starts a broker that remembers nothing, and forgets what was heard.</summary>
    public async Task StartAsync()
    {
        _heard.Clear();
        _process = Process.Start(new ProcessStartInfo(Program, ["-c", _configuration]) { RedirectStandardError = true })!;
        for (var log = ""; !log.EndsWith("running", StringComparison.Ordinal);)
        {
            log += await _process.StandardError.ReadLineAsync(ServedRig.Cancellation) ?? throw new IOException(log);
        }

        _listener = new MqttClientFactory().CreateMqttClient();
        _listener.ApplicationMessageReceivedAsync += received =>
        {
            _heard.Enqueue((received.ApplicationMessage.Topic, received.ApplicationMessage.ConvertPayloadToString()));
            return Task.CompletedTask;
        };
        await _listener.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _openPort).Build(),
            ServedRig.Cancellation);
        await _listener.SubscribeAsync("#", cancellationToken: ServedRig.Cancellation);
    }

    public List<string> Heard(string topic) =>
        [.. _heard.Where(message => message.Topic == topic).Select(message => message.Payload)];

    public async Task<JsonNode> UntilAsync(string topic, Func<JsonNode, bool> condition)
    {
        JsonNode? Match() => Heard(topic).Select(text => JsonNode.Parse(text)!).FirstOrDefault(condition);
        await ServedRig.UntilAsync(() => Task.FromResult(Match() is not null));
        return Match()!;
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _listener?.Dispose();
        (_process, _listener) = (null, null);
    }

    public void Dispose() => Kill();
}
