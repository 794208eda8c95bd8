using RigController.Analysis.Sensors;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

internal sealed class PressureLineMethod() : Method(
    "pressure-line",
    "The gain and lag of a pressure transducer behind a narrow tube.",
    Reads.Nothing,
    _length, _radius, _volume, _frequency, _amplitude, _soundSpeed, _density, _viscosity)
{
    private static readonly MethodOption _length =
        MethodOption.Quantity("length", Dimension.Length, "The tube's length.").Positive().Required();

    private static readonly MethodOption _radius =
        MethodOption.Quantity("radius", Dimension.Length, "The tube's inner radius.").Positive().Required();

    private static readonly MethodOption _volume =
        MethodOption.Quantity("volume", Dimension.Volume, "The transducer's cavity.").Positive().Required();

    private static readonly MethodOption _frequency =
        MethodOption.Quantity("frequency", Dimension.Frequency, "That of the pulsation.").Positive().Required();

    private static readonly MethodOption _amplitude =
        MethodOption.Quantity("amplitude", Dimension.Pressure, "A measured amplitude to correct.");

    private static readonly MethodOption _soundSpeed =
        MethodOption.Quantity("sound-speed", Dimension.Speed, "In the tube's gas.").Positive().Or("345 m/s");

    private static readonly MethodOption _density =
        MethodOption.Quantity("density", Dimension.Density, "Of the tube's gas.").Positive().Or("1.18 kg/m3");

    private static readonly MethodOption _viscosity =
        MethodOption.Quantity("viscosity", Dimension.Pressure * Dimension.Time, "Of the tube's gas.").Positive()
            .Or("1.85e-5 Pa*s");

    public override void Reduce(Request request, Result result)
    {
        static PressureLine Line(double[] x) => new(x[0], x[1], x[2], x[3], x[4], x[5]);
        Uncertain[] inputs =
            [.. new[] { _length, _radius, _volume, _soundSpeed, _density, _viscosity, _frequency }.Select(request.Uncertain)];
        var gain = Uncertain.Propagate(x => Line(x).Response(x[6]).Gain, inputs);
        var lag = Uncertain.Propagate(x => Line(x).Response(x[6]).Lag, inputs);
        result.Add("gain", gain);
        result.Add("lag", lag, "deg");
        result.Add("natural_frequency", Uncertain.Propagate(x => Line(x).NaturalFrequency, inputs), "Hz");
        result.Add("damping_ratio", Uncertain.Propagate(x => Line(x).DampingRatio, inputs));
        if (request.Has(_amplitude))
        {
            result.Add("amplitude", Uncertain.Propagate(x => x[0] / x[1], request.Uncertain(_amplitude), gain), "Pa");
        }

        var (line, frequency) = (Line([.. inputs.Select(input => input.Value)]), request.Number(_frequency));
        var highest = 2 * Math.Max(frequency, line.NaturalFrequency);
        var frequencies = Steps.Between(highest / 400, highest, 400);
        var (gains, lags) = (
            Array.ConvertAll(frequencies, f => line.Response(f).Gain), Array.ConvertAll(frequencies, f => line.Response(f).Lag));
        result.AddTable("response", ("frequency", "Hz", frequencies), ("gain", "", gains), ("lag", "deg", lags));
        Chart Response(Axis axis, double[] curve, double here) =>
            new(new Axis("frequency", "Hz"), axis, new Trace("", frequencies, curve), new Trace(
                "this pulsation", [frequency], [here], TraceStyle.Points));
        result.Figure = new Figure(
            "Pressure line",
            Response(new Axis("gain", ""), gains, gain.Value),
            Response(new Axis("lag", "deg"), lags, lag.Value));
    }
}
