using System.Runtime.InteropServices;
using RigController.Records.Storage;

namespace RigController.Records.Journal;

/// <summary>The start of every block, byte for byte as docs/journal-format.md lays it out.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BlockHeader
{
    public const int Size = 48;
    public const int LargestPayload = 1 << 27;
    public const long NotStarted = -1;

    public uint Magic;

    /// <summary>The same in all of one journal, so that another's stale block, uncovered by a crash, is not believed.</summary>
    public uint Key;

    public uint Sequence;
    public int Length;

    /// <summary>Lets a reader skip the blocks that it has no use for.</summary>
    public ulong Contents;

    /// <summary>Repeated in every block, since all the times depend on it.</summary>
    public long StartTick;

    /// <summary>The latest moment logged so far, in seconds from the run's start.</summary>
    public double Time;

    public uint PayloadSum;
    public uint HeaderSum;

    public static ReadOnlySpan<byte> MagicBytes => "RJB1"u8;

    public static bool TryRead(ReadOnlySpan<byte> bytes, out BlockHeader header) =>
        MemoryMarshal.TryRead(bytes, out header)
        && bytes.StartsWith(MagicBytes)
        && header.HeaderSum == SumOf(bytes)
        && header.Length is >= 0 and <= LargestPayload;

    /// <summary>
    /// Writes this header, with its checksums, in front of the payload that <paramref name="block"/> already holds.
    /// </summary>
    public void Seal(Span<byte> block)
    {
        Magic = MemoryMarshal.Read<uint>(MagicBytes);
        Length = block.Length - Size;
        PayloadSum = Crc32C.Of(block[Size..]);
        MemoryMarshal.Write(block, in this);
        HeaderSum = SumOf(block);
        MemoryMarshal.Write(block, in this);
    }

    private static uint SumOf(ReadOnlySpan<byte> block) => Crc32C.Of(block[..(Size - sizeof(uint))]);
}

/// <summary>The bits of <see cref="BlockHeader.Contents"/>.</summary>
internal static class Contents
{
    public const ulong None = 0;
    public const ulong Header = 1;
    public const ulong Events = 2;
    public const ulong Frames = 4;
    public const ulong Totals = 8;
    public const ulong All = ulong.MaxValue;

    public static ulong Channel(int channel) => 16UL << (channel % 60);
}
