using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Panel.Tests.Station;

public sealed class ServeCommandTests : IDisposable
{
    private readonly ScratchFolder _data = new();

    private string[] Serve => ["serve", ServedRig.Fixture("bench"), "--data", _data.Root];

    [Theory]
    [InlineData("--sim --urls 8080", "not an address")]
    [InlineData("--sim --urls http://localhots:8080", "not an address")]
    [InlineData("--sim --urls http://127.0.0.1:80a", "not an address")]
    [InlineData("--sim --urls http://127.0.0.1:70000", "not an address")]
    [InlineData("--sim --urls ftp://127.0.0.1:0", "not an address")]
    [InlineData("--sim --urls https://127.0.0.1:0", "--certificate")]
    [InlineData("--sim --urls https://127.0.0.1:0 --certificate absent.pem", "absent.pem")]
    [InlineData("--separate", "--sim")]
    public async Task Wrong_options_are_refused_before_anything_listens(string options, string words) =>
        Assert.Contains(words, await RefusalAsync(options.Split(' ')), StringComparison.Ordinal);

    [Fact]
    public async Task A_port_in_use_is_explained()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        Assert.Contains(
            "--urls",
            await RefusalAsync("--sim", "--urls", $"http://{other.LocalEndpoint}"),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_serves_TLS_and_stops_the_run_when_it_is_ended()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.Now.AddDays(-1),
            DateTimeOffset.Now.AddDays(1));
        var pem = _data.Write("rig.pem", $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        string[] arguments = [.. Serve, "--sim", "--json", "--urls", "https://127.0.0.1:0", "--certificate", pem];
        using var station = Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "rig"), arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        try
        {
            var printed = "";
            while (!printed.EndsWith('}'))
            {
                printed +=
                    await station.StandardOutput.ReadLineAsync(ServedRig.Cancellation) ?? throw new EndOfStreamException();
            }

            using var http = new HttpClient(
                new HttpClientHandler { ServerCertificateCustomValidationCallback = (_, seen, _, _) => certificate.Equals(seen) }
            );
            using var body = new StringContent("""{"procedure": "hold"}""");
            using var started = await http.PostAsync(
                $"{JsonNode.Parse(printed)!["urls"]![0]}/api/runs",
                body,
                ServedRig.Cancellation);
            Assert.Equal(HttpStatusCode.Created, started.StatusCode);

            using var kill = Process.Start("sh", ["-c", $"kill -TERM {station.Id}"]);
            await station.WaitForExitAsync(ServedRig.Cancellation);
            Assert.Equal((0, ""), (station.ExitCode, await station.StandardOutput.ReadToEndAsync(ServedRig.Cancellation)));
            Assert.Equal(Outcome.Stopped, new DataFolder(_data.Root).Open("last").Status().Outcome);
        }
        finally
        {
            station.Kill();
        }
    }

    public void Dispose() => _data.Dispose();

    private async Task<string> RefusalAsync(params string[] options)
    {
        using StringWriter error = new();
        var status = await RigCommandLine.RunAsync(
            [.. Serve, .. options],
            new Terminal(TextReader.Null, TextWriter.Null, error),
            ServedRig.Cancellation);
        Assert.Equal(ExitStatus.BadInput, status);
        return error.ToString();
    }
}
