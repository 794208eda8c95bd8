using RigController.Analysis;
using RigController.Analysis.Signals;
using RigController.Model.Units;

namespace RigController.Records.Reduction.Signals;

/// <summary>The filters that a method may apply to its signal first. None of them shifts it in time.</summary>
internal static class Filtering
{
    private static readonly MethodOption _despike =
        MethodOption.Quantity("despike", Measure.Number, "Replace samples this many standard deviations from their neighbours; "
            + "4 is usual.").Positive();

    private static readonly MethodOption _notch =
        MethodOption.Quantity("notch", Dimension.Frequency, "Remove mains hum of this frequency.").Positive();

    private static readonly MethodOption _lowPass =
        MethodOption.Quantity("low-pass", Dimension.Frequency, "Low-pass filter with this cut-off.").Positive();

    private static readonly MethodOption _average =
        MethodOption.Quantity("moving-average", Measure.Time, "Average over this long a window.").Positive();

    /// <summary>In the order they are applied.</summary>
    public static MethodOption[] Options => [_despike, _notch, _lowPass, _average];

    public static Series Apply(Request request, Result result, Series series)
    {
        var values = series.Values;
        if (request.OptionalNumber(_despike) is { } deviations)
        {
            (values, var replaced) = Filters.RejectSpikes(values, deviations: deviations);
            if (replaced > 0)
            {
                result.Warn($"{replaced} of the {values.Length} samples of {series.Name} were taken for spikes and replaced.");
            }
        }

        if (!request.Has(_notch) && !request.Has(_lowPass) && !request.Has(_average))
        {
            return series with { Values = values };
        }

        (values, var period) = Sampling.Evenly(series.Times, values);
        values = request.OptionalNumber(_notch) is { } hum ? Filters.Notch(values, period, hum) : values;
        values = request.OptionalNumber(_lowPass) is { } cutoff
            ? Filters.LowPass(values, period, cutoff, Order(period, cutoff, values.Length))
            : values;
        values = request.OptionalNumber(_average) is { } window
            ? Filters.MovingAverage(values, (int)Math.Clamp(Math.Round(window / period), 1, 1e9))
            : values;
        return series with
        {
            Values = Sampling.IsEven(series.Times, tolerance: 0.01) ? values : Resampled(series, values, period),
        };
    }

    // Order 100 cannot resolve a cut-off below about a sixtieth of the sampling rate, so a lower one gets a longer filter.
    private static int Order(double period, double cutoff, int samples) =>
        (int)Math.Max(100, 2 * Math.Ceiling(Math.Min(1 / (cutoff * period), samples / 2.0)));

    private static double[] Resampled(Series series, double[] even, double period) =>
        (series with { Times = [.. even.Select((_, row) => series.Times[0] + (row * period))], Values = even }).At(series.Times);
}
