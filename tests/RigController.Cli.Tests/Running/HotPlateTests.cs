using System.Diagnostics;
using System.Globalization;

namespace RigController.Cli.Tests.Running;

/// <summary>The example of the design, unchanged, through the command line and its CSV export.</summary>
public sealed class HotPlateTests : IDisposable
{
    private readonly ScratchFolder _data = new();

    private static string HotPlate => Places.Shared("examples/hot-plate");

    public void Dispose() => _data.Dispose();

    [Theory]
    [InlineData(300)]
    [InlineData(150)]
    public void It_heats_and_cools_as_its_closed_form_says(double target)
    {
        var result = Run("--set", $"target={target} degC");
        var events = Events();

        // 200 J/K, with 600 W against 1 W/K to 20 °C; then 21 W/K to the weighted mean of 20 and 15 °C.
        const double Sink = (20 + (20 * 15)) / 21.0;
        var (heating, cooling) = (200 * Math.Log(600 / (620 - target)), 200 / 21.0 * Math.Log((target - Sink) / (50 - Sink)));
        Assert.Equal((0, "completed", true), (result.Status, (string?)result.Json["outcome"], (bool?)result.Json["simulated"]));
        Assert.Equal(heating, When(events, "heater", "off"), 0.15);
        Assert.Equal(0.25, When(events, "spray", "on") - When(events, "heater", "off"), 1e-9);
        Assert.Equal(cooling, When(events, "spray", "off") - When(events, "spray", "on"), 0.15);
        Assert.Equal(When(events, "spray", "off") + 5, (double)result.Json["duration_s"]!, 0.002);
    }

    [Theory]
    [InlineData("plate:open@30s", "tripped", "plate", 30.2, 30.2)]
    [InlineData("plate:stuck@30s", "tripped", "not_heating", 39, 40)]
    [InlineData("plate:detached@30s", "tripped", "not_heating", 39, 40)]
    [InlineData("spray:stuck_off@0s", "tripped", "no_water", 127.9, 128.1)]
    [InlineData("door_closed=false@30s", "tripped", "door", 30.01, 30.01)]
    [InlineData("water_flow:open@30s", "tripped", "water_flow", 30.02, 30.02)]
    [InlineData("door_closed=false@0s", "aborted", "door_closed", 0, 0)]
    [InlineData("stop@30s", "stopped", "stop", 30, 30)]
    public void Each_fault_ends_safe_with_its_cause(string fault, string outcome, string cause, double earliest, double latest)
    {
        var result = Run("--fault", fault);
        var events = Events();
        var ending = events.First(row => row.Kind is "trip" or "abort").Time;

        Assert.Equal((1, outcome, cause), (result.Status, (string?)result.Json["outcome"], (string?)result.Json["cause"]));
        Assert.InRange(ending, earliest - 1e-6, latest + 1e-6);
        Assert.All(
            events.Where(row => row.Kind == "output").GroupBy(row => row.Name).Select(changes => changes.Last()),
            last => Assert.Equal((last.Name == "fan" ? "on" : "off", true), (last.Value, last.Time <= ending)));
        Assert.Equal(ending + 5, (double)result.Json["duration_s"]!, 0.003);
    }

    [Fact]
    public void The_contactor_covers_a_welded_relay() => Assert.Equal(0, Run("--fault", "heater:stuck_on@30s").Status);

    [Fact]
    public void One_seed_gives_one_result()
    {
        var plates = new[] { "5", "5", "6" }
            .Select(seed =>
            {
                Run("--seed", seed, "--set", "target=100degC");
                return new Records.Runs.DataFolder(_data.Root).Open("last").Series("plate").Values;
            })
            .ToList();

        Assert.Equal(plates[0], plates[1]);
        Assert.NotEqual(plates[0], plates[2]);
    }

    [Theory]
    [InlineData("out of range", "--set", "target=500 degC")]
    [InlineData("a mass", "--set", "target=5 kg")]
    [InlineData("decimal point", "--set", "target=150,5 degC")]
    [InlineData("Did you mean 'target'?", "--set", "targt=200 degC")]
    [InlineData("NAME=VALUE", "--set", "target")]
    [InlineData("plate", "--fault", "plat:open@1s")]
    [InlineData("--speed", "--speed", "0")]
    public void Bad_input_is_refused_before_a_run_begins(string words, params string[] options)
    {
        var result = Run(options);

        Assert.Equal((2, ""), (result.Status, result.Out));
        Assert.Contains(words, result.Error);
        Assert.False(Directory.Exists(_data["runs"]));
    }

    [Fact]
    public void Piped_output_is_plain_lines_and_a_summary()
    {
        var output = Rig.Run("run", HotPlate, "quench", "--sim", "--fault", "plate:open@1s", "--data", _data.Root).Out;

        Assert.DoesNotContain('\e', output);
        Assert.Matches(
            @"(?s)SIMULATED.*0\.000 s +heater on\n.*1\.200 s +TRIP plate: .*open circuit.*tripped after 6\.2.*Data: ",
            output);
    }

    [Fact]
    public async Task Ctrl_C_stops_the_run_safely_and_runs_finally()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        string[] arguments =
        [
            "--default-signal=INT",
            Rig.Executable,
            "run",
            HotPlate,
            "quench",
            "--sim",
            "--speed",
            "5",
            "--data",
            _data.Root,
        ];
        using var process = Process.Start(new ProcessStartInfo("env", arguments) { RedirectStandardOutput = true })!;
        var cancellation = TestContext.Current.CancellationToken;
        while (
            await process.StandardOutput.ReadLineAsync(cancellation) is { } line
            && !line.EndsWith("heater on", StringComparison.Ordinal)) { }

        using var kill = Process.Start("sh", ["-c", $"kill -INT {process.Id}"]);
        var rest = await process.StandardOutput.ReadToEndAsync(cancellation);
        await process.WaitForExitAsync(cancellation);

        Assert.Equal(1, process.ExitCode);
        Assert.Matches("(?s)STOP.*heater off.*wait 5 s.*stopped after", rest);
    }

    private static double When(
        List<(double Time, string Kind, string Name, string Value)> events,
        string output,
        string value) => events.Single(row => (row.Kind, row.Name, row.Value) == ("output", output, value)).Time;

    private Rig.Result Run(params string[] options) =>
        Rig.Run(["run", HotPlate, "quench", "--sim", "--json", "--data", _data.Root, .. options]);

    private List<(double Time, string Kind, string Name, string Value)> Events()
    {
        Assert.Equal(0, Rig.Run("export", "last", "--format", "csv", "--out", _data["csv"], "--data", _data.Root).Status);
        var rows = File.ReadLines(_data["csv/events.csv"]).Skip(1).Select(line => line.Split(','));
        return [.. rows.Select(cells => (double.Parse(cells[0], CultureInfo.InvariantCulture), cells[1], cells[2], cells[3]))];
    }
}
