using RigController.Control.Seams;
using RigController.Hardware.Buses;
using RigController.Hardware.Chips;
using RigController.Hardware.Gpio;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Hardware.Tests.Chips;
using RigController.Model.Diagnostics;
using RigController.Model.Wiring;
using RigController.Twin.Emulators;

namespace RigController.Hardware.Tests.Buses;

public class BusTests
{
    [Fact]
    public void A_hung_bus_makes_only_its_own_channels_stale_and_they_recover_with_it()
    {
        var rig = Bench.RigOf(
            "i2c: {chip: ads1115}, io: {chip: mcp23017}, spi: {chip: mcp3208, bus: spi0.0}",
            "a: {device: i2c, channel: 0, unit: V, rate: 100 Hz}, b: {device: spi, channel: 0, unit: V, rate: 100 Hz}",
            "valve: {device: io, channel: 0, safe: off}");
        using var ports = new GatedI2c(new EmulatedBoard(rig, () => Timeline.Seconds(MonotonicClock.Now)));
        using var io =
            new DeviceIo(rig, rig.Devices, new Drivers(ports, new Timeline(() => MonotonicClock.Now), "/"), pwm: false);
        io.Start();
        var tick = 0;
        bool Comes(Func<bool> condition) => SpinWait.SpinUntil(
            () =>
            {
                io.BeginTick(tick++);
                io.Write(0, 0);
                return condition();
            },
            TimeSpan.FromSeconds(20));

        ports.Gate.Reset();
        Assert.True(Comes(() => io.Read(0).Age > 0.4 && io.Read(1).Age < 0.1 && io.OutputFault is not null));
        ports.Gate.Set();
        Assert.True(Comes(() => io.Read(0) is { Age: < 0.1, Status: SampleStatus.Valid } && io.OutputFault is null));
    }

    [Fact]
    public void Nothing_allocates_with_every_chip_working_or_with_every_chip_failing()
    {
        var chips = Part.All.Where(part => part != Part.Iio && part.Role != Role.Decoder).ToList();
        string Device(Part part, int i) => part.Link == Link.Spi
            ? $"{part.Chip}: {{chip: {part.Chip}, bus: mux.{i}}}"
            : $"{part.Chip}: {{chip: {part.Chip}, address: {part.Addresses.First + (i % (part == Part.Ads1115 ? 4 : 8))}}}";
        string Input(Part part) => $"in_{part.Chip}: {{device: {part.Chip}, channel: 0, rate: 1 Hz" + part.Role switch
        {
            Role.Adc => ", unit: degC, thermocouple: K, cold_junction: in_max31865}",
            Role.Expander => "}",
            _ => ", unit: degC}",
        };
        using var bench = new Bench(
            $"mux: {{chip: 74hc138, bus: spi0.1, pins: [22, 23, 24]}}, {string.Join(", ", chips.Select(Device))}",
            string.Join(", ", chips.Where(part => part.Role != Role.Dac).Select(Input)),
            "a: {device: mcp23017, channel: 1, safe: off}, b: {device: mcp4725, unit: V, safe: 0 V}, "
            + "c: {device: mcp4728, channel: 1, unit: V, safe: 0 V}");
        var (block, fast) = (new double[16], bench.Rig.Inputs.Select(input => input.IsFast).ToArray());
        var work = () =>
        {
            for (var i = 0; i < fast.Length; i++)
            {
                _ = fast[i] ? bench.Io.ReadBlock(i, block).Fault : bench.Io.Read(i).Status;
                bench.Io.Write(i % 3, bench.Io.OutputFault is null ? bench.Tick / 7 % 2 : 0);
            }
        };
        long Allocated(LinkFault fault)
        {
            chips.ForEach(part => bench.Board.Chip(part.Chip).Fault = fault);
            var before = GC.GetAllocatedBytesForCurrentThread();
            bench.Run(3, work);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        LinkFault[] faults = [LinkFault.Silent, LinkFault.AllOnes, LinkFault.None];
        Array.ForEach(faults, fault => Allocated(fault));
        Assert.Equal([0, 0, 0], faults.Select(Allocated));
        Assert.Null(DeviceProbe.Judge(bench.Io, bench.Rig.Inputs));
    }

    [Fact]
    public void Exactly_one_chip_is_selected_during_each_transfer()
    {
        var rig = Bench.RigOf(
            "a: {chip: max31855, bus: spi0, cs: 5}, b: {chip: max31856, bus: spi0, cs: 6}, "
            + "mux: {chip: 74hc138, bus: spi0.0, pins: [22, 23, 24]}, c: {chip: mcp3208, bus: mux.6}");
        Lines lines = new();
        using var selects = new ChipSelects(rig.Devices, lines);
        selects.Take();
        string During(int device)
        {
            var levels = "";
            selects.Around(rig.Devices[device], new ScriptedPort((_, _) => (levels = lines.ToString()) != "")).Transfer([0], []);
            return levels;
        }

        Assert.Equal("11111", lines.ToString());
        Assert.Equal(["01111", "10111", "11011"], [During(0), During(1), During(3)]);
        Assert.Equal([1, 1, 0, 0], rig.Devices.Select(device => device.Select));
    }

    [Theory]
    [InlineData("chip: max31856, bus: spi1.1", "dev/spidev1.1, which cannot be opened")]
    [InlineData("chip: ads1115", "dev/i2c-1, which cannot be opened")]
    public void A_missing_bus_is_named_with_its_fix(string device, string problem)
    {
        using ScratchFolder root = new();
        var rig =
            Bench.RigOf($"d: {{{device}}}", "t: {device: d, channel: 0, unit: " + (device.Contains("ads") ? "V}" : "degC}"));
        var error = Assert.Throws<BadInputException>(() => DeviceIo.Open(rig, rig.Devices, new Lines(), pwm: true, root.Root));
        Assert.Contains(problem, DeviceTrouble.Of(error).Problem);
        Assert.Contains("config.txt", DeviceTrouble.Of(error).Fix);
    }

    private sealed class GatedI2c(EmulatedBoard board) : IChipPorts, IDisposable
    {
        public ManualResetEventSlim Gate { get; } = new(true);

        public IPort OpenPort(DeviceSpec device) => device.Part.Link != Link.I2c
            ? board.OpenPort(device)
            : new ScriptedPort((write, read) => Gate.Wait(Timeout.Infinite) && board.OpenPort(device).Transfer(write, read));

        public IDaqHat OpenHat(DeviceSpec device) => board.OpenHat(device);

        public void Dispose() => Gate.Dispose();
    }

    private sealed class Lines : IOutputLines
    {
        private readonly SortedDictionary<int, bool> _levels = [];

        public IOutputLine OpenOutput(int gpio, bool high)
        {
            _levels.Add(gpio, high);
            return new Line(level => _levels[gpio] = level);
        }

        public override string ToString() => string.Concat(_levels.Values.Select(high => high ? '1' : '0'));

        private sealed class Line(Action<bool> set) : IOutputLine
        {
            public void Write(bool high) => set(high);

            public void Dispose()
            {
            }
        }
    }
}
