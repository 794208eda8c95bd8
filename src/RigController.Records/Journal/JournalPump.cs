using System.Runtime.InteropServices;
using RigController.Control.Seams;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Records.Journal;

/// <summary>
/// The disk's side of a journal: empties the queue, syncs on time, and watches the disk and the wall clock. While the disk
/// refuses, it stops taking records and tries again; the queue then fills and its producer decides what to drop.
/// </summary>
internal sealed class JournalPump(RecordQueue queue, JournalEncoder encoder, TimeProvider clock, long lowSpace)
{
    private const int ReleaseEvery = 1 << 16;

    // Short of 100 ms by the time that the thread may sleep between steps.
    private static readonly TimeSpan _syncEvery = TimeSpan.FromMilliseconds(90);
    private static readonly TimeSpan _watchEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan _smallestClockStep = TimeSpan.FromSeconds(2);

    private long _syncedAt = clock.GetTimestamp();
    private long _watchedAt = clock.GetTimestamp();
    private DateTimeOffset _wallWhenWatched = clock.GetUtcNow();
    private volatile bool _syncRequested;
    private volatile bool _isLowOnSpace;
    private volatile DiskFault _fault;

    public DiskFault Fault => _fault;

    public bool IsLowOnSpace => _isLowOnSpace;

    /// <summary>Called on the pump's thread after each sync, when nothing is waiting in the encoder.</summary>
    public Action<JournalEncoder>? Synced { get; set; }

    public void RequestSync() => _syncRequested = true;

    public void GiveUp() => _fault = DiskFault.Failing;

    public void Step()
    {
        var now = clock.GetTimestamp();
        var due = _syncRequested || clock.GetElapsedTime(_syncedAt, now) >= _syncEvery;
        if (due)
        {
            _syncRequested = false;
            _syncedAt = now;
        }

        if ((_fault != DiskFault.None && !(due && Flush(sync: true))) || !Drain() || !due)
        {
            return;
        }

        Watch();
        encoder.Gather();
        if (Flush(sync: true))
        {
            Synced?.Invoke(encoder);
        }
    }

    /// <summary>Writes all that is left and closes the journal.</summary>
    /// <param name="reserve">Holds some space on the disk, given up if the end does not fit otherwise.</param>
    public void Finish(IDisposable reserve)
    {
        var closed = (_fault == DiskFault.None || Flush(sync: true)) && Drain();
        if (closed)
        {
            encoder.Close();
        }

        if ((closed && Flush(sync: true)) || _fault != DiskFault.Full)
        {
            return;
        }

        reserve.Dispose();
        encoder.Blocks.KeepOnlyEvents();
        if (!closed && Drain())
        {
            encoder.Close();
        }

        Flush(sync: true);
        _fault = DiskFault.Full;
    }

    private bool Flush(bool sync) => (_fault = encoder.Blocks.Flush(sync)) == DiskFault.None;

    private bool Drain()
    {
        for (var produced = queue.Produced; queue.Consumed < produced;)
        {
            if (!encoder.HasRoom && !Flush(sync: false))
            {
                return false;
            }

            var records = queue.Peek(produced);
            var taken = 0;
            while (taken < records.Length && taken < ReleaseEvery && encoder.HasRoom)
            {
                taken += Take(records[taken..]);
            }

            queue.Release(taken);
        }

        return encoder.HasRoom || Flush(sync: false);
    }

    private int Take(Span<byte> records)
    {
        if (MemoryMarshal.Read<RecordType>(records) == RecordType.Padding)
        {
            return records.Length;
        }

        ref var head = ref RecordHead.At(records);
        var body = records.Slice(RecordHead.Size, head.Length);
        switch (head.Type)
        {
            case RecordType.Samples:
                encoder.Samples(head.Source, head.Position, MemoryMarshal.Cast<byte, double>(body));
                break;
            case RecordType.Event:
                encoder.Event(head.Position, body);
                break;
            default:
                encoder.Frame(head.Source, head.FrameTime, body);
                break;
        }

        return head.Stride;
    }

    private void Watch()
    {
        var before = clock.GetTimestamp();
        var elapsed = clock.GetElapsedTime(_watchedAt, before);
        var wall = clock.GetUtcNow();

        // A thread held up between reading the two clocks would mistake the delay for a step.
        if (elapsed < _watchEvery || clock.GetElapsedTime(before) > _syncEvery)
        {
            return;
        }

        var step = wall - _wallWhenWatched - elapsed;
        (_watchedAt, _wallWhenWatched) = (before, wall);
        if (step.Duration() >= _smallestClockStep)
        {
            encoder.Remark(new RigEvent(EventKind.Clock, "clock", Number: Math.Round(step.TotalSeconds, 3), Unit: "s"));
        }

        var low = encoder.Blocks.FreeBytes < (_isLowOnSpace ? lowSpace * 1.1 : lowSpace);
        if (low && !_isLowOnSpace)
        {
            encoder.Remark(new RigEvent(EventKind.Warning, "journal", RecordingHealth.LowSpace.Words()));
        }

        _isLowOnSpace = low;
    }
}
