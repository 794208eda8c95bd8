using RigController.Analysis.Drying;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Drying;

internal sealed class SaturationMethod() : Method(
    "saturation",
    "Water lost, and the change in saturation, from weighings of porous samples.",
    Reads.Table,
    _before, _after, _dry, _weighed, _porosity, _relativeDensity, _handling)
{
    private static readonly MethodOption _before = MethodOption.Column("before", "The mass before drying.").Or("before");

    private static readonly MethodOption _after = MethodOption.Column("after", "The mass after drying.").Or("after");

    private static readonly MethodOption _dry = MethodOption.Column("dry", "The oven-dry mass.").Or("dry");

    private static readonly MethodOption _weighed =
        MethodOption.Choice(
            "weighed",
            "Whether those before and after are of the whole sample or of its water alone.",
            "sample",
            "water").Or("sample");

    private static readonly MethodOption _porosity =
        MethodOption.Quantity("porosity", Measure.Number, "Pore volume over total volume, for saturation.").Positive();

    private static readonly MethodOption _relativeDensity =
        MethodOption.Quantity("relative-density", Measure.Number, "The solid's density over water's: 2.2 for PTFE.").Positive();

    private static readonly MethodOption _handling =
        MethodOption.Quantity("handling-loss", Dimension.Mass, "What a sample loses with no heat, which is not counted.")
            .Or("0 g");

    public override void Reduce(Request request, Result result)
    {
        var (before, after, dry) = (
            request.Column(_before, Dimension.Mass),
            request.Column(_after, Dimension.Mass),
            request.Column(_dry, Dimension.Mass).Values);
        var (table, handling) = (request.Source.Table, request.Uncertain(_handling));
        double[] Water(Readings weighings) =>
            request.Text(_weighed) == "water" ? weighings.Values : [.. weighings.Values.Zip(dry, (wet, solid) => wet - solid)];
        var (initial, final) = (Water(before), Array.ConvertAll(Water(after), water => water + handling.Value));
        if (Array.FindIndex([.. initial.Zip(final, Math.Min)], water => water < 0) is >= 0 and var row)
        {
            throw new BadInputException($"{table.Place(row)}: the sample weighs less than when dry. "
                + "If the masses are of the water alone, give --weighed water.");
        }

        double[] lost = [.. initial.Zip(final, (start, end) => start - end)];
        var weighing = Uncertain.Combine(before.Accuracy, after.Accuracy) / Math.Sqrt(lost.Length);
        var loss = Repeats.Of(lost).Mean;
        loss = loss with { Margin = Uncertain.Combine(Math.Max(loss.Margin, weighing), handling.Margin) };
        var saturates = request.Has(_porosity) || request.Has(_relativeDensity);
        var name = saturates ? "saturation" : "moisture";
        double[] Wetness(double[] water) => [.. water.Zip(dry, (mass, solid) =>
            saturates
                ? Moisture.Saturation(mass, solid, request.Number(_porosity), request.Number(_relativeDensity))
                : Moisture.WetBasis(mass, solid))];
        var (wetBefore, wetAfter) = (Wetness(initial), Wetness(final));
        double[] changes = [.. wetAfter.Zip(wetBefore, (end, start) => end - start)];
        var material = saturates
            ? Uncertain.Propagate(
                x => Moisture.Saturation(1, 1, x[0], x[1]), request.Uncertain(_porosity), request.Uncertain(_relativeDensity))
            : new(1, 0);
        result.Add(
            $"{name}_change",
            new Uncertain(changes.Average(), 0)
                .WithRelative(loss.Value == 0 ? 0 : loss.Margin / loss.Value, material.Margin / material.Value));
        result.Add($"{name}_before", Repeats.Of(wetBefore).Mean);
        result.Add($"{name}_after", Repeats.Of(wetAfter).Mean);
        result.Add("water_lost", loss, "g");
        result.Add("samples", lost.Length);
        if (saturates && wetBefore.Max() > 1.05)
        {
            result.Warn($"A saturation of {Numbers.Format(wetBefore.Max(), 3)} is more water than the pores can hold. "
                + "Check the porosity and the masses.");
        }

        result.AddTable(
            "samples",
            table,
            DataColumn.OfSi("water_lost", Unit.Parse("g"), lost),
            DataColumn.OfSi($"{name}_before", Unit.None, wetBefore),
            DataColumn.OfSi($"{name}_after", Unit.None, wetAfter),
            DataColumn.OfSi($"{name}_change", Unit.None, changes));
        var samples = Steps.Counting(lost.Length);
        result.Figure = new Figure("Drying", new Chart(
            new Axis("sample", ""),
            new Axis(saturates ? name : "moisture, wet basis", ""),
            new Trace("before", samples, wetBefore, TraceStyle.Points),
            new Trace("after", samples, wetAfter, TraceStyle.Points)));
    }
}
