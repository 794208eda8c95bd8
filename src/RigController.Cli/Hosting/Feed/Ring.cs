using System.Numerics;

namespace RigController.Cli.Hosting.Feed;

/// <summary>A queue of fixed size from one thread to one other. Neither waits.</summary>
internal sealed class Ring<T>(int capacity)
    where T : struct
{
    private readonly T[] _items = new T[BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, capacity))];
    private long _written;
    private long _taken;

    public int Count => (int)(Volatile.Read(ref _written) - Volatile.Read(ref _taken));

    public int Room => _items.Length - Count;

    /// <summary>Adds items for which there is <see cref="Room"/>.</summary>
    public void Add(ReadOnlySpan<T> items)
    {
        var start = (int)(_written & (_items.Length - 1));
        var beforeWrap = Math.Min(items.Length, _items.Length - start);
        items[..beforeWrap].CopyTo(_items.AsSpan(start));
        items[beforeWrap..].CopyTo(_items);
        Volatile.Write(ref _written, _written + items.Length);
    }

    /// <summary>Fills the span with the oldest items, of which there must be enough.</summary>
    public void Take(Span<T> items)
    {
        var start = (int)(_taken & (_items.Length - 1));
        var beforeWrap = Math.Min(items.Length, _items.Length - start);
        _items.AsSpan(start, beforeWrap).CopyTo(items);
        _items.AsSpan(0, items.Length - beforeWrap).CopyTo(items[beforeWrap..]);
        Volatile.Write(ref _taken, _taken + items.Length);
    }

    public T Take()
    {
        T item = default;
        Take(new Span<T>(ref item));
        return item;
    }
}
