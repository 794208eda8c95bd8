using System.Security.Cryptography.X509Certificates;
using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using RigController.Records.Storage;

namespace RigController.Panel.Mqtt;

/// <summary>One connection to the broker. It only publishes: nothing is ever subscribed to.</summary>
internal sealed class BrokerSession(MqttSettings settings) : IDisposable
{
    private const string Status = "status";
    private const string Offline = "offline";

    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(10);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();

    public bool IsConnected => _client.IsConnected;

    public async Task ConnectAsync(CancellationToken cancellation)
    {
        using var limit = Limited(cancellation);
        var answer = await _client.ConnectAsync(Options(), limit.Token);
        if (answer.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException(
                answer.ResultCode
                    is MqttClientConnectResultCode.NotAuthorized
                        or MqttClientConnectResultCode.BadUserNameOrPassword
                    ? "It refused the user name or password."
                    : $"It refused the connection ({answer.ResultCode}).");
        }

        await SendAsync(new Message(Status, "online"), cancellation);
    }

    public async Task SendAsync(Message message, CancellationToken cancellation)
    {
        using var limit = Limited(cancellation);
        var packet = new MqttApplicationMessageBuilder()
            .WithTopic($"{settings.Topic}/{message.Name}")
            .WithPayload(message.Payload)
            .WithRetainFlag(message.IsRetained)
            .WithQualityOfServiceLevel(
                message.IsRetained ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce);
        await _client.PublishAsync(packet.Build(), limit.Token);
    }

    /// <summary>Closes the socket with no farewell, so the broker publishes the last will however the station ends.</summary>
    public void Dispose() => _client.Dispose();

    private static CancellationTokenSource Limited(CancellationToken cancellation)
    {
        var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(_patience);
        return limit;
    }

    private MqttClientOptions Options()
    {
        // With the same id each time, the broker ends a dead connection, will and all, before the new one says it is online.
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Broker.IdnHost, settings.Broker.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId($"rig{Crc32C.Of(Encoding.UTF8.GetBytes(settings.Topic)):x8}")
            .WithKeepAlivePeriod(_patience)
            .WithWillTopic($"{settings.Topic}/{Status}")
            .WithWillPayload(Offline)
            .WithWillRetain()
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        if (settings.User is not null)
        {
            options.WithCredentials(settings.User, settings.Password);
        }

        return (settings.UsesTls ? options.WithTlsOptions(Secure) : options).Build();
    }

    private void Secure(MqttClientTlsOptionsBuilder tls)
    {
        // A laboratory's network often cannot reach a revocation list.
        tls.UseTls().WithTargetHost(settings.Broker.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck);
        if (settings.Authorities is { } authorities)
        {
            tls.WithTrustChain(authorities);
        }

        if (settings.ClientCertificate is { } own)
        {
            tls.WithClientCertificates([own]);
        }
    }
}
