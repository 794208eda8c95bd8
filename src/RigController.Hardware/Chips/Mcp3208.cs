using System.Device.Spi;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>Eight 12-bit channels, converted on demand by the library's binding.</summary>
internal sealed class Mcp3208 : Driver
{
    private const int Codes = 4096;

    private readonly QuietDevice _spi;
    private readonly Iot.Device.Adc.Mcp3208 _binding;
    private readonly double _reference;

    public Mcp3208(DeviceSpec device, InputTap[] inputs, IPort port)
        : this(device, inputs, new QuietDevice(port))
    {
    }

    private Mcp3208(DeviceSpec device, InputTap[] inputs, QuietDevice spi)
        : base(device.ToString(), inputs, spi)
    {
        _spi = spi;
        _binding = new Iot.Device.Adc.Mcp3208(spi);
        _reference = device.Reference;
    }

    public override long Serve(long now)
    {
        foreach (var input in Inputs)
        {
            if (input.Take(now))
            {
                var channel = input.Connection.Channel;
                var code = input.Connection.Differential
                    ? _binding.ReadPseudoDifferential(channel, channel + 1)
                    : _binding.Read(channel);

                // The top code stands for any voltage from there up, so it is no measurement.
                input.Post(!Heard(_spi.Answered) ? Reading.Invalid(SampleStatus.BoardFault)
                    : code == Codes - 1 ? Reading.Invalid(SampleStatus.OutOfRange)
                    : input.FromVolts(code * _reference / Codes, now));
            }
        }

        return NextDue;
    }

    /// <summary>Notes a failed transfer or a missing null bit itself, where the binding would throw.</summary>
    private sealed class QuietDevice(IPort port) : SpiDevice
    {
        private const byte NullBit = 0x10;

        public bool Answered { get; private set; }

        public override SpiConnectionSettings ConnectionSettings => throw new NotSupportedException();

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Answered = port.Transfer(writeBuffer, readBuffer) && (readBuffer[1] & NullBit) == 0;
            if (!Answered)
            {
                readBuffer.Clear();
            }
        }

        protected override void Dispose(bool disposing)
        {
            port.Dispose();
            base.Dispose(disposing);
        }
    }
}
