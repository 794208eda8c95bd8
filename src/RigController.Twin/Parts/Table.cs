using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Twin.Parts;

/// <summary>
/// Measured operating points, blended by inverse distance (Shepard, 1968): exact at each row, never beyond their range.
/// </summary>
internal sealed class Table : Part
{
    private static readonly Shape _conditionShape = new(
        "a table's condition",
        "A column by which rows are chosen.",
        new Key("value", "What it is now: an expression.") { Required = true },
        new("unit", "The column's unit. Default: a plain number."),
        new("near", "A difference that counts as much as the other conditions' 'near'.") { Required = true });

    public static readonly PartKind Kind = new(
        "table",
        "Measured operating points. Gives NAME.COLUMN for every column: a row's own values at its conditions, "
        + "and elsewhere a blend in which the nearest rows count most.",
        reader => [new Table(reader)],
        new("by", "The first columns: the conditions of each row.", Form.Named, _conditionShape) { Required = true },
        new("gives", "The other columns, each with its unit.", Form.Pairs) { Required = true },
        new("rows", "Each row's numbers, with spaces between them.", Form.Values) { Required = true });

    // Keeps the weight of a row finite at its own conditions.
    private const double Touching = 1e-12;

    private readonly Condition[] _conditions;
    private readonly int[] _slots;
    private readonly Cells _cells;
    private double[] _now = [];

    private Table(PartReader reader)
        : base(reader)
    {
        List<(string Name, Unit Unit)> columns = [];
        List<Condition> conditions = [];
        foreach (var (name, fields) in reader.Fields.Named("by", _conditionShape))
        {
            var unit = fields.Unit("unit") ?? Unit.None;
            var measure = Measure.Of(unit);
            columns.Add((name.Text, unit));
            conditions.Add(
                new(reader.Term("value", measure, section: fields), fields.Positive("near", measure.Difference) ?? 1));
        }

        columns.AddRange(reader.Fields.Named("gives").Select(column => (column.Name.Text, UnitOf(column.Value, reader.Fields))));
        _conditions = [.. conditions];
        _slots = [.. columns.Select(column => reader.Value(column.Name, Measure.Of(column.Unit)))];
        _cells = reader.Once(() => ReadRows(reader.Fields, [.. columns.Select(column => column.Unit)]))!;
    }

    public override void Start(double[] values)
    {
        _now = [.. _conditions.Select(_ => double.NaN)];
        foreach (var (column, slot) in _slots.Index())
        {
            values[slot] = _cells.Rows[0][column];
        }
    }

    public override void Advance(double[] values, double dt)
    {
        if (!ConditionsChanged(values))
        {
            return;
        }

        var total = 0.0;
        foreach (var row in _cells.Rows)
        {
            var weight = WeightOf(row);
            total += weight;
            for (var column = 0; column < _slots.Length; column++)
            {
                ref var mean = ref values[_slots[column]];
                mean = weight == total ? row[column] : mean + ((row[column] - mean) * weight / total);
            }
        }
    }

    private static Unit UnitOf(Node node, Fields fields)
    {
        var text = (node as Scalar)?.Text ?? "";
        if (Unit.TryParse(text, out var unit))
        {
            return unit;
        }

        fields.Findings.Error(node.Place, $"Unknown unit {Spelling.Quote(text)}.", Unit.Suggest(text));
        return Unit.None;
    }

    private static Cells ReadRows(Fields fields, Unit[] units)
    {
        if (fields.Has("rows") && fields.Items("rows").Count == 0)
        {
            fields.Error("rows", "The table has no rows.", "Add one.");
        }

        return new([.. fields.Scalars("rows").Select(row => ReadRow(row, units, fields.Findings))]);
    }

    private static double[] ReadRow(Scalar row, Unit[] units, Findings findings)
    {
        var words = row.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length != units.Length)
        {
            findings.Error(row.Place, $"This row has {words.Length} numbers for {units.Length} columns.", "Give one for each.");
        }
        else if (Array.Find(words, word => !Numbers.TryParse(word, out _)) is { } wrong)
        {
            findings.Error(row.Place, $"{Spelling.Quote(wrong)} is not a number.", "Use a decimal point, and no unit.");
        }

        return [.. words.Zip(units, (word, unit) => Numbers.TryParse(word, out var number) ? unit.ToSi(number) : 0)];
    }

    private bool ConditionsChanged(double[] values)
    {
        var changed = false;
        for (var i = 0; i < _now.Length; i++)
        {
            var value = _conditions[i].Value.Evaluate(values);
            changed |= value != _now[i];
            _now[i] = value;
        }

        return changed;
    }

    // The fourth power of distance: with the usual square, many far rows would outweigh the few near ones.
    private double WeightOf(double[] row)
    {
        var squared = Touching;
        for (var i = 0; i < _now.Length; i++)
        {
            var distance = (row[i] - _now[i]) / _conditions[i].Near;
            squared += distance * distance;
        }

        return 1 / (squared * squared);
    }

    private sealed record Condition(Term Value, double Near) : Files.IImmutable;

    private sealed record Cells(double[][] Rows) : Files.IImmutable;
}
