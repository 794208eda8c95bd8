namespace RigController.Records.DataFiles;

/// <summary>Where a file's rows are, and what its columns are called.</summary>
internal sealed record TableLayout
{
    public required char Separator { get; init; }

    public required int FirstDataLine { get; init; }

    /// <summary>The columns that hold numbers or times in a usual row.</summary>
    public required int[] ValueColumns { get; init; }

    /// <summary>One for each column; null for a column that holds settings instead of data.</summary>
    public required Heading?[] Headings { get; init; }

    /// <summary>The lines above the data.</summary>
    public required IReadOnlyList<SampleLine> Preamble { get; init; }

    /// <summary>The rows of data in the sample.</summary>
    public required IReadOnlyList<SampleLine> Rows { get; init; }

    /// <summary>Zero if the file has no headings.</summary>
    public int HeadingLine { get; init; }

    /// <summary>The instrument's format, if it is one that has rules of its own.</summary>
    public string? Format { get; init; }

    /// <summary>Whether blocks of settings, each line starting with a word, may come between the rows.</summary>
    public bool HasSegments { get; init; }

    /// <summary>The time between rows in s, if the file states it.</summary>
    public double? StatedPeriod { get; init; }

    public string? Warning { get; init; }
}
