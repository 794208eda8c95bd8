using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>Takes its device's latest reading on the engine's own grid, so that channels of one rate stay aligned.</summary>
internal sealed class SlowInput(InputSpec spec, Channel channel, IRigIo io, double[] values, Clock clock, Log log)
    : Input(spec, io, values, clock, log)
{
    private SampleGrid _grid = new(spec.Rate);

    public override void Update()
    {
        if (!_grid.IsDue(Clock))
        {
            return;
        }

        var reading = Io.Read(Number);
        var value = (reading.Value * Gain) + Offset;
        var good = Count(Judge(reading, value));
        Value = good ? value : Value;
        LogStatus(quietTicks: 0);
        channel.Publish(_grid.Index, good ? value : double.NaN);
    }
}
