using System.Globalization;
using System.Text;
using RigController.Records.DataFiles;

namespace RigController.Records.Reduction;

/// <summary>Writes a method's table as CSV: UTF-8, decimal points, <c>name [unit]</c>, and an empty cell for no number.</summary>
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
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 1 << 16))
            {
                Write(table, stream);
            }

            if (!direct)
            {
                File.Move(draft, path, overwrite: true);
            }
        }
        catch (IOException) when (!direct && File.Exists(draft))
        {
            File.Delete(draft);
            throw;
        }
    }

    private static void Write(DataTable table, Stream stream)
    {
        var headings = table.Columns.Select(column => Quoted(column.Name + (column.Heading.UnitText is "" ? "" : $" [{column.Heading.UnitText}]")));
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', headings) + "\n"));
        var columns = table.Columns.ToArray();
        Span<byte> number = stackalloc byte[32];
        for (var row = 0; row < table.Rows; row++)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                if (double.IsFinite(columns[i].Values[row]))
                {
                    (columns[i].Values[row] + 0.0).TryFormat(number, out var length, "G15", CultureInfo.InvariantCulture);
                    stream.Write(number[..length]);
                }
                else if (columns[i].Texts?[row] is { } text && !SampleLine.IsMissingMark(text))
                {
                    stream.Write(Encoding.UTF8.GetBytes(Quoted(text)));
                }

                stream.WriteByte(i == columns.Length - 1 ? (byte)'\n' : (byte)',');
            }
        }
    }

    // A spreadsheet would run text that starts like a formula.
    private static string Quoted(string text)
    {
        var inert = text is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(",\"\r\n") ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}
