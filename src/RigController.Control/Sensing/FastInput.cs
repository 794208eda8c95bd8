using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>An input that arrives in blocks. Decisions see the last sample of each.</summary>
internal sealed class FastInput(InputSpec spec, Channel channel, IRigIo io, double[] values, Clock clock, Log log)
    : Input(spec, io, values, clock, log)
{
    // A wave that clips on every cycle must not flood the journal; its invalid samples are there as empty cells.
    private readonly long _quietTicks = clock.TicksIn(0.1);
    private readonly long _staleTicks = clock.TicksIn(spec.StaleAfter);
    private long _lastBlockTick;

    public override void Update()
    {
        var block = Io.ReadBlock(Number, channel.Buffer);
        if (block.Count == 0)
        {
            if (Clock.Tick - _lastBlockTick > _staleTicks && !IsStartingUp)
            {
                Fail(block.Fault == SampleStatus.Valid ? SampleStatus.Stale : block.Fault);
                LogStatus(quietTicks: 0);
            }

            return;
        }

        if (block.FirstIndex > channel.NextIndex && channel.NextIndex > 0)
        {
            Log.Event(new RigEvent(EventKind.Gap, Spec.Name, null, (block.FirstIndex - channel.NextIndex) / Spec.Rate, "s"));
        }

        _lastBlockTick = Clock.Tick;
        LogStatus(Judge(channel.Buffer.AsSpan(0, block.Count), block.Fault), _quietTicks);
        channel.Publish(block.FirstIndex, block.Count);
    }

    /// <summary>Calibrates the samples, blanks the invalid ones, and gives the last reason for one.</summary>
    private SampleStatus Judge(Span<double> samples, SampleStatus fault)
    {
        var (worst, failed, failedBefore) = (SampleStatus.Valid, false, HasFailed);
        var range = Spec.Range;
        foreach (ref var sample in samples)
        {
            sample = (sample * Gain) + Offset;
            if (range.Contains(sample))
            {
                Count(SampleStatus.Valid);
                Value = sample;
                failedBefore = false;
                continue;
            }

            worst = double.IsNaN(sample) && fault != SampleStatus.Valid ? fault : SampleStatus.OutOfRange;
            sample = double.NaN;
            Count(worst);
            failed |= HasFailed && !failedBefore;
        }

        // A failure that begins inside the block must be seen by this tick, even if the block ends well.
        if (failed)
        {
            Fail(worst);
        }

        return worst;
    }
}
