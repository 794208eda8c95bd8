using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>One column of a table.</summary>
/// <param name="Heading">Its name and unit.</param>
/// <param name="Values">In the heading's unit; NaN where a cell is empty, an overload or not a number.</param>
/// <param name="Texts">The cells that are not numbers, by row; null if there is none.</param>
internal sealed record DataColumn(Heading Heading, double[] Values, string?[]? Texts = null)
{
    public string Name => Heading.Name;

    public Unit? Unit => Heading.Unit;

    /// <summary>The instrument's accuracy in SI, as a 95 % half-width.</summary>
    public double Accuracy { get; init; }

    /// <summary>The same, as a share of the reading.</summary>
    public double RelativeAccuracy { get; init; }

    /// <summary>Whether it holds more words than numbers, going by its first cells that hold either.</summary>
    public bool IsText => Texts is not null && Enumerable.Range(0, Values.Length)
        .Select(row => Texts[row] is { } text ? (SampleLine.IsMissingMark(text) ? 0 : 1) : double.IsNaN(Values[row]) ? 0 : -1)
        .Where(vote => vote != 0).Take(200).Sum() > 0;

    /// <summary>A column of labels.</summary>
    public static DataColumn OfText(string name, IEnumerable<string?> texts)
    {
        var cells = texts.ToArray();
        return new DataColumn(new Heading(name, name), [.. cells.Select(_ => double.NaN)], cells);
    }

    /// <summary>SI values, to be shown in a unit.</summary>
    public static DataColumn OfSi(string name, Unit unit, double[] values) =>
        new(Heading.Of(name, unit), unit is { Scale: 1, Offset: 0 } ? values : Array.ConvertAll(values, unit.FromSi));

    /// <summary>A cell as text, whatever it holds.</summary>
    public string TextAt(int row) => Texts?[row] ?? (double.IsNaN(Values[row]) ? "" : Numbers.Format(Values[row], digits: 15));

    public DataColumn Only(int[] rows) => this with
    {
        Values = Array.ConvertAll(rows, row => Values[row]),
        Texts = Texts is null ? null : Array.ConvertAll(rows, row => Texts[row]),
    };
}
