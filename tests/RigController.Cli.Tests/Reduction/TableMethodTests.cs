namespace RigController.Cli.Tests.Reduction;

/// <summary>Printed values are those of Hagadorn (2005) and Psimas (2010).</summary>
public sealed class TableMethodTests : IDisposable
{
    private const string Gauge = "--flux heat_flux_signal --sensitivity 10.58784uV/(W/m2)";

    private readonly Workbench _bench = new();

    private static string Traverses => Places.Shared("rigs/impingement-plate/data/traverses.csv");

    private static string Samples => Places.Shared("rigs/pulse-jet/data/drying_ptfe1_runs.csv");

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_uniform_flux_in_any_units_and_order_fills_its_disc()
    {
        var path = _bench.Table("Heat flux (W/cm²),Radius (in)", [[5, 2], [5, 0], [5, 1]]);
        var result = _bench.Analyze("traverse", path, "--accuracy 5%");
        var watts = 50_000 * Math.PI * 0.0508 * 0.0508;
        result.Is("heat_rate_W", watts, 1e-9);
        result.Is("mean_flux_W_m2", 50_000, 1e-6);
        result.Margins().Is("heat_rate_W", 0.05 * watts, 1e-9);
    }

    [Fact]
    public void A_column_with_no_unit_is_refused_until_it_is_given_one()
    {
        var path = _bench.Table("radius,flux", [[0, 1], [100, 1]]);
        Assert.Contains("--radius \"radius [m]\"", _bench.Refusal("traverse", path, "--unit kW/m2"));
        _bench.Analyze("traverse", path, "--unit kW/m2 --radius radius[mm]").Is("heat_rate_W", 10 * Math.PI, 1e-9);
    }

    [Theory]
    [InlineData("U5", 4667)]
    [InlineData("CJun7-2", 7242)]
    public void A_published_traverse_gives_its_printed_total(string run, double printed) =>
        _bench.Analyze("traverse", Traverses, $"{Gauge} --where run={run}").Is("heat_rate_W", printed, 0.008 * printed);

    [Fact]
    public void A_published_traverse_gives_its_coefficients_and_extrapolations()
    {
        var result = _bench.Analyze(
            "traverse", Traverses, $"{Gauge} --where run=U1 --surface plate_temperature --jet-temperature 2029degF "
            + "--diameter 71mm --gas-conductivity 0.0894 --plate-side 356mm --reynolds 3100 --gap 71mm");
        result.Is("centre_h_W_m2_K", 98.1, 0.05);
        result.Is("mean_h_W_m2_K", 61.2, 0.3);
        result.Is("nusselt", 49, 0.6);
        result.Is("plate_heat_rate_constant_W", 5965, 1);
        result.Is("plate_heat_rate_linear_W", 5089, 1);
        result.Is("martin_nusselt", 30, 0.5);
        Assert.Contains("--where", _bench.Analyze("traverse", Traverses, Gauge).Warnings());
    }

    [Fact]
    public void Martin_s_worked_example_is_reproduced_and_its_range_is_named()
    {
        var result = _bench.Analyze("martin", null, "--reynolds 3100 --diameter 71mm --gap 71mm --radius 0.2");
        result.Is("nusselt", 30.1, 0.05);
        Assert.Contains("H/D", result.Warnings());
    }

    [Fact]
    public void A_sloping_plane_is_mapped()
    {
        var rows = from x in new[] { 0.0, 10, 40 } from y in new[] { 20.0, 0 } select new[] { x, y, 100 + x + (2 * y), 50 };
        var result =
            _bench.Analyze("map", _bench.Table("x [mm],y [mm],flux [kW/m2],surface [degC]", rows), "--jet-temperature 1050degC");
        result.Is("heat_rate_W", 140_000 * 0.04 * 0.02, 1e-9);
        result.Is("mean_h_W_m2_K", 140, 1e-9);
        Assert.Equal((0.04, 0.02), (result.Number("peak_x_m"), result.Number("peak_y_m")));
    }

    [Fact]
    public void Circuits_add_up_whether_they_are_rows_or_columns()
    {
        _bench.Analyze("water-balance", Places.Shared("rigs/impingement-plate/data/water-balance.csv"), "--where run=U1")
            .Is("heat_rate_W", 5719, 0.005 * 5719);
        var log = _bench.Log(
            "in [degC],a [degC],b [degC],fa [L/min],fb [kg/s]", 10, 1, _ => 17, _ => 17.61, _ => 22.72, _ => 8.41, _ => 0.225);
        _bench.Analyze("water-balance", log, "--inlet in --outlet a,b --flow fa,fb --from 2")
            .Is("heat_rate_W", 5719, 0.005 * 5719);
    }

    [Fact]
    public void Published_weighings_give_their_saturations_and_enhancement()
    {
        const string Ptfe =
            "--dry m_solid --before m_water_initial --after m_water_final --porosity 0.783 --relative-density 2.2";
        var first = _bench.Analyze("saturation", Samples, $"{Ptfe} --weighed water --where case=D1-1");
        first.Is("saturation_before", 0.563, 0.0005);
        first.Is("saturation_change", -0.047, 0.0005);
        Assert.Contains("--weighed water", _bench.Refusal("saturation", Samples, Ptfe));

        _bench.Analyze("saturation", Samples, $"{Ptfe} --weighed water --out {_bench.Out}");
        _bench.Analyze(
            "enhancement", _bench.Out, "--column saturation_change --pulsed flow=pulsed --steady flow=steady --where nozzles=1")
            .Is("enhancement", 1.38, 0.015);
    }

    [Fact]
    public void The_drying_rate_leaves_the_handling_loss_in_the_intercept()
    {
        var path = _bench.Table(
            "exposure [s],before [g],after [g]", new[] { 1.0, 2, 4, 8 }.Select(time => new[] { time, 10, 9.9 - (0.5 * time) }));
        var result = _bench.Analyze("drying-rate", path, "--area 100cm2");
        result.Is("drying_rate_kg_m2_s", 0.05, 1e-12);
        result.Is("handling_loss_g", 0.1, 1e-9);
    }

    [Fact]
    public void Three_repeats_give_their_published_repeatability()
    {
        var result = _bench.Analyze("repeats", _bench.Table("ratio", [[2.26], [2.32], [2.09]]), "--column ratio");
        result.Is("rsd_percent", 4.4, 0.05);
        result.Margins().Is("mean", 4.303 * 0.11930 / Math.Sqrt(3), 1e-4);
    }
}
