namespace RigController.Cli.Tests.Reduction;

public sealed class SensorMethodTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Thermocouple_output_keeps_the_input_s_columns_and_its_text_as_text()
    {
        // Type K gives 1.000 mV at 25 degC, 4.096 mV at 100 degC and 20.644 mV at 500 degC.
        var path = _bench.Write("tc.csv", "note;emf (µV);temperature (K)\n=1+1;3096;1,5\nopen;OVER;2,5\nhot, dry;19644;3,5\n");
        var result = _bench.Analyze("thermocouple", path, $"--column emf --type k --cold-junction 77degF --out {_bench.Out}");
        var lines = File.ReadAllLines(_bench.Out);
        Assert.Equal("note,emf [µV],input_temperature [K],temperature [degC]", lines[0]);
        Assert.Matches(@"^'=1\+1,3096,1\.5,(99\.9[89]|100\.0[01])", lines[1]);
        Assert.Equal("open,,2.5,", lines[2]);
        Assert.Matches(@"^""hot, dry"",19644,3\.5,(499\.9[89]|500\.0[01])", lines[3]);
        Assert.Contains("line 3", result.Warnings());
    }

    [Fact]
    public void A_logged_cold_junction_is_used_row_by_row()
    {
        // Type K gives -0.778 mV at -20 degC.
        var path = _bench.Table("emf [mV],cj [degC]", [[4.096, 0], [3.096, 25], [4.874, -20]]);
        _bench.Analyze("thermocouple", path, $"--column emf --type K --cold-junction-column cj --out {_bench.Out}");
        Assert.All(_bench.OutColumn(2), celsius => Assert.Equal(100, celsius, tolerance: 0.03));
    }

    [Fact]
    public void Every_type_s_table_converts_to_its_very_ends()
    {
        var table = Places.Shared("public/its90/its90-emf.csv");
        foreach (var type in "EJKNRST")
        {
            var result = _bench.Try("thermocouple", table, $"--where type={type} --column emf --type {type} --cold-junction "
                + $"0degC --out {_bench.Out}");
            Assert.True(result.Status == 0, result.Error);
            Assert.All(
                _bench.OutColumn(1).Zip(_bench.OutColumn(3)).Where(row => row.First > -200), row =>
                    Assert.Equal(row.First, row.Second, tolerance: 0.15));
        }
    }

    [Theory]
    [InlineData("--type K --cold-junction 0degC", "line 3")]
    [InlineData("--type Q --cold-junction 0degC", "--type")]
    [InlineData("--type K", "--cold-junction")]
    [InlineData("--type K --cold-junction 2", "line 2")]
    public void Bad_input_is_named(string options, string cause) =>
        Assert.Contains(cause, _bench.Refusal("thermocouple", _bench.Table("emf [mV]", [[1], [80]]), options));

    [Theory]
    [InlineData("pt100", "--reading 139.5055 --leads 1ohm", "temperature_degC", 100, 0.001)]
    [InlineData("pt100", "--reading 1385.055 --nominal 1kohm", "temperature_degC", 100, 0.001)]
    [InlineData("rotameter", "--reading 1L/min --pressure 310kPa", "flow_L_min", 2.015, 0.0005)]
    [InlineData("rotameter", "--reading 1L/min --pressure 27.6kPa --gas-factor 0.8", "flow_L_min", 0.902, 0.0005)]
    [InlineData(
        "radiation", "--reading 1383 --wall 300 --emissivity 0.5 --diameter 1mm --gas-conductivity 0.0894 --nusselt 10",
        "gas_temperature_degC", 1383 + 115.8 - 273.15, 0.05)]
    public void One_reading_needs_no_source(string method, string options, string field, double expected, double within) =>
        _bench.Analyze(method, null, options).Is(field, expected, within);

    [Fact]
    public void A_bare_temperature_that_was_probably_meant_in_celsius_is_pointed_out() =>
        Assert.Contains("kelvin", _bench.Analyze("thermocouple", null, "--reading 9mV --type K --cold-junction 25").Warnings());

    [Fact]
    public void A_pressure_line_lags_a_quarter_cycle_at_its_natural_frequency()
    {
        var natural = 0.001 * 345 * Math.Sqrt(3 * Math.PI / (4 * 0.1 * 1e-6)) / Math.Tau;
        var result = _bench.Analyze(
            "pressure-line",
            null,
            FormattableString.Invariant($"--length 0.1 --radius 1mm --volume 1mL --frequency {natural} --amplitude 1kPa"));
        result.Is("lag_deg", 90, 1e-6);
        result.Is("amplitude_Pa", 2000 * result.Number("damping_ratio"), 1e-6);
    }
}
