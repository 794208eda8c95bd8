using System.CommandLine;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using RigController.Cli.Commands;
using RigController.Control.Link;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Panel.Mqtt;
using RigController.Panel.Station;

namespace RigController.Cli.Station;

/// <summary>The options that have <c>rig serve</c> publish to an MQTT broker.</summary>
internal sealed class MqttOptions
{
    private const int LongestTopic = 200;

    private readonly Option<string> _broker = Text(
        "--mqtt",
        "URL",
        "Publish to this broker: mqtt://HOST, or mqtts://HOST for TLS."
    );
    private readonly Option<string> _topic = Text("--mqtt-topic", "TOPIC", "What topics start with. Default: rig/COMPUTER/RIG.");
    private readonly Option<string> _every = Text("--mqtt-every", "TIME", "The time between readings. Default: 1s.");
    private readonly Option<string> _user = Text("--mqtt-user", "NAME", "The user name at the broker.");
    private readonly Option<string> _password = Text("--mqtt-password-file", "FILE", "Holds the password, on its first line.");
    private readonly Option<string> _authorities = Text("--mqtt-ca", "FILE", "PEM certificates that may sign the broker's.");
    private readonly Option<string> _certificate = Text(
        "--mqtt-certificate",
        "FILE",
        "A PEM certificate and key to show the broker.");

    private Option<string>[] All => [_broker, _topic, _every, _user, _password, _authorities, _certificate];

    public MqttOptions AddTo(Command command)
    {
        Array.ForEach(All, command.Options.Add);
        return this;
    }

    public void Register(CommandContext context, RigModel rig, IServiceCollection services)
    {
        if (Read(context, rig) is not { } settings)
        {
            return;
        }

        services.AddHostedService(all =>
        {
            var (link, console) = (all.GetRequiredService<IControlLink>(), all.GetRequiredService<StationConsole>());
            var outbox = new Outbox();
            var data = all.GetRequiredService<RunArchive>().Data;
            var watch = new RigWatch(rig, data, all.GetRequiredService<Analyst>().IsPending, outbox, settings.ReadingsEvery);

            // A twin's topics are its own, so that no dashboard takes it for the rig.
            var marked = link.Status().Host.IsSimulated ? settings with { Topic = settings.Topic + "-simulated" } : settings;
            return new MqttPublisher(marked, outbox, () => watch.Look(link.Status()), console.Say, console.Warn);
        });
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, UserInfo: "", PathAndQuery: "/", Fragment: "", Port: not 0 }
            ? new UriBuilder(url)
            {
                Port =
                    url.Port > 0 ? url.Port
                    : url.Scheme == "mqtt" ? 1883
                    : 8883,
            }.Uri
            : throw new BadInputException( // The text is not repeated, since it may hold a password.
                "--mqtt takes an address like mqtt://HOST:1883 or mqtts://HOST. The user and the topic have options of their own."
            );

    private static T? FromFile<T>(CommandContext context, Option<string> option, string wanted, Func<string, T?> read)
        where T : class
    {
        if (context.Get(option) is not { } path)
        {
            return null;
        }

        try
        {
            return read(path) ?? throw new BadInputException($"{option.Name}: {path} does not hold {wanted}.");
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{option.Name}: {wanted} cannot be read from {path}. {error.Message}", error);
        }
    }

    private static X509Certificate2Collection? Authorities(string path)
    {
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(path);
        return authorities.Count > 0 ? authorities : null;
    }

    private static X509Certificate2 OwnCertificate(string path)
    {
        // Windows will not use a key that was read from PEM until it has been through PKCS #12.
        using var read = X509Certificate2.CreateFromPemFile(path);
        return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null);
    }

    private MqttSettings? Read(CommandContext context, RigModel rig)
    {
        void Needs(Option<string> option, bool isMet, string what)
        {
            if (!isMet && context.Get(option) is not null)
            {
                throw new BadInputException($"{option.Name} needs {what}.");
            }
        }

        if (context.Get(_broker) is not { } address)
        {
            Array.ForEach(All, option => Needs(option, false, _broker.Name));
            return null;
        }

        var settings = new MqttSettings(
            Address(address),
            (context.Get(_topic) ?? $"rig/{Dns.GetHostName()}/{rig.Name}").TrimEnd('/'));
        var every = Quantity.Parse(context.Get(_every) ?? "1 s", Measure.Time, _every.Name).Si;
        var isPlain =
            settings.Topic is [not '$', ..] and { Length: <= LongestTopic }
            && !settings.Topic.Any(c => c is '+' or '#' || char.IsControl(c));
        Needs(_topic, isPlain, $"1 to {LongestTopic} characters, with no + or #, and no $ in front");
        Needs(_every, every is >= 0.1 and <= 3600, "a time from 100 ms to 1 h");
        Needs(_password, context.Get(_user) is not null, _user.Name);
        Needs(_authorities, settings.UsesTls, "an mqtts:// address");
        Needs(_certificate, settings.UsesTls, "an mqtts:// address");
        return settings with
        {
            ReadingsEvery = TimeSpan.FromSeconds(every),
            User = context.Get(_user),
            Password = FromFile(context, _password, "a password", path => File.ReadLines(path).FirstOrDefault()),
            Authorities = FromFile(context, _authorities, "a PEM certificate", Authorities),
            ClientCertificate = FromFile(context, _certificate, "a PEM certificate with its key", OwnCertificate),
        };
    }
}
