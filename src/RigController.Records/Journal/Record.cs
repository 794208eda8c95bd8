using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RigController.Records.Journal;

internal enum RecordType : ushort
{
    /// <summary>Only in the queue: fills the end of the ring where the next record does not fit.</summary>
    Padding = 0,
    Header = 1,
    Samples = 2,
    Event = 3,
    Frame = 4,
    Total = 5,
}

/// <summary>The start of every record. The next record starts at the next multiple of 8 bytes after the body.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct RecordHead
{
    public const int Size = 24;

    public RecordType Type;

    /// <summary>Which channel or camera.</summary>
    public ushort Source;

    /// <summary>The length of the body in bytes.</summary>
    public int Length;

    /// <summary>
    /// How many of this source's samples, events or frames were written before: it lets a loss be counted exactly.
    /// </summary>
    public long Before;

    /// <summary>
    /// The first sample's number, an event's tick, the bits of a frame's time, or the type that a total counts.
    /// </summary>
    public long Position;

    public readonly int Stride => StrideOf(Length);

    public readonly double FrameTime => BitConverter.Int64BitsToDouble(Position);

    public static int StrideOf(int length) => Size + ((length + 7) & ~7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref RecordHead At(Span<byte> bytes) => ref MemoryMarshal.AsRef<RecordHead>(bytes);
}

/// <summary>A record as read. Its body is valid until the reader moves to another block.</summary>
internal readonly record struct Record(RecordHead Head, ReadOnlyMemory<byte> Body)
{
    /// <summary>How many samples, events or frames it holds.</summary>
    public int Count => Head.Type == RecordType.Samples ? Body.Length / sizeof(double) : 1;
}
