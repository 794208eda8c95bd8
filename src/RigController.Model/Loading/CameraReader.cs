using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

internal static class CameraReader
{
    public static readonly Shape Shape = new(
        "a camera",
        "A thermal camera whose frames are stored with the run.",
        new Key("trigger", "The output that is on while it records.") { Required = true },
        new("width", "Pixels in a row.") { Required = true },
        new("height", "Rows.") { Required = true },
        new("rate", "Frames a second.") { Required = true },
        new("pixel_size", "The length on the target that one pixel spans.") { Required = true },
        new("range", "The temperatures it can see.", Form.Values));

    private const int LongestSide = 4096;
    private const double HighestRate = 1000;

    public static IEnumerable<CameraSpec> Read(RigDraft draft)
    {
        foreach (var (name, fields) in draft.Root.Named("cameras", Shape))
        {
            draft.ClaimName(name);
            var (width, height) = (fields.Integer("width", 1, LongestSide) ?? 1, fields.Integer("height", 1, LongestSide) ?? 1);
            var rate = InputReader.ReadRate(fields, HighestRate) ?? 1;
            var pixel = fields.Positive("pixel_size", Dimension.Length) ?? 1;
            var range = fields.Interval("range", Measure.Temperature) ?? Interval.Any;
            if (draft.FindSwitchOutput(fields.Scalar("trigger")) is { } trigger)
            {
                yield return new CameraSpec(name.Text, width, height, rate, trigger, pixel, range);
            }
        }
    }
}
