using System.Text.Json.Nodes;

namespace RigController.Cli.Tests.Reduction;

public sealed class ExchangerAndDropCommandTests : IDisposable
{
    private const string Tube = "--bore 26.594mm --outside-diameter 28.3mm";

    private readonly ScratchFolder _folder = new();

    private static string Readings => Places.Shared("rigs/drop-tower/data/readings.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_row_for_each_sensor_gives_Beales_run_5()
    {
        var source = Places.Shared("rigs/orifice-combustor/data/temperatures.csv");

        var json =
            Analyze("exchanger", source, $"--where run=5 --water-flow 149kg/h {Tube} --accuracy 0.2K --jacket-bore 39.77mm");

        Assert.Equal(2246, (double)json["duty_W"]!, 13.0);
        Assert.Equal(0.2 * Math.Sqrt(2) / 13 * 2249, (double)json["uncertainty"]!["duty_W"]!, 0.5);
        Assert.Equal(32.8, (double)json["overall_h_W_m2_K"]!, 0.1);
        Assert.Equal(7.30, (double)json["air_flow_kg_h"]!, 0.03);
        Assert.StartsWith("0.33,0.477,34.9", File.ReadLines(_folder["out.csv"]).ElementAt(1));
    }

    [Theory]
    [InlineData("hot [K],cold [K],in [K],flow [L/min]\n901,400,290,2.9\n899,400,290,3.1\n", "--gas hot,cold --gas-at 0,2")]
    [InlineData("x [m],probe [K],in [K],flow [L/min]\n2,400,290,3\n0,900,290,3\n", "--gas probe")]
    public void Columns_are_averaged_and_a_moved_probe_is_sorted(string table, string gas)
    {
        var json = Analyze(
            "exchanger",
            _folder.Write("in.csv", table),
            $"{gas} --water-in in --water-out 300 --water-flow flow --wall 310,300 {Tube}");

        Assert.Equal(0.0499 * 4181 * 10, (double)json["duty_W"]!, 1.0);
        Assert.Equal(490 / Math.Log(600 / 110.0), (double)json["log_mean_difference_K"]!, 1e-6);
    }

    [Fact]
    public void Streams_of_each_form_add_up()
    {
        var source = _folder.Write("in.csv", "fuel [kg/h],wall [degC],loss [W]\n0.36,520,-30\n");

        var json = Analyze(
            "energy-balance", source,
            "--fuel-flow fuel --useful water:0.05:20degC:40degC --lost air:0.002:300:500,lagging:0.2:20degC:wall,loss");

        Assert.Equal(4179 / 5006.0, (double)json["efficiency"]!, 1e-6);
        Assert.Equal((0.4 * 3.5333 * 287.041) + 100 + 30, (double)json["lost_W"]!, 0.01);
    }

    [Fact]
    public void Modes_need_no_source_when_the_temperatures_are_typed()
    {
        var json =
            Rig.Run("analyze modes --gas 1500,300 --gas-at 0.3,3.3 --profile sine --length 3.3+-1% --json".Split(' ')).Json;

        Assert.Equal((115, 193), (Math.Round((double)json["mode_2_Hz"]!), Math.Round((double)json["mode_3_Hz"]!)));
        Assert.InRange((double)json["uncertainty"]!["mode_2_Hz"]!, 1, 2.5);
    }

    [Fact]
    public void Runs_16_and_17_give_Parangs_ratios()
    {
        JsonNode[] runs = [.. Enumerable.Range(16, 2).Select(
            run => Analyze("conduction", Readings, $"--where run={run} --height 6in --grid published"))];

        double Total(string field) => runs.Sum(json => (double)json[field]!);
        Assert.Equal(18, Total("rise_1_K") / Total("conduction_1_K"), 0.1);
        Assert.Equal(5.5, Total("rise_1_K") / Total("radiation_1_K"), 0.05);
    }

    [Fact]
    public void A_small_ramp_in_a_log_is_conducted_as_the_closed_form_says()
    {
        var source = _folder.Write("in.csv", "time [s],foil [K],air [K]\n0,300,300\n1,301,300.5\n2,302,301\n");

        var json = Analyze("conduction", source, "--foil foil --air air --air-at 5mm --height 6in");

        // Air's diffusivity by the report's fits at 80 °F, and 4 i2erfc for a wall that rises steadily.
        var depth = 0.005 / (2 * Math.Sqrt(2.094e-5 * 2));
        var share = ((1 + (2 * depth * depth)) * MathNet.Numerics.SpecialFunctions.Erfc(depth))
            - (2 * depth * Math.Exp(-depth * depth) / Math.Sqrt(Math.PI));
        Assert.Equal(2 * share, (double)json["conduction_1_K"]!, 0.004);
        Assert.Equal(1, (double)json["rise_1_K"]!, 1e-9);
    }

    [Fact]
    public void The_thermoacoustic_model_carries_its_caution()
    {
        var json = Analyze("thermoacoustic", Readings, "--where run=1 --height 12in --to 1s");

        Assert.Equal(1.54, (double)json["pressure_ratio_0g"]!, 0.05);
        Assert.Contains("not a prediction", json["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Gravity_makes_no_difference_beyond_the_scatter_at_one_inch()
    {
        var json = Analyze("gravity", Readings, "--falling 16,17 --ground 18,19");

        Assert.Equal(80.3 / 1.8, (double)json["rise_0g_1_K"]!, 0.05);
        Assert.InRange((double)json["rise_1g_1_K"]!, 82 / 1.8, 88 / 1.8);
        Assert.True(Math.Abs((double)json["difference_1_K"]!) < (double)json["uncertainty"]!["difference_1_K"]!);
    }

    [Theory]
    [InlineData(
        "exchanger", $"--gas a,b --gas-at 0,1,2 --water-in 290 --water-out 300 --water-flow 1 {Tube}", "has 3 values but")]
    [InlineData(
        "exchanger",
        $"--gas a,b --gas-at 0,1 --water-in 300 --water-out 290 --water-flow 1 {Tube}",
        "heat taken up by the water")]
    [InlineData("exchanger", $"--gas a,c --gas-at 0,1 --water-in 290 --water-out 300 --water-flow 1 {Tube}", "no column 'c'")]
    [InlineData("energy-balance", "--fuel-flow 1 --useful steam:1:a:b", "is no stream")]
    [InlineData("modes", "--gas a,b --gas-at 0,1 --length 3 --profile exponential", "air temperature")]
    [InlineData("conduction", "--foil a --air b --air-at 7in --height 6in", "distance from the heater")]
    [InlineData("conduction", "--foil a --air b --air-at 1in --height 6in --to 1h", "time in seconds")]
    [InlineData("conduction", "--height 6in", "--foil is needed")]
    public void Bad_input_is_named(string method, string options, string message)
    {
        var source = _folder.Write("in.csv", "time [s],a [K],b [K]\n0,900,400\n2,900,400\n");

        var result = Rig.Run(["analyze", method, source, .. options.Split(' ')]);

        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error);
    }

    private JsonNode Analyze(string method, string source, string options) =>
        Rig.Run(
        [
            "analyze", method, source, .. options.Split(' '), "--json",
            "--out", _folder["out.csv"], "--plot", _folder["plot.svg"],
        ]).Json;
}
