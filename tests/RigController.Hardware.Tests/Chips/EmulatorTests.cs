using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Iot.Device.Ads1115;
using Iot.Device.Max31865;
using RigController.Control.Seams;
using RigController.Twin.Emulators;
using UnitsNet;

namespace RigController.Hardware.Tests.Chips;

/// <summary>Drivers and emulators by one hand could share a mistake, so other people's drivers read the emulators too.</summary>
public class EmulatorTests
{
    private double _time;

    [Fact]
    public void The_librarys_ads1115_binding_reads_the_emulator()
    {
        var (board, port) = Open("d: {chip: ads1115}", "v: {device: d, channel: 2, unit: V}");
        board.Lead("v").Sensed = new Reading(1.234);
        using var binding =
            new Ads1115(new I2c(port), InputMultiplexer.AIN2, MeasuringRange.FS2048, DataRate.SPS250, DeviceMode.PowerDown);
        Assert.Equal(1.234, binding.ReadVoltage().Volts, 1e-4);
    }

    [Fact]
    public void The_librarys_max31865_binding_reads_the_emulator()
    {
        var (board, port) = Open("d: {chip: max31865, bus: spi0.0}", "t: {device: d, unit: degC}");
        board.Lead("t").Sensed = new Reading(Bench.Ice + 250);
        using var binding = new Max31865(
            new Spi(port),
            PlatinumResistanceThermometerType.Pt100,
            ResistanceTemperatureDetectorWires.FourWire,
            ElectricResistance.FromOhms(430));
        Assert.Equal(250, binding.Temperature.DegreesCelsius, 0.04);
    }

    [Fact]
    public void The_librarys_max31856_binding_reads_the_emulator_above_zero()
    {
        var (board, port) = Open("d: {chip: max31856, bus: spi0.0, type: J}", "t: {device: d, unit: degC}");
        board.Lead("t").Sensed = new Reading(Bench.Ice + 512.5);
        using var binding = new Iot.Device.Max31856.Max31856(new Spi(port), Iot.Device.Max31856.ThermocoupleType.J);
        Assert.Equal(512.5, binding.GetTemperature().DegreesCelsius, 0.07);
    }

    [Fact]
    public void The_librarys_mcp23017_binding_works_the_emulator()
    {
        var (board, port) = Open("d: {chip: mcp23017}", "door: {device: d, channel: B1}");
        board.Lead("door").Sensed = new Reading(1);
        using var pins = new GpioController(new Iot.Device.Mcp23xxx.Mcp23017(new I2c(port)));
        pins.OpenPin(9, PinMode.Input);
        pins.OpenPin(12, PinMode.Output);
        pins.Write(12, PinValue.High);
        Assert.Equal(PinValue.High, pins.Read(9));
        Assert.Equal((Mcp23017Emulator.Supply, double.NaN), (board.Chip("d").OutputVolts(12), board.Chip("d").OutputVolts(11)));
    }

    // Each transfer takes a quarter of a second, so every conversion has ended by the next.
    private (EmulatedBoard Board, IPort Port) Open(string device, string input)
    {
        var board = new EmulatedBoard(Bench.RigOf(device, input), () => _time);
        return (board, new ScriptedPort((write, read) =>
        {
            _time += 0.25;
            return board.OpenPort(board.Devices[0]).Transfer(write, read);
        }));
    }

    private sealed class Spi(IPort port) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => new(0);

        public override void Read(Span<byte> buffer) => port.Transfer(new byte[buffer.Length], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => port.Transfer(buffer, []);

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            port.Transfer(writeBuffer, readBuffer);
    }

    private sealed class I2c(IPort port) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(1, 0x20);

        public override void Read(Span<byte> buffer) => port.Transfer([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => port.Transfer(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            port.Transfer(writeBuffer, readBuffer);
    }
}
