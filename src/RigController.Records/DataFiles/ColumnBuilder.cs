using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>Collects the cells of one column.</summary>
internal sealed class ColumnBuilder(Heading heading, NumberStyle style, int capacity)
{
    private readonly double[] _values = GC.AllocateUninitializedArray<double>(capacity);
    private string?[]? _texts;
    private Unit? _unitInCells;

    /// <summary>Takes a short decimal from the start of the text, and returns its length, or 0.</summary>
    public int TakeShort(int row, ReadOnlySpan<byte> text)
    {
        _texts?[row] = null;
        return style.TakeShort(text, out _values[row]);
    }

    public CellKind Set(int row, ReadOnlySpan<byte> cell)
    {
        if (style.TryParsePlain(cell, out _values[row]))
        {
            _texts?[row] = null;
            return CellKind.Value;
        }

        _values[row] = double.NaN;
        var text = cell.IsEmpty ? "" : CellSplitter.TextOf(cell);
        var kind = text.Length == 0 ? CellKind.Empty
            : Stamp.TryParse(text, out _) ? CellKind.Value
            : style.TryParse(text, out _values[row]) || TryWithUnit(text, out _values[row]) ? CellKind.Value
            : SampleLine.IsMissingMark(text) ? CellKind.Missing
            : CellKind.Text;
        if (kind == CellKind.Empty || !double.IsNaN(_values[row]))
        {
            _texts?[row] = null;
        }
        else
        {
            _texts ??= new string?[_values.Length];
            _texts[row] = row > 0 && _texts[row - 1] == text ? _texts[row - 1] : text;
        }

        return kind;
    }

    public DataColumn Build(int rows) => new(
        heading.Unit is null && _unitInCells is not null ? heading.WithUnit(_unitInCells.Symbol) : heading,
        rows == _values.Length ? _values : _values[..rows],
        _texts is not null && _texts.AsSpan(0, rows).ContainsAnyExcept((string?)null) ? _texts[..rows] : null);

    private bool TryWithUnit(string text, out double value)
    {
        if (style.TryParseWithUnit(text, out value, out var unit)
            && UnitSpelling.Agree(unit!, heading.Unit ?? (_unitInCells ??= unit!)))
        {
            return true;
        }

        value = double.NaN;
        return false;
    }
}
