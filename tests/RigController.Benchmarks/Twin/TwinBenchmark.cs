using System.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Yaml;
using RigController.Twin.Files;
using RigController.Twin.Rehearsal;
using RigController.Twin.Simulation;

namespace RigController.Benchmarks.Twin;

/// <summary>The cost of the simulated plant, and what forking and skipping save a rehearsal.</summary>
internal sealed class TwinBenchmark : IBenchmark
{
    private const string Rig = """
        format: 1
        name: oven
        tick: 1 ms
        inputs:
          plate: {unit: degC, rate: 10 Hz, range: [-20 degC, 900 degC]}
          door_closed: {gpio: 5, active: low}
        outputs:
          contactor: {gpio: 23, active: high, safe: off}
          heater: {gpio: 17, active: high, safe: off}
          spray: {gpio: 6, active: low, safe: off}
        heartbeat: {gpio: 24, cuts: [contactor], within: 200 ms}
        interlocks:
          door: {output: heater, only_while: door_closed}
          not_heating: {expect: plate, rises: 2 K, within: 10 s, while: heater}
        """;

    private const string Procedure = """
        format: 1
        steps:
          - set: {contactor: on, heater: on}
          - {wait_until: plate >= 300 degC, timeout: 5 min}
          - set: {contactor: off, heater: off, spray: on}
          - {wait_until: plate <= 50 degC, timeout: 2 min}
        """;

    private const string Block = """
        {kind: thermal_mass, heat_capacity: 200 J/K, heating: 600 W * heater * contactor,
           losses: [{conductance: 1 W/K}, {conductance: 20 W/K * spray, to: 15 degC}]}
        """;

    private const string Sheet = """
        {kind: plate, width: 340 mm, height: 260 mm, thickness: 2 mm, conductivity: 20 W/(m*K), density: 7900 kg/m3,
           specific_heat: 500 J/(kg*K), surfaces: [{emissivity: 0.7, to: 20 degC + 4 K/min * time}]}
        """;

    public string Name => "twin";

    public IEnumerable<Figure> Run(bool quick)
    {
        var block = Load(Block, "temperature", "1 ms");
        Tick(block, 2_000_000);
        var perTick = Tick(block, 10_000_000) * 100;
        yield return new("A tick of a hot plate's twin", $"{perTick:F0} ns", "under 100 ns", perTick < 100);

        var heatUp = Tick(Load(Sheet, "centre", "10 ms"), 4 * 3600 * 100);
        yield return new("Four hours of a two-dimensional plate", $"{heatUp:F1} s", "under 60 s", heatUp < 60);

        var clock = Stopwatch.StartNew();
        var cases = Rehearser.Rehearse(block, block.Rig.Procedures[0], [], new()).Cases;
        var ours = clock.Elapsed.TotalSeconds;
        clock.Restart();
        Stand stand = new(block, block.Rig.Procedures[0], [], Seed: 0);
        Parallel.ForEach(cases, one => Stand.Play(stand.Begin(), one.Faults, default));
        var measured = $"{ours:F2} s; each case from the start: {clock.Elapsed.TotalSeconds:F2} s";
        yield return new($"Rehearsing a hot plate ({cases.Count} cases)", measured, "under 20 s", ours < 20);
    }

    private static TwinSpec Load(string part, string reading, string tick) => TwinLoader.Load(RigLoader.Load(RigFiles.FromText(
        ("rig.yaml", Rig.Replace("1 ms", tick)),
        ("procedures/quench.yaml", Procedure),
        ("twin.yaml", $$"""
            format: 1
            parts:
              body: {{part.ReplaceLineEndings(" ")}}
            inputs: {plate: {value: body.{{reading}}, noise: 0.05 K}, door_closed: true}
            hazards: {melted: body.{{reading}} > 1400 degC}
            """))));

    // The seconds that so many ticks take, read as an engine would read them.
    private static double Tick(TwinSpec twin, long ticks)
    {
        Plant plant = new(twin);
        var clock = Stopwatch.StartNew();
        for (var tick = 0L; tick < ticks; tick++)
        {
            plant.BeginTick(tick);
            plant.Write(0, plant.Read(tick % 100 == 0 ? 0 : 1).Value > 0 ? 1 : 0);
            plant.EndTick();
        }

        return clock.Elapsed.TotalSeconds;
    }
}
