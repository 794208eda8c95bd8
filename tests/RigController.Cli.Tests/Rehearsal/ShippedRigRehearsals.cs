using System.Diagnostics;
using RigController.Cli.Commands;
using RigController.Cli.Rehearsal;
using RigController.Twin.Files;
using RigController.Twin.Rehearsal;

namespace RigController.Cli.Tests.Rehearsal;

/// <summary>Slow checks, which only <c>tests/rehearse</c> runs.</summary>
public class ShippedRigRehearsals
{
    private const int SampleSize = 12;

    private static IEnumerable<string> Chosen => Environment.GetEnvironmentVariable("REHEARSE_RIGS") is { Length: > 0 } names
        ? names.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        : RigSource.ShippedNames;

    public static TheoryData<string> Rigs => [.. Chosen];

    [Theory(Explicit = true)]
    [MemberData(nameof(Rigs))]
    public void A_seeded_sample_is_clean(string name) => AssertClean(Load(name), new() { Sample = SampleSize, Seed = 1 });

    [Theory(Explicit = true)]
    [MemberData(nameof(Rigs))]
    public void Every_case_is_clean_and_every_tripping_interlock_shows_in_the_table(string name)
    {
        var twin = Load(name);
        var cases = AssertClean(twin, new()).SelectMany(result => result.Cases).ToList();
        Assert.All(twin.Rig.Interlocks.Where(interlock => !interlock.WarnsOnly), interlock =>
        {
            var row = cases.Find(one => one.Verdict?.Trips.Contains(interlock.Name) == true);
            Assert.True(row is not null, $"No case trips '{interlock.Name}', so removing it would not change the table.");

            var without =
                twin with { Rig = twin.Rig with { Interlocks = [.. twin.Rig.Interlocks.Where(other => other != interlock)] } };

            // A reading forced past the interlock's own limit is no longer tried at all, so its row goes.
            var only = SingleFaults.Of(without).Exists(fault => fault.Name == row.Name) ? row.Name : row.Faults[0].Target;
            var after = Rehearse(without, row.Procedure, new() { Only = [only] }).Cases;
            var same = after.FirstOrDefault(one => one.Name == row.Name && one.Moment.Key == row.Moment.Key);
            Assert.NotEqual(row.DetectedBy, same?.DetectedBy);
        });
    }

    private static TwinSpec Load(string name) => TwinFiles.Load(RigSource.Load(name));

    private static List<ProcedureResult> AssertClean(TwinSpec twin, RehearsalOptions options)
    {
        var clock = Stopwatch.StartNew();
        var results = twin.Rig.Procedures.Select(procedure => Rehearse(twin, procedure.Name, options)).ToList();
        TestContext.Current.SendDiagnosticMessage(
            $"{twin.Rig.Name}: {results.Sum(result => result.Cases.Count)} cases in {clock.Elapsed.TotalSeconds:F0} s");
        Assert.NotEmpty(twin.Hazards);
        Assert.Empty(results.SelectMany(result => result.Weaknesses).Select(weakness => weakness.Headline));
        return results;
    }

    private static ProcedureResult Rehearse(TwinSpec twin, string name, RehearsalOptions options) =>
        Rehearser.Rehearse(twin, twin.Rig.Procedure(name), twin.Rig.Procedure(name).Bind([]), options);
}
