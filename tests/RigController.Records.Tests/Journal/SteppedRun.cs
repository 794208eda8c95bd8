using RigController.Control.Seams;
using RigController.Model.Units;
using RigController.Model.Yaml;
using RigController.Records.Runs;

namespace RigController.Records.Tests.Journal;

/// <summary>
/// Feeds a journal as an engine would, on virtual time. Every sample's value follows from its channel and number.
/// </summary>
internal sealed class SteppedRun : IDisposable
{
    public const int Slow = 0;
    public const int Fast = 1;

    private readonly SteppedClock _clock;
    private readonly double[] _block = new double[10];

    public SteppedRun(DataFolder data, Pacing pacing = Pacing.Stepped, RunHeader? header = null)
    {
        _clock = data.Clock as SteppedClock ?? new SteppedClock();
        Writer = data.CreateRun(header ?? Header, Files, pacing);
        Steps = pacing == Pacing.Stepped;
        Event(new RigEvent(EventKind.Start, "quench"));
    }

    public static RunHeader Header =>
        new()
        {
            Rig = "plate",
            Procedure = "quench",
            Tick = 0.001,
            Channels = [RunChannel.Of("plate", Unit.Parse("degC"), 10), RunChannel.Of("pressure", Unit.Parse("kPa"), 10_000)],
        };

    public static RigFiles Files =>
        RigFiles.FromText(("rig.yaml", "format: 1\nname: plate\n"), ("procedures/quench.yaml", "format: 1\n"));

    public RunWriter Writer { get; }

    public long Tick { get; private set; }

    /// <summary>Whether the disk's side is given a turn every 10 ms.</summary>
    public bool Steps { get; set; }

    /// <summary>Added to every value, to tell one run's samples from another's.</summary>
    public double Bias { get; init; }

    public static double Value(int channel, long index) => 300 + channel + (index * 0.25);

    /// <summary>The numbers of a channel's stored samples, each checked for its value.</summary>
    public static List<long> Stored(StoredRun run, int channel)
    {
        List<long> numbers = [];
        foreach (var block in run.Samples(channel))
        {
            for (var i = 0; i < block.Values.Length; i++)
            {
                if (
                    block.Values.Span[i] != Value(channel, block.FirstIndex + i)
                    || (numbers.Count > 0 && numbers[^1] >= block.FirstIndex + i))
                {
                    Assert.Fail($"Sample {block.FirstIndex + i} of channel {channel} is wrong or out of order.");
                }

                numbers.Add(block.FirstIndex + i);
            }
        }

        return numbers;
    }

    /// <summary>Logs a whole run of so many ticks and opens it.</summary>
    public static StoredRun Complete(DataFolder data, int ticks, RunHeader? header = null, string outcome = "completed")
    {
        var run = new SteppedRun(data, header: header);
        using (run)
        {
            run.Advance(ticks).Event(new RigEvent(EventKind.End, outcome));
        }

        return data.Open(run.Writer.Id);
    }

    public SteppedRun Advance(int ticks)
    {
        for (var end = Tick + ticks; Tick < end;)
        {
            for (var i = 0; i < _block.Length; i++)
            {
                _block[i] = Value(Fast, (Tick * 10) + i) + Bias;
            }

            Writer.Samples(Fast, Tick * 10, _block);
            if (Tick % 100 == 0)
            {
                Writer.Samples(Slow, Tick / 100, [Value(Slow, Tick / 100) + Bias]);
                Event(new RigEvent(EventKind.Output, "heater", Tick % 200 == 0 ? "on" : "off"));
            }

            Tick++;
            _clock.Advance(1);
            if (Steps && Tick % 10 == 0)
            {
                Writer.Pump.Step();
            }
        }

        return this;
    }

    public void Event(RigEvent happening) => Writer.Event(happening with { Tick = Tick, Time = Tick / 1000.0 });

    public void Dispose() => Writer.Dispose();
}
