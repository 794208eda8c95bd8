using System.Device.Gpio;
using RigController.Cli.Hosting.Ticking;
using RigController.Cli.Tests.Hosting;
using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Hardware.Live;
using RigController.Hardware.RealTime;
using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Rigs;
using RigController.Model.Yaml;

namespace RigController.Cli.Tests.Pins;

/// <summary>The engine on the header's pins, ticked by hand.</summary>
public sealed class FailSafeTests : IDisposable
{
    private const int Door = 5;
    private const int Spray = 6;
    private const int Hot = 16;
    private const int Heater = 17;
    private const int Fan = 22;
    private const int Beat = 24;
    private const int Stop = 26;

    private static readonly RigModel _rig = RigLoader.Load(RigFiles.FromText(
        ("rig.yaml", """
            format: 1
            name: pins
            inputs:
              door_open: {gpio: 5, debounce: 20 ms}
              hot: {gpio: 16}
              button: {gpio: 26, debounce: 20 ms}
            outputs:
              heater: {gpio: 17, active: high, safe: off, max_on: 1 s}
              spray: {gpio: 6, active: low, safe: off}
              fan: {gpio: 22, active: low, safe: on}
            stop: button
            heartbeat: {gpio: 24, cuts: [heater], within: 200 ms}
            interlocks:
              overheat: {trip_when: hot}
              door: {output: heater, only_while: not door_open}
            """),
        ("twin.yaml", "format: 1\ninputs: {door_open: {value: false}, hot: {value: spray}, button: {value: false}}"),
        ("procedures/heat.yaml", "format: 1\nsteps: [{set: {heater: on, fan: off}}, {wait: 1 h}]")));

    private readonly FakeChip _chip = new();
    private readonly Listener _heard = new();
    private Machine _machine;
    private long _now = 1;

    public FailSafeTests() => _machine = Open();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void No_output_is_active_for_an_instant_at_start_exit_or_restart()
    {
        Tick(10);
        _machine.Dispose();
        _machine = Open();
        Tick(10);
        _machine.Dispose();

        Assert.Equal(("0", "1", "0"), (_chip[Heater].History(), _chip[Spray].History(), _chip[Fan].History()));
        Assert.False(_chip[Beat].IsHigh || _chip[Heater].IsHeld || _chip[Door].IsHeld);
        Assert.Equal(PinMode.InputPullDown, _chip[Door].Mode);
    }

    [Fact]
    public void Exiting_in_mid_run_leaves_every_output_safe()
    {
        Heat(_heard);

        _machine.Dispose();

        Assert.Equal(("010", "1", "010"), (_chip[Heater].History(), _chip[Spray].History(), _chip[Fan].History()));
    }

    [Theory]
    [InlineData("overheat")]
    [InlineData("door")]
    [InlineData("hot")]
    [InlineData("heater")]
    public void Each_kind_of_trip_reaches_the_pin_for_good_even_if_the_display_throws(string cause)
    {
        Heat(_heard);
        _machine.Engine.Monitor = new Listener(() => throw new InvalidOperationException("The display is broken."));
        _chip[Hot].Become(cause == "overheat");
        _chip[Door].Become(cause == "door");
        _chip[Hot].IsBroken = cause == "hot";

        Tick(1100);
        _chip[Hot].IsBroken = false;
        _chip[Hot].Become(false);
        _chip[Door].Become(true);
        Tick(100);

        Assert.Equal(cause, _machine.Engine.TripCause);
        Assert.Equal("010", _chip[Heater].History());
        Assert.Equal(1, _machine.Engine.Values[_rig.Inputs[0].Signal.Slot]);
    }

    [Fact]
    public void A_journal_that_throws_trips_the_rig()
    {
        var isBroken = false;
        Heat(new Listener(() => _ = isBroken ? throw new IOException("The disk is broken.") : 0));
        isBroken = true;
        _machine.Engine.Execute(new OperatorCommand(CommandKind.Note, "test", "a note"));

        Tick(2);

        Assert.Equal(("journal", "010"), (_machine.Engine.TripCause, _chip[Heater].History()));
    }

    [Fact]
    public void Stop_acts_in_the_tick_that_first_sees_it_whatever_its_debounce()
    {
        Heat(_heard);

        _chip[Stop].Become(true);
        Tick(1);

        Assert.False(_chip[Heater].IsHigh);
    }

    [Theory]
    [InlineData(30_000_000, false)]
    [InlineData(20_000, true)]
    public void A_tap_on_stop_between_two_ticks_counts_but_a_spike_does_not(long nanoseconds, bool staysOn)
    {
        Heat(_heard);

        _chip[Stop].Become(true, _now);
        _chip[Stop].Become(false, _now + nanoseconds);
        Tick(1);

        Assert.Equal(staysOn, _chip[Heater].IsHigh);
    }

    [Theory]
    [InlineData(22)]
    [InlineData(5000)]
    public void Bounce_on_both_edges_makes_one_press_and_one_release(int heldFor)
    {
        _machine.Engine.Monitor = _heard;
        Tick(50);
        _heard.Events.Clear();

        foreach (var (level, holds) in ((bool, int)[])[(true, heldFor), (false, 100)])
        {
            foreach (var ticks in (int[])[1, 2, 5])
            {
                _chip[Door].Become(level);
                Tick(ticks);
                _chip[Door].Become(!level);
                Tick(ticks);
            }

            _chip[Door].Become(level);
            Tick(holds);
        }

        Assert.Equal(
            ["on", "off"],
            _heard.Events.Where(one => one is { Kind: EventKind.Input, Name: "door_open" }).Select(one => one.Text));
    }

    [Fact]
    public void The_heartbeat_toggles_once_a_tick_and_stops_while_an_output_cannot_be_driven()
    {
        Heat(_heard);
        var beats = _chip[Beat].History().Length;
        Tick(7);
        Assert.Equal(beats += 7, _chip[Beat].History().Length);

        _chip[Heater].IsBroken = true;
        _chip[Hot].Become(true);
        Tick(50);
        Assert.Equal(beats, _chip[Beat].History().Length);
        Assert.False(_chip[Fan].IsHigh);

        _chip[Heater].IsBroken = false;
        Tick(5);
        Assert.False(_chip[Heater].IsHigh);
        Assert.True(_chip[Beat].History().Length > beats);
    }

    [Theory]
    [InlineData(190, null)]
    [InlineData(210, Machine.LateCause)]
    public void A_pause_long_enough_to_drop_the_enable_relay_trips(int milliseconds, string? cause)
    {
        Heat(_heard);

        _now += milliseconds * MonotonicClock.Millisecond;
        Tick(1);

        Assert.Equal((cause, cause is null), (_machine.Engine.TripCause, _chip[Heater].IsHigh));
    }

    [Fact]
    public void A_tick_on_pins_allocates_nothing()
    {
        Heat(_heard);
        Tick(100);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Tick(500);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void With_hardware_in_the_loop_only_the_named_pins_move_and_the_twin_feels_them()
    {
        FakeChip chip = new();
        TwinDriver twin = new(_rig, new());
        var real = RealParts.Named(_rig, ["spray"]);
        using Machine machine = new(_rig, twin, HardwareIo.Open(_rig, real, twin.Plant, chip.AsHeader), real);
        machine.Tick();

        Assert.Null(machine.Engine.Execute(new OperatorCommand(CommandKind.Set, "test", "spray", 1)));
        machine.Tick();
        machine.Tick();

        Assert.Equal(("overheat", "101"), (machine.Engine.TripCause, chip[Spray].History()));
        Assert.Equal("", chip[Heater].History() + chip[Fan].History() + chip[Beat].History());
        Assert.Equal([_rig.Stop!], real.Inputs);
        Assert.True(RealParts.Named(_rig, ["heater"]).HasHeartbeat);
        Assert.Contains(
            "'heater'",
            Assert.Throws<BadInputException>(() => RealParts.Named(_rig, ["heatr"])).Message,
            StringComparison.Ordinal);
    }

    private Machine Open() => new(_rig, null, HardwareIo.Open(_rig, RealParts.All(_rig), null, _chip.AsHeader));

    private void Heat(IRunRecorder journal)
    {
        Tick(30);
        Assert.Null(_machine.Start(_rig.Procedure("heat"), [], "test", false, journal));
        Tick(2);
        Assert.True(_chip[Heater].IsHigh);
    }

    private void Tick(int count)
    {
        for (var tick = 0; tick < count; tick++)
        {
            _machine.TickAt(_now += MonotonicClock.Millisecond, late: 0);
        }
    }
}
