using RigController.Model.Checks;
using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Rigs;
using RigController.Model.Yaml;

namespace RigController.Model.Tests;

/// <summary>Small rigs in memory. Each file's own text starts on line 3 of a rig, and on line 2 of a procedure.</summary>
internal static class Examples
{
    public const string Oven = """
        inputs:
          plate: {unit: degC, range: [0 degC, 900 degC]}
          door: {}
          eye: {}
        outputs:
          heater: {safe: off, max_on: 10 min}
          power: {window: 2 s, safe: off}
          fan: {safe: on}
          gas: {safe: off}
          spark: {safe: off}
        loops:
          zone: {input: plate, output: power, gain: 2 %/K}
        burners:
          main: {air: fan, fuel: gas, igniter: spark, air_proven: door, flame: eye, purge: 30 s, trial: 3 s}
        heartbeat: {gpio: 24, cuts: [gas]}
        interlocks:
          hot: {trip_when: plate > 400 degC}

        """;

    public static (RigModel? Rig, IReadOnlyList<Finding> Findings) Load(string rig, params string[] procedures) =>
        Load(
            RigFiles.FromText([
                ("rig.yaml", "format: 1\nname: test\n" + rig),
                .. procedures.Select((text, i) => ($"procedures/p{i}.yaml", "format: 1\n" + text)),
            ]));

    public static (RigModel? Rig, IReadOnlyList<Finding> Findings) Load(RigFiles files)
    {
        Findings findings = new();
        var rig = RigLoader.Load(files, findings);
        if (!findings.HasErrors)
        {
            RigChecks.Run(rig!, findings);
        }

        return (rig, findings.InFileOrder());
    }
}
