using RigController.Analysis;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction;

/// <summary>What a method found.</summary>
internal sealed class Result
{
    private readonly List<NamedValue> _values = [];
    private readonly List<DataTable> _tables = [];
    private readonly List<string> _warnings = [];

    /// <summary>The headline comes first.</summary>
    public IReadOnlyList<NamedValue> Values => _values;

    /// <summary>The first goes to <c>--out F</c>, and any other beside it as <c>F-name</c>.</summary>
    public IReadOnlyList<DataTable> Tables => _tables;

    public IReadOnlyList<string> Warnings => _warnings;

    public Figure? Figure { get; set; }

    /// <summary>Whether the data came from a twin.</summary>
    public bool IsSimulated { get; set; }

    /// <param name="name">In lower case with underscores, without the unit.</param>
    /// <param name="si">The value in SI. It must be a number.</param>
    /// <param name="unit">The unit to give it in.</param>
    public void Add(string name, double si, string unit = "") => Add(name, new Uncertain(si, 0), unit);

    /// <summary>A margin of zero means that none is known.</summary>
    public void Add(string name, Uncertain si, string unit = "") =>
        Add(name, si, Unit.Parse(unit), string.Join(
            '_',
            unit.Replace("%", "percent").Split(['/', '*', '(', ')', ' ', '^'], StringSplitOptions.RemoveEmptyEntries)
                .Prepend(name)));

    /// <summary>A value in whatever unit the data had. Its JSON field is the bare name.</summary>
    public void AddInUnitOfData(string name, Uncertain si, Unit unit) => Add(name, si, unit, name);

    /// <summary>Columns as (name, unit to write it in, values in SI).</summary>
    public void AddTable(string name, params (string Name, string Unit, double[] Si)[] columns) =>
        AddTable(
            new DataTable(
                name, [.. columns.Select(column => DataColumn.OfSi(column.Name, Unit.Parse(column.Unit), column.Si))]));

    public void AddTable(string name, double[] times, DataColumn column) =>
        AddTable(new DataTable(name, [DataColumn.OfSi("time", Unit.Si(Dimension.Time), times), column]));

    /// <summary>The input's columns and some more. One of the input's that has a new one's name gives the name up.</summary>
    public void AddTable(string name, DataTable input, params DataColumn[] added) => AddTable(new DataTable(name,
    [
        .. input.Columns.Select(column => added.Any(other => other.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase))
            ? column with { Heading = column.Heading with { Name = $"input_{column.Name}" } }
            : column),
        .. added,
    ]));

    public void AddTable(DataTable table) => _tables.Add(table);

    public void Warn(string warning)
    {
        if (!_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    private void Add(string name, Uncertain si, Unit unit, string key)
    {
        Require.That(double.IsFinite(si.Value), $"These data and options give no number for {name}.");
        var margin = si.Margin > 0 && double.IsFinite(si.Margin) ? si.Margin / unit.Scale : double.NaN;
        _values.Add(new NamedValue(name, key, unit.FromSi(si.Value), unit.Symbol, margin));
    }
}

/// <param name="Name">Such as <c>mean_flux</c>.</param>
/// <param name="Key">Its JSON field, such as <c>mean_flux_W_m2</c>.</param>
/// <param name="Value">In <paramref name="Unit"/>.</param>
/// <param name="Unit">Empty for a plain number.</param>
/// <param name="Margin">The half-width of its 95 % interval in the same unit; NaN if none is known.</param>
internal sealed record NamedValue(string Name, string Key, double Value, string Unit, double Margin)
{
    public Runs.ResultValue Stored => new(Name, Value, Unit, double.IsNaN(Margin) ? null : Margin);
}
