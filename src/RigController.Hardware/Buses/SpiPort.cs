using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using RigController.Control.Seams;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Buses;

/// <summary>
/// A chip behind a spidev node. System.Device.Spi will not do here: it sets the mode once, though chips that share a node
/// differ in it, and it reports each failed transfer with an exception, whose garbage would stall the tick.
/// </summary>
internal sealed unsafe class SpiPort(SafeFileHandle node, byte mode) : IPort
{
    public const uint WriteMode = 0x40016B01;
    public const uint OneMessage = 0x40206B00;

    public bool Transfer(ReadOnlySpan<byte> write, Span<byte> read)
    {
        // Modes 0 and 1 both idle the clock low, so changing between them is harmless while a chip is selected.
        var wanted = mode;
        fixed (byte* sent = write, received = read)
        {
            var message = new Message
            {
                Sent = (ulong)sent,
                Received = (ulong)received,
                Length = (uint)write.Length,
                Clock = Header.SpiClock,
                BitsPerWord = 8,
            };
            return Libc.Ioctl(node, WriteMode, &wanted) >= 0 && Libc.Ioctl(node, OneMessage, &message) >= 0;
        }
    }

    public void Dispose() => node.Dispose();

    /// <summary><c>struct spi_ioc_transfer</c>; the bytes after these are zero.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 32)]
    internal struct Message
    {
        public ulong Sent;
        public ulong Received;
        public uint Length;
        public uint Clock;
        public ushort Delay;
        public byte BitsPerWord;
    }
}
