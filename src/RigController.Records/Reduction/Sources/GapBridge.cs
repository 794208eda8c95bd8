using RigController.Analysis;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;

namespace RigController.Records.Reduction.Sources;

/// <summary>Fills short runs of missing values with straight lines, and refuses longer ones.</summary>
internal static class GapBridge
{
    /// <summary>Returns how many values it filled. At either end of the record the nearest value is held.</summary>
    public static int Fill(double[] times, double[] values, int toleratedRows, double longest, Func<int, string> describe)
    {
        var filled = 0;
        for (var first = Array.FindIndex(values, double.IsNaN); first >= 0; first = Array.FindIndex(values, first, double.IsNaN))
        {
            var next = Array.FindIndex(values, first, double.IsFinite);
            var count = (next < 0 ? values.Length : next) - first;
            var (before, after) = (first > 0 ? first - 1 : next, next < 0 ? first - 1 : next);
            var span = times[next < 0 ? ^1 : next] - times[Math.Max(0, first - 1)];
            if (count == values.Length)
            {
                throw new BadInputException($"{describe(first)} It has no valid value at all.");
            }

            if (count > toleratedRows && span > longest * (1 + 1e-9))
            {
                throw new BadInputException(
                    $"{describe(first)} That leaves a gap of {Numbers.Format(span)} s at {Numbers.Format(times[first])} s. "
                    + $"Keep clear of it with --from or --to, "
                    + $"or interpolate across it with --bridge {Numbers.Format(span * 1.01, 3)}s.");
            }

            for (var row = first; row < first + count; row++)
            {
                values[row] = before == after ? values[before]
                    : Interpolation.At([times[before], times[after]], [values[before], values[after]], times[row]);
            }

            filled += count;
        }

        return filled;
    }

    /// <summary>Says where a value is missing, and what stands in its place.</summary>
    public static string Describe(DataTable table, DataColumn column, int row) =>
        $"{table.Place(row)}: {Spelling.Quote(column.Name)} "
        + (column.Texts?[row] is { } text ? $"holds {Spelling.Quote(text)}, which is not a number."
            : table.Lines is null ? "is invalid."
            : "is missing: the cell is empty, NaN or an overload.");
}
