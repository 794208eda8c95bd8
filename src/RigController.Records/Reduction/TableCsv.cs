using RigController.Records.DataFiles;
using RigController.Records.Export;

namespace RigController.Records.Reduction;

/// <summary>
/// Writes a method's table as CSV: UTF-8, decimal points, <c>name [unit]</c>, and an empty cell for no number.
/// </summary>
internal static class TableCsv
{
    /// <summary>The file appears whole or not at all.</summary>
    public static void Save(DataTable table, string path)
    {
        // A device or a link, such as /dev/stdout, must be written through and never replaced.
        var direct = path.StartsWith("/dev/", StringComparison.Ordinal) || new FileInfo(path).LinkTarget is not null;
        var draft = direct ? path : $"{path}.{Environment.ProcessId}.part";
        try
        {
            Write(table, new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
            if (!direct)
            {
                File.Move(draft, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!direct && File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new IOException($"{path} cannot be written: {error.Message.Replace(draft, path)}", error);
        }
    }

    public static byte[] ToBytes(DataTable table)
    {
        using var stream = new MemoryStream();
        Write(table, stream);
        return stream.ToArray();
    }

    private static void Write(DataTable table, Stream stream)
    {
        using var csv = new CsvWriter(stream);
        csv.Row(
            table.Columns.Select(column =>
                column.Name + (column.Heading.UnitText is "" ? "" : $" [{column.Heading.UnitText}]")));
        var columns =
            table.Columns.Select(column => (column, isWords: column.IsText || !column.Values.Any(double.IsFinite))).ToArray();
        for (var row = 0; row < table.Rows; row++)
        {
            foreach (var (column, isWords) in columns)
            {
                if (column.Texts?[row] is { } text && (isWords || !SampleLine.IsMissingMark(text)))
                {
                    csv.Text(text);
                }
                else
                {
                    // Unix times need the last three digits; elsewhere they would only show rounding errors.
                    csv.Number(column.Values[row], digits: Math.Abs(column.Values[row]) < 1e8 ? 12 : 15);
                }
            }

            csv.EndRow();
        }
    }
}
