using RigController.Model.Checks;
using RigController.Model.Diagnostics;

namespace RigController.Model.Tests;

public class WarningTests
{
    [Theory]
    [InlineData("steps: [{wait_until: door}]", "no time-out")]
    [InlineData("steps: [{repeat: {until: door}, steps: []}]", "no time-out")]
    [InlineData("steps: [{wait_until: door and plate >= 450 degC, timeout: 1 h}]", "'hot' trips at 400 degC")]
    [InlineData("steps: [{ramp: zone, to: 752 degF, over: 1 h}, {set: {zone: off}}]", "'hot' trips at 400 degC")]
    [InlineData(
        "parameters: {t: {default: 99 degC, max: 398 degC}}\nsteps: [{wait_until: t + 5 K < plate, timeout: 1 h}]",
        "range of 't'")]
    [InlineData("parameters: {t: 99 degC}\nsteps: [{wait_until: plate > t, timeout: 1 h}]", "Give it a 'max'")]
    [InlineData("steps: [{set: {heater: on}}, {wait: 11 min}, {set: {heater: off}}]", "'max_on'")]
    [InlineData("steps: [{set: {heater: on}}, {if: door, then: [{set: {heater: off}}]}]", "'heater' still on")]
    [InlineData("steps: [{timeline: {1 s: {heater: on}, 0 s: {heater: off}}}]", "'heater' still on")]
    [InlineData("steps: [{light: main}]", "'main' still on")]
    [InlineData("steps: [{set: {heater: on}}, {light: main}]\nfinally: [{set: {heater: off}}, {extinguish: main}]", null)]
    [InlineData("steps: [{wait_until: plate > 450 degC or door, timeout: 1 h}]", null)]
    public void A_risky_procedure_is_warned_of(string procedure, string? words) =>
        AssertWarns(words, Examples.Load(Examples.Oven, procedure).Findings);

    [Theory]
    [InlineData("plate > 400 degC", "plate > 950 degC", "beyond the range")]
    [InlineData("cuts: [gas]", "cuts: [heater]", "No heartbeat")]
    [InlineData("max_on: 10 min", "kind: heater", "no rise check")]
    [InlineData("heater: {safe: off, ", "heater: {", "no safe state")]
    public void A_risky_rig_is_warned_of(string from, string to, string words) =>
        AssertWarns(words, Examples.Load(Examples.Oven.Replace(from, to)).Findings);

    [Fact]
    public void A_heater_needs_a_ceiling_as_well_as_a_rise_check() =>
        AssertWarns(
            "no over-temperature trip",
            Examples
                .Load(
                    Examples
                        .Oven.Replace("max_on: 10 min", "kind: heater")
                        .Replace("trip_when: plate > 400 degC", "expect: plate, rises: 1 K, within: 9 s, while: heater"))
                .Findings);

    [Fact]
    public void The_example_rig_checks_clean() =>
        Assert.Empty(Examples.Load(Yaml.RigFiles.Read(Places.Shared("examples/hot-plate"))).Findings);

    [Fact]
    public void The_estimate_runs_from_the_fixed_waits_to_the_time_outs()
    {
        var rig = Examples
            .Load(
                Examples.Oven,
                """
                parameters: {passes: 3}
                steps:
                  - light: main
                  - {repeat: passes, every: 10 s, steps: [{wait: 4 s}]}
                  - parallel: [{wait: 7 s}, {wait_until: door, for: 2 s, timeout: 100 s}]
                  - timeline: {-5 s: {heater: on}, 3 s: {heater: off}}
                finally: [{extinguish: main}]
                """)
            .Rig!;
        var estimate = RunEstimate.Of(
            rig,
            rig.Procedures[0],
            [
                [4],
            ]);

        Assert.Equal((31 + 34 + 7 + 8 + 30, 44 + 34 + 100 + 8 + 30), (estimate.LeastSeconds, estimate.MostSeconds));
        Assert.Equal(110 * 10 * sizeof(double), estimate.LeastBytes, 1e-6);
    }

    private static void AssertWarns(string? words, IReadOnlyList<Finding> findings)
    {
        Assert.Equal(words is null ? [] : [Severity.Warning], findings.Select(finding => finding.Severity));
        Assert.All(findings, finding => Assert.Contains(words!, finding.ToString()));
    }
}
