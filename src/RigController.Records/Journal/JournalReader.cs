using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using RigController.Records.Storage;

namespace RigController.Records.Journal;

/// <summary>Walks the sound blocks of a journal as far as it reached on opening, stepping over whatever is damaged.</summary>
internal sealed class JournalReader : IDisposable
{
    private const int ReadAhead = 1 << 12;

    private readonly SafeFileHandle? _file;
    private readonly uint? _key;
    private byte[] _window = new byte[ReadAhead];
    private long _windowStart;
    private int _windowLength;
    private ReadOnlyMemory<byte> _payload;
    private long _next;

    /// <param name="path">The journal. One that is missing reads as empty.</param>
    /// <param name="key">What its blocks must carry; null takes any.</param>
    public JournalReader(string path, uint? key)
    {
        _file = File.Exists(path) ? File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete) : null;
        _key = key;
        Length = _file is null ? 0 : RandomAccess.GetLength(_file);
    }

    public long Length { get; }

    /// <summary>The header of the block last moved to.</summary>
    public BlockHeader Block { get; private set; }

    /// <summary>Where that block starts in the file.</summary>
    public long Offset { get; private set; }

    /// <summary>Goes on from the first block at or after an offset.</summary>
    public void Seek(long offset) => _next = offset;

    /// <summary>
    /// Moves to the next block that holds any of what is wanted; with <c>None</c>, to the next header, unread beyond.
    /// </summary>
    public bool MoveNext(ulong wanted)
    {
        while (_next + BlockHeader.Size <= Length)
        {
            var at = _next;
            if (
                !BlockHeader.TryRead(Bytes(at, BlockHeader.Size).Span, out var header)
                || header.Key != (_key ?? header.Key)
                || at + BlockHeader.Size + header.Length > Length)
            {
                _next = FindMagic(at + 1);
                continue;
            }

            _next = at + BlockHeader.Size + header.Length;
            if (wanted != Contents.None && (header.Contents & wanted) == 0 && IsBoundary(_next))
            {
                continue;
            }

            _payload = wanted == Contents.None ? default : Bytes(at + BlockHeader.Size, header.Length);
            if (wanted != Contents.None && Crc32C.Of(_payload.Span) != header.PayloadSum)
            {
                // A torn block may have been written over by shorter ones, so its length is not trusted.
                _next = FindMagic(at + 1);
            }
            else if (wanted == Contents.None || (header.Contents & wanted) != 0)
            {
                (Block, Offset) = (header, at);
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the next record of the current block.</summary>
    public bool TryTake(out Record record)
    {
        if (!MemoryMarshal.TryRead(_payload.Span, out RecordHead head) || (uint)head.Length > _payload.Length - RecordHead.Size)
        {
            record = default;
            return false;
        }

        record = new Record(head, _payload.Slice(RecordHead.Size, head.Length));
        _payload = _payload[Math.Min(head.Stride, _payload.Length)..];
        return true;
    }

    /// <summary>The head of the current block's first record, unchecked and without reading the rest.</summary>
    public RecordHead PeekHead() =>
        MemoryMarshal.TryRead(Bytes(Offset + BlockHeader.Size, RecordHead.Size).Span, out RecordHead head) ? head : default;

    /// <summary>The records of one type, from the blocks that hold any of what is wanted.</summary>
    public IEnumerable<Record> Records(ulong wanted, RecordType type)
    {
        while (MoveNext(wanted))
        {
            while (TryTake(out var record))
            {
                if (record.Head.Type == type)
                {
                    yield return record;
                }
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private bool IsBoundary(long offset) =>
        offset == Length || Bytes(offset, sizeof(uint)).Span.SequenceEqual(BlockHeader.MagicBytes);

    private long FindMagic(long from)
    {
        for (; from < Length; from += ReadAhead / 2)
        {
            var found = Bytes(from, (ReadAhead / 2) + sizeof(uint)).Span.IndexOf(BlockHeader.MagicBytes);
            if (found >= 0)
            {
                return from + found;
            }
        }

        return Length;
    }

    private ReadOnlyMemory<byte> Bytes(long offset, int count)
    {
        if (offset < _windowStart || offset + count > _windowStart + _windowLength)
        {
            var size = count + ReadAhead;
            _window = size > _window.Length ? new byte[size + (size / 4)] : _window;
            _windowStart = offset;
            try
            {
                _windowLength = RandomAccess.Read(_file!, _window.AsSpan(0, size), offset);
            }
            catch (IOException)
            {
                // A sector that the card cannot read is damage like any other.
                _windowLength = 0;
            }
        }

        var start = (int)(offset - _windowStart);
        return _window.AsMemory(start, Math.Min(count, _windowLength - start));
    }
}
