using RigController.Analysis;
using RigController.Analysis.Exchanger;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Exchanger;

internal sealed class ModesMethod() : Method(
    "modes",
    "The acoustic modes of a pipe whose gas cools along it, with their pressure nodes.",
    Reads.Table | Reads.Series,
    [.. TubeProfile.Options, _length, _inlet, _profile, _count])
{
    private static readonly MethodOption _length =
        MethodOption.Quantity("length", Dimension.Length, "The pipe's acoustic length. Its far end is open.")
            .Positive().Required();

    private static readonly MethodOption _inlet =
        MethodOption.Choice("inlet", "The end at position 0.", "closed", "open").Or("closed");

    private static readonly MethodOption _profile = MethodOption.Choice(
        "profile", "linear joins the readings and holds the ends; the others pass through the first and last.", "linear",
        "exponential", "sine")
        .Or("linear");

    private static readonly MethodOption _count = MethodOption.Count("modes", "How many modes to find.").Or("4");

    public override void Reduce(Request request, Result result)
    {
        var (gas, length) = (TubeProfile.OfGas(request), request.Uncertain(_length));
        List<AcousticMode> Modes(double metres, double[] kelvin) =>
            new AcousticPipe(metres, Shape(request.Text(_profile), gas.Positions, kelvin), request.Text(_inlet) == "open")
                .Modes(request.Count(_count));
        var modes = Modes(length.Value, gas.Kelvin);

        // Every mode's frequency moves by nearly the same share as the highest one's.
        var highest = Uncertain.Propagate(x => Modes(x[0], x[1..])[^1].Frequency, [length, .. gas.Readings]);
        foreach (var (index, mode) in modes.Index())
        {
            result.Add($"mode_{index + 1}", new Uncertain(mode.Frequency, 0).WithRelative(highest.Margin / highest.Value), "Hz");
        }

        foreach (var (index, mode) in modes.Index())
        {
            foreach (var (order, node) in mode.Nodes.Index())
            {
                result.Add($"mode_{index + 1}_node_{order + 1}", node, "m");
            }
        }

        var x = modes[0].Positions;
        double[] temperatures = [.. x.Select(Shape(request.Text(_profile), gas.Positions, gas.Kelvin))];
        result.AddTable("modes",
        [
            ("x", "m", x),
            ("temperature", "degC", temperatures),
            .. modes.Select((mode, i) => ($"pressure_{i + 1}", "", mode.Pressure)),
            .. modes.Select((mode, i) => ($"velocity_{i + 1}", "m/(s*kPa)", mode.Velocity)),
        ]);
        var position = new Axis("position", "m");
        result.Figure = new Figure(
            "Acoustic modes",
            new Chart(position, new Axis("relative pressure amplitude", ""),
                [.. modes.Select(mode => new Trace($"{Numbers.Format(mode.Frequency, 4)} Hz", x, mode.Pressure))]),
            new Chart(position, new Axis("gas temperature", "degC"),
                new Trace("profile", x, temperatures), new Trace("readings", gas.Positions, gas.Kelvin, TraceStyle.Points)));
    }

    private static Func<double, double> Shape(string profile, double[] positions, double[] kelvin)
    {
        double Along(double x) => (x - positions[0]) / (positions[^1] - positions[0]);
        return profile switch
        {
            "exponential" => x => kelvin[0] * Math.Pow(kelvin[^1] / kelvin[0], Along(x)),
            "sine" => x => double.Lerp(kelvin[0], kelvin[^1], Math.Sin(Math.PI / 2 * Along(x))),
            _ => x => Interpolation.At(positions, kelvin, Math.Clamp(x, positions[0], positions[^1])),
        };
    }
}
