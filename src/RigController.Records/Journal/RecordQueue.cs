using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RigController.Records.Journal;

/// <summary>A ring of records between one producer and one consumer, with no lock and no allocation.</summary>
internal sealed class RecordQueue
{
    private readonly byte[] _ring;
    private Counters _counters;

    /// <param name="capacity">In bytes; a power of two.</param>
    public RecordQueue(int capacity)
    {
        _ring = GC.AllocateUninitializedArray<byte>(capacity);
        Capacity = capacity;

        // Touching every page now spares the tick the page faults.
        _ring.AsSpan().Clear();
    }

    public int Capacity { get; }

    /// <summary>How many bytes have ever been put in.</summary>
    public long Produced => Volatile.Read(ref _counters.Produced);

    public long Consumed => _counters.Consumed;

    /// <summary>Room for a record that leaves at least <paramref name="spare"/> bytes free, or an empty span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(int stride, int spare)
    {
        var produced = _counters.Produced;
        var at = (int)produced & (Capacity - 1);
        var padding = at + stride > Capacity ? Capacity - at : 0;
        var needed = produced + padding + stride + spare - Capacity;
        if (
            needed > _counters.ConsumedAsLastSeen
            && needed > (_counters.ConsumedAsLastSeen = Volatile.Read(ref _counters.Consumed)))
        {
            return default;
        }

        if (padding > 0)
        {
            MemoryMarshal.Write(_ring.AsSpan(at), RecordType.Padding);
            Commit(padding);
            at = 0;
        }

        return _ring.AsSpan(at, stride);
    }

    public void Commit(int stride) => Volatile.Write(ref _counters.Produced, _counters.Produced + stride);

    /// <summary>The records that lie in one piece between what was consumed and <paramref name="produced"/>.</summary>
    public Span<byte> Peek(long produced)
    {
        var at = (int)_counters.Consumed & (Capacity - 1);
        var waiting = (int)(produced - _counters.Consumed);
        return _ring.AsSpan(at, Math.Min(waiting, Capacity - at));
    }

    public void Release(int bytes) => Volatile.Write(ref _counters.Consumed, _counters.Consumed + bytes);

    // Each side's counters have a cache line to themselves.
    [StructLayout(LayoutKind.Explicit, Size = 384)]
    private struct Counters
    {
        [FieldOffset(128)]
        public long Produced;

        [FieldOffset(136)]
        public long ConsumedAsLastSeen;

        [FieldOffset(256)]
        public long Consumed;
    }
}
