using RigController.Records.Runs;

namespace RigController.Records.Reports;

/// <summary>A channel thinned for drawing as it streams past: each slice of time keeps its lowest and highest sample.</summary>
internal sealed class Envelope
{
    private const int Slices = 800;

    private readonly List<double> _times = [];
    private readonly List<double> _values = [];
    private (double Time, double Value) _low = (0, double.NaN);
    private (double Time, double Value) _high;

    /// <summary>Times and SI values. NaN stands where samples were invalid or not logged.</summary>
    public static (double[] Times, double[] Values) Of(IEnumerable<SampleBlock> blocks, double from, double to)
    {
        var envelope = new Envelope();
        var width = Math.Max(to - from, 1e-9) / Slices;
        var sliceEnd = from;
        var broken = false;
        var next = 0L;
        foreach (var block in blocks.TakeWhile(block => block.TimeAt(0) <= to))
        {
            var values = block.Values.Span;
            broken |= block.FirstIndex != next;
            next = block.FirstIndex + values.Length;
            for (var i = block.TimeAt(values.Length) < from ? values.Length : 0; i < values.Length; i++)
            {
                var time = block.TimeAt(i);
                if (!double.IsFinite(values[i]) || time < from || time > to)
                {
                    broken = true;
                    continue;
                }

                if (time >= sliceEnd)
                {
                    envelope.EndSlice(broken);
                    (sliceEnd, broken) = (time + width, false);
                }

                envelope.Take(time, values[i]);
            }
        }

        envelope.EndSlice(broken: false);
        return ([.. envelope._times], [.. envelope._values]);
    }

    private void Take(double time, double value)
    {
        _high = double.IsNaN(_low.Value) || value > _high.Value ? (time, value) : _high;
        _low = double.IsNaN(_low.Value) || value < _low.Value ? (time, value) : _low;
    }

    private void EndSlice(bool broken)
    {
        if (double.IsNaN(_low.Value))
        {
            return;
        }

        foreach (var (time, value) in new[] { _low, _high }.Distinct().Order())
        {
            _times.Add(time);
            _values.Add(value);
        }

        if (broken)
        {
            _times.Add(_times[^1]);
            _values.Add(double.NaN);
        }

        _low = (0, double.NaN);
    }
}
