using RigController.Analysis.Thermography;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Quench;

internal sealed class EmissivityMethod() : Method(
    "emissivity",
    "A surface's emissivity, from a camera's reading beside a thermocouple's.",
    Reads.Nothing,
    _reading, _thermocouple, _room, FilmOptions.Wavelength)
{
    private static readonly MethodOption _reading =
        MethodOption.Quantity("reading", Measure.Temperature, "What the camera reads with its emissivity set to 1.").Required();

    private static readonly MethodOption _thermocouple =
        MethodOption.Quantity("thermocouple", Measure.Temperature, "The surface's true temperature.").Required();

    private static readonly MethodOption _room =
        MethodOption.Quantity("room", Measure.Temperature, "The temperature of what the surface reflects.").Or("25 degC");

    public override void Reduce(Request request, Result result)
    {
        var black = new Emissivity(1, request.Number(_room), Wavelength: request.Number(FilmOptions.Wavelength));
        var found =
            Uncertain.Propagate(x => black.Matching(x[0], x[1]), request.Uncertain(_reading), request.Uncertain(_thermocouple));
        result.Add("emissivity", found);
        var (surface, hottest) = (black with { Value = found.Value }, request.Number(_thermocouple));
        double[] actual = [.. Enumerable.Range(0, 56).Select(step => double.Lerp(black.Reflected, hottest, step / 50.0))];
        double[] apparent = [.. actual.Select(surface.Apparent)];
        result.AddTable("emissivity", ("surface", "degC", actual), ("reading", "degC", apparent));
        result.Figure = new Figure("Emissivity", new Chart(
            new Axis("surface temperature", "degC"),
            new Axis("black-body reading", "degC"),
            new Trace("this surface", actual, apparent),
            new Trace("measured", [hottest], [request.Number(_reading)], TraceStyle.Points),
            new Trace("black body", actual, actual, TraceStyle.Dashed)));
    }
}
