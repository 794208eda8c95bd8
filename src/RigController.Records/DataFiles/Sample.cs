using System.Text.RegularExpressions;
using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>The start of a file, from which its layout is worked out.</summary>
internal sealed partial class Sample
{
    private const int MostBytes = 1 << 16;
    private const int FewestLines = 20;
    private const int NarrowRow = 600;
    private const int MostLines = 5000;
    private const int LinesJudged = 40;

    private readonly List<(int Number, byte[] Bytes)> _lines = [];

    public Sample(TextFile file)
    {
        using var reader = file.Lines();
        var (bytes, numeric) = (0, 0);

        // Past a long preamble, go on until there are rows to judge by. A few of an image's wide rows are enough.
        bool IsEnough() =>
            numeric >= FewestLines ? bytes >= MostBytes || bytes > _lines.Count * NarrowRow : bytes >= 4 * Limits.LineBytes;
        while (_lines.Count < MostLines && !IsEnough() && reader.TryRead(out var line))
        {
            if (Math.Max(line.Count((byte)','), Math.Max(line.Count((byte)';'), line.Count((byte)'\t'))) > 2 * Limits.Columns)
            {
                throw TooWide(file.Path, reader.LineNumber);
            }

            if (!line.Trim(" \t"u8).IsEmpty)
            {
                _lines.Add((reader.LineNumber, line.ToArray()));
                bytes += line.Length;
                numeric += line.TrimStart(" \t,;\"+-"u8) is [>= (byte)'0' and <= (byte)'9', ..] ? 1 : 0;
            }
        }

        if (_lines.Count == 0)
        {
            throw new BadInputException($"{file.Path} is empty.");
        }
    }

    public IEnumerable<string> Texts => _lines.Select(line => TextFile.Decode(line.Bytes));

    public static BadInputException TooWide(string path, int line) =>
        new($"{path}, line {line}: there are more columns than the limit of {Limits.Columns}.");

    public List<SampleLine> Split(char separator) =>
        [.. _lines.Select(line => new SampleLine(line.Number, line.Bytes, separator)).Where(line => line.Width > 0)];

    /// <summary>The separator that makes the most of the last lines into numbers. Rarer marks win ties.</summary>
    public char FindSeparator()
    {
        if (Declared().Match(TextFile.Decode(_lines[0].Bytes)) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        var (best, bestScore) = (CellSplitter.NoSeparator, 0.0);
        foreach (var separator in "\t;|,")
        {
            var score = Score(separator);
            (best, bestScore) = score > bestScore * 1.5 ? (separator, score) : (best, bestScore);
        }

        // Words have spaces too, so blanks must explain nearly everything to beat a mark.
        var blanks = Score(' ');
        return blanks > bestScore + 0.1 && (blanks > 0.9 || bestScore < 0.1) && blanks > Score(CellSplitter.NoSeparator)
            ? ' '
            : best;
    }

    [GeneratedRegex("^\"?sep=([,;|\t])", RegexOptions.IgnoreCase)]
    private static partial Regex Declared();

    // The share of the digits that end up in values.
    private double Score(char separator)
    {
        var (inValues, all) = (0.0, 1e-9);
        var judged =
            _lines.Where(line => !SampleLine.IsRemark(line.Bytes)).TakeLast(_lines[^1].Bytes.Length > 1000 ? 3 : LinesJudged);
        foreach (var (number, bytes) in judged)
        {
            all += bytes.Count(character => char.IsAsciiDigit((char)character));
            if (separator == CellSplitter.NoSeparator || bytes.Contains((byte)separator)
                || (separator == ' ' && bytes.Contains((byte)'\t')))
            {
                var line = new SampleLine(number, bytes, separator);
                var splits = line.Width > 1 || separator is not (' ' or '\t');
                inValues += splits
                    ? line.Cells.Where((_, i) => line.Kinds[i] == CellKind.Value).Sum(c => c.Count(char.IsAsciiDigit))
                    : 0;
            }
        }

        return inValues / all;
    }
}
