using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Loading;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Records.DataFiles;
using RigController.Records.Runs;

namespace RigController.Records.Reduction.Sources;

/// <summary>Carries the accuracies in a run's own rig files through to its derived channels and recorded cells.</summary>
internal sealed class RunAccuracies(StoredRun run)
{
    private const double TypicalSeconds = 1;

    // A run stays readable even if its rig files no longer load; it then has no accuracies.
    private readonly RigModel? _rig = File.Exists(Path.Combine(run.Folder, RunFiles.Rig, Model.Yaml.RigFiles.RigFile))
        ? RigLoader.Load(run.ReadRigFiles(), new Findings())
        : null;

    /// <summary>
    /// A channel's 95 % limits of error, in SI and as a share, as far as they follow without data. What is worked out from
    /// one input alone inherits that input's share, and its absolute error too where the two measure the same thing.
    /// </summary>
    public static (double Absolute, double Relative) Of(RigModel rig, string channel) =>
        rig.Channels.FirstOrDefault(spec => spec.Name == channel) is { } found ? Of(rig, found.Signal) : default;

    /// <summary>A channel's column with its accuracy at a time that is typical of it.</summary>
    public DataColumn OfChannel(DataColumn column, double time) =>
        _rig?.Channels.FirstOrDefault(spec => spec.Name == column.Name) switch
        {
            null => column,
            FormulaSpec formula => With(column, Of(_rig, formula.Value, time)),
            var spec => With(column, Of(_rig, spec.Signal)),
        };

    public DataColumn OfCell(string table, DataColumn column, double time) =>
        _rig?.Steps.OfType<RecordStep>().SelectMany(step => step.Cells)
            .FirstOrDefault(cell => cell.Name == $"{table}.{column.Name}").Value is { } value
            ? With(column, Of(_rig, value, time))
            : column;

    private static DataColumn With(DataColumn column, (double Absolute, double Relative) limits) =>
        column with { Accuracy = limits.Absolute, RelativeAccuracy = limits.Relative };

    private static ChannelSpec? ChannelOf(RigModel rig, Signal signal) =>
        rig.Channels.FirstOrDefault(spec => spec.Signal == signal);

    private static Window? WindowOf(RigModel rig, Signal signal) =>
        rig.Scope.Windows.FirstOrDefault(window => window.Signal == signal);

    // What a signal stands for, if it is a formula or a level taken over a window.
    private static Expression? Behind(RigModel rig, Signal signal) => (ChannelOf(rig, signal) as FormulaSpec)?.Value
        ?? (WindowOf(rig, signal) is { Statistic: Statistic.Mean or Statistic.Lowest or Statistic.Highest } level ? level.Source
            : null);

    private static List<Signal> Leaves(RigModel rig, Expression expression) =>
        [.. expression.Signals.SelectMany(signal =>
            Behind(rig, signal) is { } inner ? Leaves(rig, inner) : [signal]).Distinct()];

    private static (double Absolute, double Relative) Of(RigModel rig, Signal signal) =>
        (ChannelOf(rig, signal), WindowOf(rig, signal)) switch
        {
            _ when Behind(rig, signal) is { } inner => Inherited(rig, inner),
            (InputSpec input, _) => (input.Accuracy, input.RelativeAccuracy),

            // A constant offset cancels in a flux, a slope or an amplitude; an error of gain does not.
            (HeatFluxSpec flux, _) => (0, Uncertain.Combine(Of(rig, flux.Surface).Relative, flux.RelativeAccuracy)),
            (_, { Statistic: not Statistic.Frequency } window) => (0, Inherited(rig, window.Source).Relative),
            _ => default,
        };

    private static (double Absolute, double Relative) Inherited(RigModel rig, Expression expression)
    {
        if (Leaves(rig, expression).FindAll(leaf => Of(rig, leaf) != default) is not [var only])
        {
            return default;
        }

        var (absolute, relative) = Of(rig, only);
        return (only.Measure.Dimension == expression.Measure.Dimension ? absolute : 0, relative);
    }

    private static bool IsOneSignal(RigModel rig, Expression expression) =>
        expression.AsSignal is { } signal && (Behind(rig, signal) is not { } inner || IsOneSignal(rig, inner));

    private static double Evaluate(RigModel rig, Expression expression, double[] slots)
    {
        foreach (var signal in expression.Signals)
        {
            slots[signal.Slot] = Behind(rig, signal) is { } inner ? Evaluate(rig, inner, slots) : slots[signal.Slot];
        }

        return expression.Evaluate(slots);
    }

    // A formula is differentiated at the values its inputs had. If those were not all logged, it only inherits.
    private (double Absolute, double Relative) Of(RigModel rig, Expression expression, double time)
    {
        var leaves = Leaves(rig, expression);
        if (IsOneSignal(rig, expression) || leaves.TrueForAll(leaf => Of(rig, leaf) == default))
        {
            return Inherited(rig, expression);
        }

        var (values, slots) = (leaves.ConvertAll(leaf => ValueAt(rig, leaf, time)), new double[rig.Scope.Slots.Count]);
        double Formula(double[] trial)
        {
            leaves.Zip(trial).ToList().ForEach(leaf => slots[leaf.First.Slot] = leaf.Second);
            return Evaluate(rig, expression, slots);
        }

        Uncertain Through(Func<Signal, double, double> margin) =>
            Uncertain.Propagate(Formula, [.. leaves.Zip(values, (leaf, value) => new Uncertain(value, margin(leaf, value)))]);
        if (values.Exists(double.IsNaN))
        {
            return Inherited(rig, expression);
        }

        var offsets = Through((leaf, _) => Of(rig, leaf).Absolute);
        var gains = Through((leaf, value) => Of(rig, leaf).Relative * Math.Abs(value - leaf.Unit.Offset));
        var share = gains.Margin / Math.Abs(gains.Value - expression.Unit.Offset);

        // Errors of gain stay a share of the result, unless that is a small difference between large readings.
        return !double.IsFinite(offsets.Margin + gains.Margin) ? Inherited(rig, expression)
            : share <= 2 * leaves.Sum(leaf => Of(rig, leaf).Relative) && !expression.Unit.IsTemperatureScale
                ? (offsets.Margin, share)
            : (offsets.Margin + gains.Margin, 0);
    }

    private double ValueAt(RigModel rig, Signal signal, double time)
    {
        if (ChannelOf(rig, signal) is { IsSwitch: false })
        {
            return run.Series(signal.Name, time - TypicalSeconds, time).Values.Where(double.IsFinite).DefaultIfEmpty(double.NaN)
                .Average();
        }

        var set =
            run.Events().TakeWhile(happening => happening.Time <= time).LastOrDefault(happening => happening.Name == signal.Name
            && happening.Kind is Control.Seams.EventKind.Value or Control.Seams.EventKind.Output
            or Control.Seams.EventKind.Input);
        return set.Name is null
            ? signal.Unit.ToSi(run.Header.Parameters.FirstOrDefault(given => given.Name == signal.Name)?.Value ?? double.NaN)
            : set.Text is null ? signal.Unit.ToSi(set.Number)
            : set.Text switch { "on" => 1, "off" => 0, _ => double.NaN };
    }
}
