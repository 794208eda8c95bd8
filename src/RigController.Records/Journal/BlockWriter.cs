using System.Runtime.InteropServices;
using RigController.Records.Storage;

namespace RigController.Records.Journal;

/// <summary>
/// Packs records into checksummed blocks and appends them to a file. What a faulty disk refuses is kept for another
/// try.
/// </summary>
internal sealed class BlockWriter(int capacity) : IDisposable
{
    /// <summary>The payload past which a block takes no further record. It bounds what one flipped bit can cost.</summary>
    public const int FullBlock = 1 << 16;

    private readonly byte[] _pending = GC.AllocateUninitializedArray<byte>(capacity);
    private IDiskFile? _file;
    private BlockHeader _next;
    private int _sealed;
    private int _end;
    private bool _unsynced;
    private bool _eventsOnly;

    /// <summary>How many bytes the file has taken.</summary>
    public long Written { get; private set; }

    public int Room => capacity - _end;

    public long FreeBytes => _file!.FreeBytes;

    public long StartTick
    {
        get => _next.StartTick;
        set => _next.StartTick = value;
    }

    /// <summary>Starts on an empty file, and takes it over.</summary>
    public void Begin(IDiskFile file, uint key)
    {
        Dispose();
        _file = file;
        _next = new BlockHeader { Key = key, StartTick = BlockHeader.NotStarted };
        Written = _sealed = _end = 0;
    }

    public void Reached(double time) => _next.Time = time > _next.Time ? time : _next.Time;

    public void Add(RecordHead head, ReadOnlySpan<byte> body, ulong contents)
    {
        if (_eventsOnly && !IsVital(contents))
        {
            return;
        }

        head.Length = body.Length;
        if (_end - _sealed + head.Stride > FullBlock)
        {
            Seal();
        }

        _end += _end == _sealed ? BlockHeader.Size : 0;
        var record = _pending.AsSpan(_end, head.Stride);
        record[^sizeof(long)..].Clear();
        MemoryMarshal.Write(record, in head);
        body.CopyTo(record[RecordHead.Size..]);
        _end += record.Length;
        _next.Contents |= contents;
    }

    /// <summary>Ends the open block, if there is one.</summary>
    public void Seal()
    {
        if (_end > _sealed)
        {
            _next.Seal(_pending.AsSpan(_sealed.._end));
            _next.Sequence++;
            _next.Contents = Contents.None;
            _sealed = _end;
        }
    }

    public DiskFault Flush(bool sync)
    {
        Seal();
        _unsynced |= _end > 0;
        if (!_unsynced)
        {
            return DiskFault.None;
        }

        // After a failed sync Linux may hold the pages as clean, so a retry has to write them again.
        var fault = _file!.Write(_pending.AsSpan(0, _end), Written);
        fault = fault == DiskFault.None && sync ? _file.Sync() : fault;
        if (fault == DiskFault.None)
        {
            Written += _end;
            _sealed = _end = 0;
            _unsynced = !sync;
        }

        return fault;
    }

    /// <summary>
    /// Gives up all samples and frames from here on, so that the last of a full disk can hold how the run ended.
    /// </summary>
    public void KeepOnlyEvents()
    {
        Seal();
        _eventsOnly = true;
        var kept = 0;
        for (var at = 0; at < _end;)
        {
            var header = MemoryMarshal.Read<BlockHeader>(_pending.AsSpan(at));
            var block = _pending.AsSpan(at, BlockHeader.Size + header.Length);
            at += block.Length;
            if (IsVital(header.Contents))
            {
                block.CopyTo(_pending.AsSpan(kept));
                kept += block.Length;
            }
        }

        _sealed = _end = kept;
    }

    public void Dispose() => _file?.Dispose();

    private static bool IsVital(ulong contents) => (contents & (Contents.Events | Contents.Totals)) != 0;
}
