using System.Security.Cryptography.X509Certificates;

namespace RigController.Panel.Mqtt;

/// <summary>Where to publish, and as whom.</summary>
/// <param name="Broker">An <c>mqtt</c> or <c>mqtts</c> address, with its port.</param>
/// <param name="Topic">What every topic of this rig starts with.</param>
internal sealed record MqttSettings(Uri Broker, string Topic)
{
    public bool UsesTls => Broker.Scheme == "mqtts";

    public string? User { get; init; }

    public string? Password { get; init; }

    /// <summary>Who may sign the broker's certificate; null for the system's own authorities.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    public X509Certificate2? ClientCertificate { get; init; }

    public TimeSpan ReadingsEvery { get; init; } = TimeSpan.FromSeconds(1);
}
