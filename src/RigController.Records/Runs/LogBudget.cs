using System.Globalization;
using System.Text;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Storage;

namespace RigController.Records.Runs;

/// <summary>How much of the disk the log between runs may take. It is kept in the log's folder as a number of bytes.</summary>
internal sealed class LogBudget(DataFolder data)
{
    public const long Usual = 500_000_000;
    public const long Smallest = 200_000;
    public const long Largest = 1_000_000_000_000;

    private static readonly (string Symbol, double Bytes)[] _units = [("kB", 1e3), ("MB", 1e6), ("GB", 1e9), ("B", 1), ("", 1)];

    public long Bytes => File.Exists(FilePath) && Numbers.TryParse(File.ReadAllText(FilePath), out var bytes)
        ? (long)Math.Clamp(bytes, Smallest, Largest)
        : Usual;

    private string FilePath => Path.Combine(data.LogFolder, "budget.txt");

    /// <param name="size">Such as <c>2 GB</c>.</param>
    public void Set(string size)
    {
        var (symbol, scale) = _units.First(unit => size.EndsWith(unit.Symbol, StringComparison.OrdinalIgnoreCase));
        if (!Numbers.TryParse(size.AsSpan(..^symbol.Length), out var number) || number * scale is < Smallest or > Largest)
        {
            throw new BadInputException(
                $"{Spelling.Quote(size)} is not a budget from {FileNames.Size(Smallest)} to {FileNames.Size(Largest)}. "
                + "Write it like 500MB or 1.5GB.");
        }

        var text = string.Create(CultureInfo.InvariantCulture, $"{number * scale:F0}\n");
        data.Disk.Replace(FilePath, Encoding.UTF8.GetBytes(text));
    }
}
