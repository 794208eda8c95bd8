using RigController.Control.Seams;
using RigController.Model.Loading;
using RigController.Model.Rigs;
using RigController.Model.Yaml;

namespace RigController.Hardware.Tests.Chips;

/// <summary>
/// A twin alone cannot show a signal that its converter would clip, or a reading that its chip would give too late.
/// </summary>
public class ShippedRigTests
{
    public static TheoryData<string> Rigs =>
        [.. Directory.GetDirectories(Places.InRepository("firmware-config")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Rigs))]
    public void Every_input_reads_through_its_chip_as_the_rig_starts_up(string name)
    {
        var rig = Load(name);
        using var run =
            new EmulatedRun(rig, rig.Procedures.MaxBy(p => p.Name == "start-up")!.Name, throughChips: true).Until(20);
        Assert.Null(run.Engine.TripCause);
        Assert.Empty(Faulty(run));
        Assert.All(rig.Inputs, input => Assert.False(double.IsNaN(run.Engine.Values[input.Signal.Slot]), input.Name));
    }

    // Hours of simulated time: run it with `-explicit only`.
    [Theory(Explicit = true)]
    [MemberData(nameof(Rigs))]
    public void Every_procedure_ends_through_the_chips_as_on_the_bare_twin(string name)
    {
        var rig = Load(name);
        Assert.All(rig.Procedures, procedure =>
        {
            using var bare = new EmulatedRun(rig, procedure.Name, throughChips: false).Until();
            using var emulated = new EmulatedRun(rig, procedure.Name, throughChips: true).Until();
            static string End(EmulatedRun run) => $"{run.Engine.RunStatus.Outcome} {run.Engine.RunStatus.Cause}";
            var added = Faulty(emulated).Except(Faulty(bare)).ToList();
            Assert.True(
                End(bare) == End(emulated) && added.Count == 0,
                $"{procedure.Name}: {End(bare)}, but {End(emulated)} through the chips. Faulty: {string.Join(", ", added)}");
        });
    }

    private static RigModel Load(string name) => RigLoader.Load(RigFiles.Read(Places.InRepository($"firmware-config/{name}")));

    private static IEnumerable<string> Faulty(EmulatedRun run) => run.Events
        .Where(e => e is { Kind: EventKind.Gap } or { Kind: EventKind.Input, Text: not ("on" or "off" or "valid") })
        .Select(e => e.Name);
}
