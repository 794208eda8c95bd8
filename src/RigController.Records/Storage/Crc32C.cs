using System.Buffers.Binary;
using System.Numerics;

namespace RigController.Records.Storage;

/// <summary>The Castagnoli checksum of RFC 3720, which x86-64 and 64-bit Arm both compute in hardware.</summary>
internal static class Crc32C
{
    /// <param name="bytes">What to sum.</param>
    /// <param name="before">The checksum of whatever came before these bytes.</param>
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        var sum = ~before;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var single in bytes)
        {
            sum = BitOperations.Crc32C(sum, single);
        }

        return ~sum;
    }

    public static uint OfFile(string path)
    {
        using var file = File.OpenRead(path);
        var buffer = new byte[1 << 16];
        var sum = 0u;
        for (int read; (read = file.Read(buffer)) > 0;)
        {
            sum = Of(buffer.AsSpan(0, read), sum);
        }

        return sum;
    }
}
