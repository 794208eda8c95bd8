using System.Numerics;
using System.Runtime.InteropServices;
using RigController.Control.Seams;
using RigController.Records.Journal;
using RigController.Records.Storage;

namespace RigController.Records.Runs;

internal enum Pacing
{
    /// <summary>The tick has deadlines: what the disk cannot take is dropped, and the gap recorded.</summary>
    RealTime,

    /// <summary>A simulation at full speed: it waits for a slow disk.</summary>
    FreeRunning,

    /// <summary>As in real time, but with no thread: the owner calls <see cref="JournalPump.Step"/>.</summary>
    Stepped,
}

/// <summary>The tick's side of a journal. Its calls only copy into a queue; a thread of its own does the rest.</summary>
internal sealed class RunWriter : IRunRecorder, IDisposable
{
    private const int BufferedSeconds = 20;
    private const int PollMilliseconds = 10;

    private readonly RecordQueue _queue;
    private readonly JournalEncoder _encoder;
    private readonly IDisposable _hold;
    private readonly Pacing _pacing;
    private readonly double[] _rates;
    private readonly double _tick;
    private readonly AutoResetEvent _wake = new(false);
    private readonly Thread? _thread;
    private long _startTick;
    private double _droppedFrom;
    private double _droppedTo;
    private volatile bool _isDropping;
    private volatile bool _closing;

    /// <param name="header">Describes the channels and cameras.</param>
    /// <param name="folder">Where the journal is.</param>
    /// <param name="encoder">A journal that has been begun; the writer takes it over.</param>
    /// <param name="hold">Marks the run as being written, until the writer lets go of it.</param>
    /// <param name="pacing">What to do when the disk falls behind.</param>
    /// <param name="clock">Times the syncs.</param>
    public RunWriter(
        RunHeader header,
        string folder,
        JournalEncoder encoder,
        IDisposable hold,
        Pacing pacing,
        TimeProvider clock)
    {
        (Header, Folder, _encoder, _hold, _pacing, _tick) = (header, folder, encoder, hold, pacing, header.Tick);
        _rates = [.. header.Channels.Select(channel => channel.Rate)];

        // A slow channel's sample takes a whole record in the queue.
        var flow = header.BytesPerSecond + (_rates.Sum(rate => Math.Min(rate, 1 / _tick)) * RecordHead.Size);
        var wanted = Math.Clamp(pacing == Pacing.FreeRunning ? 0 : flow * BufferedSeconds, 2 << 20, 32 << 20);
        _queue = new RecordQueue((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(wanted, 8.0 * header.LargestFrameBytes)));
        Pump = new JournalPump(_queue, encoder, clock, lowSpace: (long)Math.Max(100e6, header.BytesPerSecond * 120));
        if (pacing != Pacing.Stepped)
        {
            _thread = new Thread(Work) { Name = "journal", IsBackground = true };
            _thread.Start();
        }
    }

    public RunHeader Header { get; }

    public string Id => Header.Id;

    public string Folder { get; }

    public JournalPump Pump { get; }

    /// <summary>Whether anything has been dropped since the start.</summary>
    public bool HasGaps { get; private set; }

    public RecordingHealth Health =>
        Pump.Fault switch
        {
            DiskFault.Full => RecordingHealth.Full,
            DiskFault.ReadOnly => RecordingHealth.ReadOnly,
            DiskFault.Failing => RecordingHealth.Failing,
            _ when _isDropping => RecordingHealth.Dropping,
            _ => Pump.IsLowOnSpace ? RecordingHealth.LowSpace : RecordingHealth.Good,
        };

    public void Samples(int channel, long firstIndex, ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            var count = Math.Min(values.Length, JournalEncoder.LongestRecord);
            if (!Put(RecordType.Samples, channel, firstIndex, MemoryMarshal.AsBytes(values[..count])) && _rates[channel] > 0)
            {
                Dropped(firstIndex / _rates[channel], (firstIndex + count) / _rates[channel]);
            }

            firstIndex += count;
            values = values[count..];
        }
    }

    public void Frame(int camera, double time, ReadOnlySpan<float> pixels)
    {
        if (!Put(RecordType.Frame, camera, BitConverter.DoubleToInt64Bits(time), MemoryMarshal.AsBytes(pixels)))
        {
            Dropped(time, time);
        }
    }

    public void Event(in RigEvent happening)
    {
        _startTick = happening.Kind == EventKind.Start ? happening.Tick : _startTick;
        if (happening.Kind == EventKind.End)
        {
            RecordGap();
        }

        var vital = happening.Kind is EventKind.Trip or EventKind.Abort or EventKind.End;
        if (!PutEvent(happening, spare: vital ? 0 : 4 * EventCodec.LargestRecord))
        {
            Dropped(happening.Tick * _tick, happening.Tick * _tick);
        }

        if (vital)
        {
            RequestSync();
        }
    }

    public void RequestSync() => Pump.RequestSync();

    /// <summary>
    /// Writes what is left and closes the journal. A disk that hangs is given up on, so that a shutdown goes on.
    /// </summary>
    public void Dispose()
    {
        if (_closing)
        {
            return;
        }

        RecordGap();
        _closing = true;
        _wake.Set();
        if (_thread is null)
        {
            Finish();
        }

        if (_thread?.Join(TimeSpan.FromSeconds(_pacing == Pacing.FreeRunning ? 120 : 10)) == false)
        {
            _isDropping = HasGaps = true;
        }
        else
        {
            _wake.Dispose();
        }
    }

    private bool Put(RecordType type, int source, long position, ReadOnlySpan<byte> body)
    {
        // The last quarter of the queue is kept for events. Once dropping, half must be free, so that there is one gap,
        // not many.
        var record = Reserve(RecordHead.StrideOf(body.Length), _queue.Capacity / (_isDropping ? 2 : 4));
        if (record.IsEmpty)
        {
            return false;
        }

        RecordHead.At(record) = new RecordHead
        {
            Type = type,
            Source = (ushort)source,
            Length = body.Length,
            Position = position,
        };
        body.CopyTo(record[RecordHead.Size..]);
        _queue.Commit(record.Length);
        RecordGap();
        return true;
    }

    private bool PutEvent(in RigEvent happening, int spare)
    {
        var record = Reserve(EventCodec.LargestRecord, spare);
        if (record.IsEmpty)
        {
            return false;
        }

        var length = EventCodec.Write(happening, record[RecordHead.Size..]);
        RecordHead.At(record) = new RecordHead
        {
            Type = RecordType.Event,
            Length = length,
            Position = happening.Tick,
        };
        _queue.Commit(RecordHead.StrideOf(length));
        return true;
    }

    private Span<byte> Reserve(int stride, int spare)
    {
        var record = _queue.Reserve(stride, spare);
        return record.IsEmpty && _pacing == Pacing.FreeRunning ? WaitForRoom(stride, spare) : record;
    }

    private Span<byte> WaitForRoom(int stride, int spare)
    {
        Span<byte> record = default;
        for (var spinner = default(SpinWait); record.IsEmpty && !_closing && Pump.Fault == DiskFault.None; spinner.SpinOnce())
        {
            _wake.Set();
            record = _queue.Reserve(stride, spare);
        }

        return record;
    }

    private void Dropped(double from, double to)
    {
        _droppedFrom = _isDropping ? Math.Min(_droppedFrom, from) : from;
        _droppedTo = _isDropping ? Math.Max(_droppedTo, to) : to;
        _isDropping = HasGaps = true;
    }

    private void RecordGap()
    {
        if (_isDropping)
        {
            var gap = new RigEvent(EventKind.Gap, "journal", Number: Math.Round(_droppedTo - _droppedFrom, 6), Unit: "s")
            {
                Tick = (long)Math.Round(_droppedFrom / _tick),
                Time = _droppedFrom - (_startTick * _tick),
            };
            _isDropping = !PutEvent(gap, spare: EventCodec.LargestRecord);
        }
    }

    private void Work()
    {
        try
        {
            while (!_closing)
            {
                Pump.Step();
                _wake.WaitOne(PollMilliseconds);
            }

            Finish();
        }
        catch (Exception error)
        {
            // Whatever went wrong here must not end the process that holds the outputs.
            Pump.GiveUp();
            Console.Error.WriteLine($"rig: the journal in {Folder} has stopped: {error.Message}");
            _encoder.Dispose();
            _hold.Dispose();
        }
    }

    private void Finish()
    {
        Pump.Finish(_hold);
        _encoder.Dispose();
        _hold.Dispose();
    }
}
