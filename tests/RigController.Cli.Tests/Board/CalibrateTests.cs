using RigController.Cli.Hosting;
using RigController.Cli.Tests.Hosting;
using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Cli.Tests.Board;

/// <summary>The kettle's water is at 20 degC, its probe reads 2 K high, and its flow meter reads 0.25 L/min.</summary>
public sealed class CalibrateTests : IDisposable
{
    private readonly Kettle _kettle = new();

    public void Dispose() => _kettle.Dispose();

    [Fact]
    public async Task A_zero_reaches_a_running_host_is_recorded_with_its_runs_and_never_applies_to_hardware()
    {
        using var host = RigHosts.Simulated(_kettle.Model, _kettle.Data, new Simulation { Speed = 20, IsStation = true });
        var slot = _kettle.Model.Inputs[2].Signal.Slot;

        Calibrate("zero", "flow");
        Kettle.Await(() => Math.Abs(host.Status().Values[slot]) < 1e-15);
        Calibrate("zero", "flow");
        await host.StartAsync(Kettle.Request("shutdown"));

        DataFolder data = new(_kettle.Data);
        Assert.Equal(-0.25e-3 / 60, Assert.Single(data.Open("last").Header.Calibrations).Offset, 1e-15);
        Assert.Empty(data.Calibrations.Current("kettle", simulated: false));
    }

    [Fact]
    public async Task A_procedures_zero_is_kept_by_a_station_but_not_by_a_plain_simulated_run()
    {
        foreach (var isStation in (bool[])[false, true, true])
        {
            using (
                var host = RigHosts.Simulated(_kettle.Model, _kettle.Data, new Simulation { Speed = 20, IsStation = isStation }))
            {
                await host.StartAsync(Kettle.Request("tare"));
                await host.WaitUntilStoredAsync(TestContext.Current.CancellationToken);
            }

            Assert.Equal(isStation ? -0.25e-3 / 60 : 0, Current("flow").Offset, 1e-15);
        }
    }

    [Theory]
    [InlineData(1, -1)]
    [InlineData(0.5, -1.5, "--at", "20.5 degC")]
    [InlineData(0, -2, "--against", "water")]
    public void A_bath_brings_sensors_to_their_mean_a_value_or_one_of_them(double water, double probe, params string[] options)
    {
        Assert.Equal(0, Calibrate("bath", ["water", "probe", .. options]).Status);

        Assert.Equal(water, Current("water").Offset, 0.01);
        Assert.Equal(probe, Current("probe").Offset, 0.01);
    }

    [Fact]
    public void Two_points_give_the_line_through_them_and_clearing_keeps_the_history()
    {
        var done = Calibrate("two-point", "probe", "--low", "20 degC", "--high", "100 degC", "--high-reads", "98 degC");

        Assert.Contains("probe = 1.052632 × reading - 3.1579 degC", done.Out, StringComparison.Ordinal);
        Assert.Equal(373.15, (Current("probe").Gain * 371.15) + Current("probe").Offset, 1e-9);
        Calibrate("clear", "probe");
        Assert.Equal(new Calibration("probe", 1, 0), Current("probe"));
        var history = Rig.Run("calibrate", "history", _kettle.Folder, "--data", _kettle.Data, "--json").Json.AsArray();
        Assert.Equal(["two-point", "clear"], history.Select(entry => (string?)entry!["method"]));
    }

    [Theory]
    [InlineData("Did you mean 'probe'", "zero", "prob")]
    [InlineData("too far", "zero", "probe", "--to", "300 degC")]
    [InlineData("too far", "bath", "water", "probe", "--at", "1 degC")]
    [InlineData("--to for flow", "zero", "flow", "--to", "1 degC")]
    [InlineData("needs a reference", "bath", "probe")]
    [InlineData("same kind", "bath", "probe", "flow")]
    [InlineData("gain must lie", "two-point", "probe", "--low", "0 degC", "--high", "100 degC")]
    [InlineData("--over", "zero", "flow", "--over", "0 s")]
    public void A_doubtful_calibration_is_refused_and_nothing_is_stored(string words, string method, params string[] arguments)
    {
        var result = Calibrate(method, arguments);

        Assert.Equal(2, result.Status);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
        Assert.Empty(new DataFolder(_kettle.Data).Calibrations.All());
    }

    private Rig.Result Calibrate(string method, params string[] arguments) =>
        Rig.RunTyping(
            "\n\n", ["calibrate", method, _kettle.Folder, .. arguments, "--sim", "--speed", "100", "--data", _kettle.Data]);

    private Calibration Current(string input) =>
        new DataFolder(_kettle.Data).Calibrations.Current("kettle", simulated: true).SingleOrDefault(one => one.Input == input)
            ?? new(input, 1, 0);
}
