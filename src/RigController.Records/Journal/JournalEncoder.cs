using System.Runtime.InteropServices;
using System.Text;
using RigController.Control.Seams;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Records.Journal;

/// <summary>Gathers each channel's samples into long records, numbers everything, and hands it to the block writer.</summary>
internal sealed class JournalEncoder : IDisposable
{
    /// <summary>The most samples in one record.</summary>
    public const int LongestRecord = 4096;

    // A record this long gets a block of its own, which readers of other channels can skip.
    private const int OwnBlock = 256;

    // A simulation covers minutes between syncs. Gathering this often keeps its file in order of time too.
    private const double GatherSeconds = 2;

    private readonly Stretch[] _channels;
    private readonly long[] _frames;
    private readonly double _tick;
    private readonly byte[] _events = new byte[2 * EventCodec.LargestRecord];
    private readonly byte[] _ending = new byte[EventCodec.LargestRecord];
    private readonly int _headroom;
    private readonly bool _isLog;
    private int _eventBytes;
    private long _eventCount;
    private double _gatheredAt;

    public JournalEncoder(RunHeader header)
    {
        _channels = [.. header.Channels.Select((channel, number) => new Stretch((ushort)number, channel.Rate))];
        _frames = new long[header.Cameras.Count];
        _tick = header.Tick;
        _isLog = header.IsLog;

        // Enough for one more record and then everything that is gathered, so that Gather always fits.
        var gathered = _channels.Sum(channel => (channel.Values.Length * sizeof(double)) + 128) + (2 * _events.Length);
        _headroom = gathered + header.LargestFrameBytes + (2 * BlockWriter.FullBlock);
        Blocks = new BlockWriter(_headroom + (1 << 20));
    }

    public BlockWriter Blocks { get; }

    /// <summary>False when the blocks must be written out before another record is taken.</summary>
    public bool HasRoom => Blocks.Room >= _headroom;

    /// <summary>The latest moment logged, in seconds after the engine's tick 0.</summary>
    public double EngineTime { get; private set; }

    private double Zero => Blocks.StartTick == BlockHeader.NotStarted ? EngineTime : Blocks.StartTick * _tick;

    public static uint KeyOf(RunHeader header) => Crc32C.Of(Encoding.UTF8.GetBytes(header.Id));

    /// <summary>Starts a journal in an empty file. Its first block repeats the header.</summary>
    public DiskFault Begin(IDiskFile file, RunHeader header)
    {
        Blocks.Begin(file, KeyOf(header));
        Blocks.StartTick = _isLog && EngineTime > 0 ? (long)Math.Round(EngineTime / _tick) : BlockHeader.NotStarted;
        Array.ForEach(_channels, channel => channel.Before = 0);
        Array.Clear(_frames);
        _eventCount = 0;
        Blocks.Add(new RecordHead { Type = RecordType.Header }, header.ToBytes(), Contents.Header);
        return Blocks.Flush(sync: true);
    }

    public void Samples(int channel, long firstIndex, ReadOnlySpan<double> values)
    {
        var stretch = _channels[channel];
        if (firstIndex != stretch.First + stretch.Count || stretch.Count + values.Length > stretch.Values.Length)
        {
            Add(stretch);
            stretch.First = firstIndex;
        }

        if (values.Length > stretch.Values.Length)
        {
            Add(stretch, values);
        }
        else if (values.Length == 1)
        {
            stretch.Values[stretch.Count++] = values[0];
        }
        else
        {
            values.CopyTo(stretch.Values.AsSpan(stretch.Count));
            stretch.Count += values.Length;
        }

        if (EngineTime > _gatheredAt + GatherSeconds)
        {
            Gather();
        }
    }

    public void Event(long tick, ReadOnlySpan<byte> body)
    {
        var kind = EventCodec.KindOf(body);
        if (kind == EventKind.Start && Blocks.StartTick == BlockHeader.NotStarted)
        {
            Blocks.StartTick = tick;
        }

        Reached(tick * _tick);
        var head = new RecordHead
        {
            Type = RecordType.Event,
            Length = body.Length,
            Before = _eventCount++,
            Position = tick,
        };
        var record = _events.AsSpan(_eventBytes, head.Stride);
        RecordHead.At(record) = head;
        body.CopyTo(record[RecordHead.Size..]);
        _eventBytes += record.Length;
        if (kind == EventKind.End)
        {
            record.CopyTo(_ending);
        }

        if (_eventBytes > EventCodec.LargestRecord)
        {
            Gather();
        }
    }

    /// <summary>Logs something that the journal itself noticed, at the latest moment it knows of.</summary>
    public void Remark(RigEvent happening)
    {
        if (RecordHead.At(_ending).Type != RecordType.Event)
        {
            Gather();
            Span<byte> body = stackalloc byte[EventCodec.LargestBody];
            var length = EventCodec.Write(happening with { Time = EngineTime - Zero }, body);
            Event((long)Math.Round(EngineTime / _tick), body[..length]);
        }
    }

    public void Frame(int camera, double time, ReadOnlySpan<byte> pixels)
    {
        Reached(time);
        var head = new RecordHead
        {
            Type = RecordType.Frame,
            Source = (ushort)camera,
            Before = _frames[camera]++,
            Position = BitConverter.DoubleToInt64Bits(time),
        };
        Blocks.Seal();
        Blocks.Add(head, pixels, Contents.Frames);
        Blocks.Seal();
    }

    /// <summary>
    /// Puts all that waits into blocks. Events go last, so that a reader who sees the end has seen the samples.
    /// </summary>
    public void Gather()
    {
        foreach (var stretch in _channels)
        {
            Add(stretch);
        }

        Blocks.Seal();
        for (var at = 0; at < _eventBytes;)
        {
            at += AddEvent(_events.AsSpan(at));
        }

        _eventBytes = 0;
        _gatheredAt = EngineTime;
        Blocks.Seal();
    }

    /// <summary>
    /// The last block: how much of everything was written, and the end event again in case its own block is lost.
    /// </summary>
    public void Close()
    {
        Gather();
        if (RecordHead.At(_ending).Type == RecordType.Event)
        {
            AddEvent(_ending);
        }

        foreach (var stretch in _channels)
        {
            AddTotal(RecordType.Samples, stretch.Channel, stretch.Before);
        }

        for (var camera = 0; camera < _frames.Length; camera++)
        {
            AddTotal(RecordType.Frame, camera, _frames[camera]);
        }

        AddTotal(RecordType.Event, 0, _eventCount);
    }

    public void Dispose() => Blocks.Dispose();

    private int AddEvent(Span<byte> record)
    {
        var head = RecordHead.At(record);
        Blocks.Add(head, record.Slice(RecordHead.Size, head.Length), Contents.Events);
        return head.Stride;
    }

    private void AddTotal(RecordType of, int source, long count) =>
        Blocks.Add(
            new RecordHead
            {
                Type = RecordType.Total,
                Source = (ushort)source,
                Before = count,
                Position = (long)of,
            },
            [],
            Contents.Totals);

    private void Add(Stretch stretch)
    {
        Add(stretch, stretch.Values.AsSpan(0, stretch.Count));
        stretch.Count = 0;
    }

    private void Add(Stretch stretch, ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            return;
        }

        if (values.Length >= OwnBlock)
        {
            Blocks.Seal();
        }

        Reached(stretch.Rate > 0 ? (stretch.First + values.Length - 1) / stretch.Rate : 0);
        var head = new RecordHead
        {
            Type = RecordType.Samples,
            Source = stretch.Channel,
            Before = stretch.Before,
            Position = stretch.First,
        };
        Blocks.Add(head, MemoryMarshal.AsBytes(values), Contents.Channel(stretch.Channel));
        stretch.First += values.Length;
        stretch.Before += values.Length;
        if (values.Length >= OwnBlock)
        {
            Blocks.Seal();
        }
    }

    private void Reached(double engineTime)
    {
        // The log between runs has no start event: its time zero is the first thing logged.
        if (_isLog && Blocks.StartTick == BlockHeader.NotStarted)
        {
            Blocks.StartTick = (long)Math.Round(engineTime / _tick);
        }

        EngineTime = Math.Max(EngineTime, engineTime);
        Blocks.Reached(EngineTime - Zero);
    }

    /// <summary>One channel's consecutive samples that are not in a block yet.</summary>
    private sealed class Stretch(ushort channel, double rate)
    {
        public ushort Channel => channel;

        public double Rate => rate;

        public double[] Values { get; } = new double[(int)Math.Clamp(rate * 10, OwnBlock, LongestRecord)];

        public long First { get; set; }

        public int Count { get; set; }

        public long Before { get; set; }
    }
}
