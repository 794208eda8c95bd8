using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Wiring;
using RigController.Twin.Files;

namespace RigController.Twin.Faults;

/// <summary>Every fault that a rig and its twin can have.</summary>
internal static class FaultCatalogue
{
    /// <summary>All but forced readings, each at time zero.</summary>
    public static IEnumerable<Fault> Of(TwinSpec twin) =>
    [
        .. twin.Rig.Inputs.SelectMany(OfInput),
        .. twin.Rig.Outputs.SelectMany(OfOutput),
        .. twin.Parts.SelectMany((part, index) => part.Faults.Select(
            fault => Named(FaultKind.Part, part.Name, index, fault.Word, fault.Phrase) with { OfPart = fault })),
        .. twin.Mishaps.Select((mishap, index) => new Fault(
            FaultKind.Mishap, mishap.Signal.Name, index, mishap.Signal.Name, mishap.Description.TrimEnd('.'))),
        .. Connections(twin.Rig).SelectMany(LinksOf).Distinct()
            .Select(link => Named(FaultKind.Hung, link, -1, "hung", "stops answering")),
        new(FaultKind.Stop, "stop", -1, "stop", "STOP is pressed"),
        new(FaultKind.Dead, "controller", -1, "controller:dead", "the controller dies with its pins as they were"),
        new(FaultKind.PowerLoss, "controller", -1, "controller:power_loss", "the controller loses power"),
    ];

    public static Fault Forced(InputSpec input, double value)
    {
        var unit = input.Signal.Unit;
        var spelt = input.IsSwitch ? (value != 0 ? "true" : "false") : Numbers.Format(unit.FromSi(value), 12) + unit.Symbol;
        var description = $"{input.Name} reads {input.Signal.Format(value)}, whatever the truth";
        return new(FaultKind.Forced, input.Name, input.Signal.Index, $"{input.Name}={spelt}", description) { Value = value };
    }

    public static IEnumerable<Connection> Connections(RigModel rig) =>
        rig.Inputs.Select(input => input.Connection).Concat(rig.Outputs.Select(output => output.Connection));

    /// <summary>The device that a connection goes through, then its bus if it has one.</summary>
    public static string[] LinksOf(Connection connection) => connection.Device switch
    {
        null => [],
        { Bus: { } bus } device => [device.Name, bus.ToString()],
        var device => [device.Name],
    };

    private static IEnumerable<Fault> OfInput(InputSpec input)
    {
        var (name, index) = (input.Name, input.Signal.Index);
        yield return Named(FaultKind.Open, name, index, "open", "has a broken wire");
        yield return Named(FaultKind.Stuck, name, index, "stuck", "sticks at its reading");
        yield return Named(FaultKind.Detached, name, index, "detached", "comes off what it measures");
        yield return Named(FaultKind.Dropout, name, index, "dropout", "delivers no samples");
        if (!input.IsSwitch)
        {
            yield return Named(FaultKind.Short, name, index, "short", "is shorted to ground");
            yield return Named(FaultKind.Loose, name, index, "loose", "works loose and reads half-way to detached");
        }
    }

    private static Fault[] OfOutput(OutputSpec output) =>
    [
        Named(FaultKind.StuckOn, output.Name, output.Index, "stuck_on", "sticks on"),
        Named(
            FaultKind.StuckOff,
            output.Name,
            output.Index,
            "stuck_off",
            output.Mode == OutputMode.Drive ? "stalls" : "sticks off"),
    ];

    private static Fault Named(FaultKind kind, string target, int index, string word, string phrase) =>
        new(kind, target, index, $"{target}:{word}", $"{target} {phrase}");
}
