using System.Globalization;
using System.Text.Json;

namespace RigController.Cli.Tests.Running;

public class RecordingTests
{
    private const string Effusivity = "7697.4 W*s^0.5/(m2*K)";

    [Fact]
    public void A_real_instrument_s_file_plays_through_a_rig_and_its_live_flux_equals_the_analysis()
    {
        var file = Places.Shared("public/logs/surface-thermocouple-heater-step.txt");
        using ScratchFolder folder = new();
        folder.Write(
            "rig/rig.yaml",
            $$"""
            format: 1
            name: cylinder
            tick: 10 ms
            inputs:
              front: {unit: degC, rate: 10 Hz}
            derived:
              flux: {heat_flux: front, effusivity: {{Effusivity}}}
            """);
        folder.Write(
            "rig/twin.yaml",
            $$"""
            format: 1
            parts:
              log: {kind: recording, file: {{JsonSerializer.Serialize(file)}}, column: y_avant, time_unit: ms}
            inputs:
              front: 20 degC + log.value / 42 uV/K
            """);
        folder.Write("rig/procedures/play.yaml", "format: 1\nsteps: [{wait: 357.1 s}]");

        string[][] commands =
        [
            ["run", folder["rig"], "play", "--sim"],
            ["export", "last", "--format", "csv", "--out", folder["csv"]],
            [
                "analyze",
                "flux",
                file,
                "--column",
                "y_avant",
                "--time-unit",
                "ms",
                "--sensitivity",
                "42uV/K",
                "--effusivity",
                Effusivity,
                "--out",
                folder["flux.csv"],
            ],
        ];
        Assert.All(
            commands,
            command =>
                Assert.True(Rig.Run([.. command, "--data", folder["data"]]) is var result && result.Status == 0, result.Error));

        var exported = Directory.GetFiles(folder["csv"]).Single(path => File.ReadLines(path).First().Contains("flux [W/m2]"));
        var (live, analysed) = (Column(exported, 2), Column(folder["flux.csv"], 1));
        var peak = analysed.Max();
        Assert.Equal((3572, 3572), (live.Count, analysed.Count));
        Assert.Equal(20 + (0.0025551 / 42e-6), Column(exported, 1)[^1], 1e-6);
        Assert.All(live.Zip(analysed), pair => Assert.Equal(pair.Second, pair.First, 1e-6 * peak));
    }

    private static List<double> Column(string csv, int index) =>
        [.. File.ReadLines(csv).Skip(1).Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture))];
}
