using Microsoft.Win32.SafeHandles;
using RigController.Control.Seams;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Buses;

/// <summary>
/// A chip behind an i2c-dev node. System.Device.I2c reports each unanswered transfer with an exception, so an unplugged
/// chip would fill the control process with garbage.
/// </summary>
internal sealed unsafe class I2cPort(SafeFileHandle node, ushort address) : IPort
{
    public const uint ReadWrite = 0x0707;
    public const ushort Reads = 1;

    public bool Transfer(ReadOnlySpan<byte> write, Span<byte> read)
    {
        fixed (byte* sent = write, received = read)
        {
            var messages = stackalloc Message[2];
            var count = 0;
            if (!write.IsEmpty)
            {
                messages[count++] = new Message { Address = address, Length = (ushort)write.Length, Bytes = sent };
            }

            if (!read.IsEmpty)
            {
                messages[count++] =
                    new Message { Address = address, Flags = Reads, Length = (ushort)read.Length, Bytes = received };
            }

            var request = new Request { Messages = messages, Count = (uint)count };
            return Libc.Ioctl(node, ReadWrite, &request) == count;
        }
    }

    public void Dispose() => node.Dispose();

    /// <summary><c>struct i2c_msg</c>.</summary>
    internal struct Message
    {
        public ushort Address;
        public ushort Flags;
        public ushort Length;
        public byte* Bytes;
    }

    /// <summary><c>struct i2c_rdwr_ioctl_data</c>.</summary>
    internal struct Request
    {
        public Message* Messages;
        public uint Count;
    }
}
