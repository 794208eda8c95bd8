using RigController.Analysis;
using RigController.Analysis.Signals;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Signals;

internal sealed class PhaseMethod() : Method(
    "phase",
    "How far one oscillation leads another, and the mean cycle of each.",
    Reads.Series,
    _column, _reference, SpectrumMethod.Lowest, SpectrumMethod.Highest, _points)
{
    private static readonly MethodOption _column = MethodOption.Column("column", "The signal.");

    private static readonly MethodOption _reference =
        MethodOption.Column(
            "reference", "The signal whose crest is phase zero, such as the pressure. Default: the signal itself.");

    private static readonly MethodOption _points = MethodOption.Count("points", "Phases in the mean cycle.").Or("36");

    public override void Reduce(Request request, Result result)
    {
        var signal = request.Series(_column, null);
        var reference = request.Has(_reference) ? request.Series(_reference, null) : signal;
        var (ownGrid, ownPeriod) = Sampling.Evenly(reference.Times, reference.Values);
        var onGrid = SpectrumMethod.Peak(request, new Spectrum(ownGrid, ownPeriod));
        var frequency = SpectrumMethod.AtSampleTimes(reference, onGrid, result, "the mean cycle and its amplitude").Frequency;
        var (values, period) = Sampling.Evenly(signal.Times, signal.Values);
        var timing = Sampling.Evenly(signal.Times, reference.At(signal.Times)).Values;
        var lead = Cycles.PhaseLead(values, timing, period, frequency);
        var (cycle, referenceCycle) = (Mean(values), Mean(timing));

        result.Add(
            "phase_lead",
            new Uncertain(lead, request.Has(_reference) ? Uncertain.Combine(Jitter(values), Jitter(timing)) : 0),
            "deg");
        result.Add("time_lead", lead / (Math.Tau * frequency), "s");
        result.Add("frequency", frequency, "Hz");
        result.AddInUnitOfData(
            "amplitude",
            new Uncertain((cycle.Max() - cycle.Min()) / 2, 0).WithRelative(signal.RelativeAccuracy),
            signal.DifferenceUnit);

        var phases = cycle.Select((_, point) => Math.Tau * point / cycle.Length).ToArray();
        DataColumn[] columns =
            [DataColumn.OfSi("phase", Unit.Parse("deg"), phases), signal.Column(cycle), reference.Column(referenceCycle)];
        Chart Drawn(Series of, double[] mean) =>
            new(new Axis("phase", "deg"), of.Axis, new Trace("", phases, mean, TraceStyle.LineAndPoints));
        result.AddTable(new DataTable("cycle", request.Has(_reference) ? columns : columns[..2]));
        result.Figure = new Figure(
            "Mean cycle",
            request.Has(_reference) ? [Drawn(signal, cycle), Drawn(reference, referenceCycle)] : [Drawn(signal, cycle)]);

        double[] Mean(double[] record) => Cycles.PhaseAverage(record, timing, period, frequency, request.Count(_points));

        double Jitter(double[] record) => Math.Min(
            Math.PI,
            SpectrumMethod.AmplitudeMargin(new Spectrum(record, period), frequency) / Tone.Fit(
                record, period, frequency).Tone.Amplitude);
    }
}
