using RigController.Control.Seams;
using RigController.Hardware.Chips;
using RigController.Hardware.Io;
using RigController.Model.Diagnostics;
using RigController.Twin.Emulators;

namespace RigController.Hardware.Tests.Chips;

public class OutputChipTests
{
    private const string Expander = "io: {chip: mcp23017}";

    private const string Relays =
        "low: {device: io, channel: A0, active: low, safe: off}, high: {device: io, channel: B7, safe: off}, "
        + "fan: {device: io, channel: B0, active: low, safe: on}";

    private const string Blower = "gain: 5, scale: {0 V: 0 Hz, 10 V: 60 Hz}, unit: Hz, safe: 6 Hz";

    [Fact]
    public void No_relay_is_on_for_an_instant_at_start_restart_or_exit()
    {
        var bench = new Bench(Expander, outputs: Relays);
        var written = 0;
        ((Mcp23017Emulator)bench.Board.Chip("io")).Written = () =>
        {
            written++;
            Assert.Equal((0, 0), (bench.Level("low"), bench.Level("high")));
        };
        bench.Run(0.2).Dispose();
        bench.Reopen();
        bench.Run(0.2, () => Assert.Equal(1, bench.Level("fan"))).Dispose();
        Assert.True(written >= 20);
    }

    [Fact]
    public void Relays_follow_within_a_tick_and_are_made_safe_by_an_exit_or_by_the_start_after_a_crash()
    {
        var bench = new Bench(Expander, outputs: Relays).Run(0.01);
        foreach (var crashes in new[] { true, false })
        {
            bench.Write("low", 1);
            bench.Write("high", 1);
            bench.Write("fan", 0);
            bench.Run(0.001);
            Assert.Equal((1, 1, 0), (bench.Level("low"), bench.Level("high"), bench.Level("fan")));
            Action end = crashes ? () => bench.Reopen().Turn() : bench.Dispose;
            end();
            Assert.Equal((0, 0, 1), (bench.Level("low"), bench.Level("high"), bench.Level("fan")));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void After_a_reset_or_an_outage_a_relay_stays_off_until_the_rig_has_tripped(bool resets)
    {
        using var bench = new Bench(Expander, outputs: Relays).Run(0.01);
        var chip = bench.Board.Chip("io");
        bench.Write("high", 1);
        bench.Run(1, () => Assert.Null(bench.Io.OutputFault));
        Action upset = resets ? chip.PowerOn : () => chip.Fault = LinkFault.Silent;
        upset();
        Assert.Contains("low, high, fan is unknown", bench.Run(0.26).Io.OutputFault);

        chip.Fault = LinkFault.None;
        bench.Run(0.01).Run(1, () => Assert.Equal((0, 1), (bench.Level("high"), bench.Level("fan"))));
        Assert.NotNull(bench.Io.OutputFault);
        bench.Write("high", 0);
        Assert.Null(bench.Run(0.11).Io.OutputFault);
        bench.Write("high", 1);
        Assert.Equal(1, bench.Run(0.001).Level("high"));
    }

    [Fact]
    public void A_dac_that_browns_out_under_a_moving_demand_is_not_turned_up_again()
    {
        using var bench = new Bench("dac: {chip: mcp4725}", outputs: $"blower: {{device: dac, {Blower}}}").Run(0.01);
        void Move() => bench.Write("blower", 30 + (bench.Tick % 7));
        bench.Run(0.5, Move).Board.Chip("dac").PowerOn();
        bench.Run(0.5, () =>
        {
            Move();
            Assert.Equal(6, bench.Level("blower"), 0.1);
        });
        Assert.NotNull(bench.Io.OutputFault);
    }

    [Fact]
    public void What_is_commanded_after_the_trip_reaches_a_chip_that_comes_back_and_an_unsafe_exit_is_reported()
    {
        var bench = new Bench(Expander, outputs: Relays).Run(0.01);
        bench.Write("high", 1);
        bench.Run(0.01).IsHung = true;
        bench.Run(0.3).Write("high", 0);
        bench.Io.EndTick();
        bench.Write("low", 1);
        bench.IsHung = false;
        Assert.Null(bench.Run(0.02).Io.OutputFault);
        Assert.Equal((1, 0), (bench.Level("low"), bench.Level("high")));

        bench.Board.Chip("io").Fault = LinkFault.Silent;
        bench.Dispose();
        Assert.Contains("is unknown", bench.Io.ExitFault);
    }

    [Fact]
    public void Outputs_left_on_are_made_safe_even_if_another_cannot_be_opened()
    {
        using ScratchFolder root = new();
        using var bench = new Bench(Expander, outputs: $"pump: {{gpio: 12, pwm: 1 kHz, unit: 1, safe: 0}}, {Relays}").Run(0.01);
        bench.Write("high", 1);
        Assert.Equal(1, bench.Run(0.01).Level("high"));
        var drivers = new Drivers(bench, new Timeline(() => 0), root.Root);
        Assert.Throws<BadInputException>(() => new DeviceIo(bench.Rig, bench.Rig.Devices, drivers, pwm: true));
        Assert.Equal(0, bench.Level("high"));
    }

    [Fact]
    public void Switches_are_read_in_either_sense_and_one_garbled_reply_disturbs_nothing()
    {
        var garble = 0;
        using var bench = new Bench(
            Expander,
            "door: {device: io, channel: A3, active: low, rate: 50 Hz}, flow: {device: io, channel: B2, rate: 50 Hz}",
            Relays,
            port => new ScriptedPort((write, read) =>
            {
                var done = port.Transfer(write, read);
                read[..(garble-- > 0 ? read.Length : 0)].Fill(0xFF);
                return done;
            }));
        bench.Sense("flow", 1);
        bench.Run(0.05).Write("high", 1);
        bench.Run(0.01);
        garble = 1;
        bench.Run(0.5, () => Assert.Equal((0, 1, 1), (bench.Read("door").Value, bench.Read("flow").Value, bench.Level("high"))));
        bench.Sense("door", 1);
        Assert.Equal(1, bench.Run(0.021).Read("door").Value);
        bench.Board.Chip("io").Fault = LinkFault.Silent;
        Assert.Equal(SampleStatus.BoardFault, bench.Run(0.06).Read("door").Status);
    }

    [Theory]
    [InlineData("chip: mcp4725", 0, 3.3)]
    [InlineData("chip: mcp4728, reference: 2.048 V", 3, 2.048)]
    [InlineData("chip: mcp4728, reference: 4.096 V", 1, 4.096)]
    [InlineData("chip: mcp4728, reference: 5 V", 2, 5)]
    public void A_dac_gives_the_scaled_voltage_and_wakes_at_its_safe_value(string device, int channel, double reference)
    {
        var bench = new Bench($"dac: {{{device}}}", outputs: $"blower: {{device: dac, channel: {channel}, {Blower}}}").Run(0.01);
        var (chip, count) = ((DacEmulator)bench.Board.Chip("dac"), reference / 4096);
        bench.Write("blower", 45);
        Assert.Equal(1.5, bench.Run(0.5).Board.Chip("dac").OutputVolts(channel), count);
        Assert.Null(bench.Io.OutputFault);

        chip.PowerOn();
        Assert.Equal(0.2, chip.OutputVolts(channel), count);
        Assert.NotNull(bench.Run(0.2).Io.OutputFault);
        bench.Dispose();
        bench.Reopen();
        Assert.True(bench.Run(0.2).Io.IsReady);
        Assert.Equal(1, chip.EepromWrites);
    }

    [Theory]
    [InlineData("fe20c000.pwm", "pwm1")]
    [InlineData("1f00098000.pwm", "pwm3")]
    public void Pwm_finds_the_headers_controller_and_is_left_running_at_its_safe_value(string controller, string channel)
    {
        using ScratchFolder root = new();
        var rig = Bench.RigOf(
            "",
            outputs: "pump: {gpio: 19, pwm: 1 kHz, scale: {20 %: 0 rpm, 100 %: 800 rpm}, unit: rpm, safe: 0 rpm}");
        var drivers = new Drivers(null!, new Timeline(() => 0), root.Root);
        Assert.Contains("config.txt", Assert.Throws<BadInputException>(() => new DeviceIo(rig, [], drivers, pwm: true)).Message);
        foreach (var (chip, address) in new[] { ("pwmchip0", "1f0009c000.pwm"), ("pwmchip2", controller) })
        {
            root.Write($"sys/class/pwm/{chip}/{channel}/duty_cycle", "0\n");
            Directory.CreateSymbolicLink(root[$"sys/class/pwm/{chip}/device"], $"../../../{address}");
        }

        string Attribute(string name) => File.ReadLines(root[$"sys/class/pwm/pwmchip2/{channel}/{name}"]).First();
        using (var io = new DeviceIo(rig, [], drivers, pwm: true))
        {
            Assert.Equal(("1000000", "200000"), (Attribute("period"), Attribute("duty_cycle")));
            io.Write(0, 400 / 60.0);
            io.Turn();
            Assert.Equal("600000", Attribute("duty_cycle"));
        }

        Assert.Equal(("1", "200000"), (Attribute("enable"), Attribute("duty_cycle")));
    }
}
