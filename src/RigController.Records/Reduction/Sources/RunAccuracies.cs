using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Loading;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Runs;

namespace RigController.Records.Reduction.Sources;

/// <summary>The accuracies in the rig files that a run was made with.</summary>
internal sealed class RunAccuracies(StoredRun run)
{
    // A run stays readable even if its rig files no longer load; it then has no accuracies.
    private readonly RigModel? _rig = File.Exists(Path.Combine(run.Folder, RunFiles.Rig, Model.Yaml.RigFiles.RigFile))
        ? RigLoader.Load(run.ReadRigFiles(), new Findings())
        : null;

    /// <summary>
    /// A channel's 95 % limits of error, in SI and as a share. What is worked out from one input alone inherits that
    /// input's share, and its absolute error too where the two measure the same thing.
    /// </summary>
    public static (double Absolute, double Relative) Of(RigModel rig, string channel) =>
        rig.Channels.FirstOrDefault(spec => spec.Name == channel) switch
        {
            InputSpec input => (input.Accuracy, input.RelativeAccuracy),
            HeatFluxSpec flux => (0, Of(rig, flux.Surface.Name).Relative),
            FormulaSpec formula => Of(rig, formula.Value),
            _ => default,
        };

    public DataColumn OfChannel(DataColumn column) => With(column, _rig is null ? default : Of(_rig, column.Name));

    public DataColumn OfCell(string table, DataColumn column)
    {
        var cell = _rig?.Steps.OfType<RecordStep>().SelectMany(step => step.Cells).FirstOrDefault(cell => cell.Name == $"{table}.{column.Name}");
        return With(column, cell?.Value is { } value ? Of(_rig!, value) : default);
    }

    private static (double Absolute, double Relative) Of(RigModel rig, Expression expression)
    {
        if (expression.Signals.Where(signal => rig.Channels.Any(spec => spec.Name == signal.Name)).ToList() is not [var only])
        {
            return default;
        }

        var (absolute, relative) = Of(rig, only.Name);
        return (only.Measure.Dimension == expression.Measure.Dimension && only.Measure.Dimension != Dimension.None ? absolute : 0, relative);
    }

    private static DataColumn With(DataColumn column, (double Absolute, double Relative) limits) =>
        column with { Accuracy = limits.Absolute, RelativeAccuracy = limits.Relative };
}
