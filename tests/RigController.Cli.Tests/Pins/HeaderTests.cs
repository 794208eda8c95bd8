using System.Device.Gpio;
using RigController.Hardware.Gpio;
using RigController.Hardware.RealTime;
using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Wiring;
using RigController.Model.Yaml;

namespace RigController.Cli.Tests.Pins;

public sealed class HeaderTests
{
    private const long Ms = MonotonicClock.Millisecond;

    [Theory]
    [InlineData(4, "gpio-brcmstb@0", "gpio-brcmstb@1", "gpio-brcmstb@2", "gpio-brcmstb@3", "pinctrl-rp1")]
    [InlineData(0, "pinctrl-rp1", "gpio-brcmstb@107d508500", "gpio-brcmstb@107d517c00")]
    [InlineData(0, "pinctrl-bcm2711", "raspberrypi-exp-gpio")]
    public void The_header_is_found_by_its_label_whatever_its_number(int expected, params string[] labels)
    {
        var chips = labels.Select((label, number) => new FakeChip(label, $"/dev/gpiochip{number}")).ToList();

        using var header = HeaderPins.Among(chips);

        Assert.Equal($"/dev/gpiochip{expected}", header.Chip.Path);
        Assert.Single(chips, chip => !chip.IsClosed);
    }

    [Fact]
    public void With_no_header_it_lists_the_chips_and_drives_nothing()
    {
        FakeChip[] chips = [new("INT34C5:00"), new("ftdi-cbus", "/dev/gpiochip1")];

        var error = Assert.Throws<BadInputException>(() => HeaderPins.Among(chips));

        Assert.Contains("/dev/gpiochip0 (INT34C5:00), /dev/gpiochip1 (ftdi-cbus)", error.Message, StringComparison.Ordinal);
        Assert.All(chips, chip => Assert.True(chip.IsUntouched && chip.IsClosed));
    }

    [Fact]
    public void A_switch_reports_the_time_since_the_edge_that_changed_it_and_not_since_a_glitch()
    {
        FakeChip.Line line = new() { Edges = PinEventTypes.Rising | PinEventTypes.Falling };
        SwitchInput input = new(line, activeLow: true);
        Assert.Equal(1, input.Read(10 * Ms).Value);

        line.Become(true, time: 10_300_000);
        var changed = input.Read(11 * Ms);
        Assert.Equal((0, 0.0007), (changed.Value, changed.SinceEdge));

        // The kernel has yet to queue the real edge, so the newest is an old glitch's.
        line.Become(false, time: 5 * Ms);
        Assert.Equal(0, input.Read(12 * Ms).SinceEdge);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(37.3)]
    [InlineData(5000)]
    public void A_counter_gives_the_frequency_of_its_pulses_and_zero_once_they_stop(double hertz)
    {
        FakeChip.Line line = new() { Edges = PinEventTypes.Rising };
        PulseCounter counter = new(line, Scale.Identity);
        var (pulse, value) = (1, double.NaN);
        for (var now = 0L; now <= 5000 * Ms; now += 100 * Ms)
        {
            for (; pulse * 1e9 / hertz <= now; pulse++)
            {
                line.Become(true, (long)(pulse * 1e9 / hertz));
                line.Become(false);
            }

            value = counter.Read(now).Value;
        }

        Assert.Equal(hertz, value, hertz * 1e-6);
        Assert.InRange(counter.Read(6500 * Ms).Value, 0, 1 / 1.5);
        Assert.Equal(0, counter.Read(7100 * Ms).Value);
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(777.7)]
    [InlineData(-10_000.0)]
    public void A_drive_makes_exactly_the_steps_that_its_speed_adds_up_to_and_spreads_them_out(double stepsPerSecond)
    {
        var (train, step, direction) = Drive();
        List<long> times = [];
        var due = 0L;
        for (var tick = 0; tick < 2010; tick++)
        {
            train.SetSpeed(tick < 2000 ? stepsPerSecond * 1e-3 : 0);
            train.Advance();
            while (due < (tick + 1) * Ms)
            {
                var (now, wasHigh) = (due, step.IsHigh);
                due = train.Pulse(now);
                Assert.True(due - now >= StepTrain.PulseWidth);
                times.AddRange(step.IsHigh && !wasHigh ? [now] : []);
            }
        }

        Assert.Equal(Math.Round(Math.Abs(stepsPerSecond) * 2), times.Count);
        Assert.Equal(stepsPerSecond > 0, direction.IsHigh);
        Assert.True(times.Zip(times.Skip(1), (a, b) => b - a).Min() >= Math.Min(0.5 * Ms, 0.5e9 / Math.Abs(stepsPerSecond)));
        Assert.False(train.TakeLoss() || step.IsHigh);
    }

    [Fact]
    public void Steps_that_are_long_overdue_are_dropped_and_reported()
    {
        var (train, step, _) = Drive();
        train.SetSpeed(5);
        for (var tick = 0; tick < 200; tick++)
        {
            train.Advance();
        }

        train.Pulse(200 * Ms);
        train.Pulse(201 * Ms);

        Assert.True(train.TakeLoss());
        Assert.Equal("", step.History());
    }

    private static (StepTrain Train, FakeChip.Line Step, FakeChip.Line Direction) Drive()
    {
        var rig = RigLoader.Load(RigFiles.FromText(("rig.yaml", """
            format: 1
            name: sled
            outputs: {motor: {gpio: 20, direction_gpio: 21, step_size: 1 mm}}
            axes: {sled: {drive: motor, unit: mm, travel: [0 m, 1 m], speed: 1 m/s, acceleration: 1 m/s2}}
            """)));
        FakeChip.Line step = new(), direction = new();
        return (new StepTrain(rig.Outputs[0], rig.Tick, step, direction), step, direction);
    }
}
