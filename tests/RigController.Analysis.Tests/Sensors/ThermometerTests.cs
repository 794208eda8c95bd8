using RigController.Analysis.Sensors;

namespace RigController.Analysis.Tests.Sensors;

public class ThermometerTests
{
    [Fact]
    public void Every_type_inverts_over_its_whole_range_with_warm_and_frozen_cold_junctions()
    {
        foreach (var type in Enum.GetValues<ThermocoupleType>())
        {
            var (lowest, highest) = Thermocouple.Range(type);
            foreach (var junction in new[] { 298.15, type == ThermocoupleType.B ? 273.15 : 243.15 })
            {
                for (var step = 0; step <= 5000; step++)
                {
                    var kelvin = double.Lerp(lowest, highest, step / 5000.0);
                    var volts = Thermocouple.Emf(type, kelvin) - Thermocouple.Emf(type, junction);
                    Assert.Equal(kelvin, Thermocouple.Temperature(type, volts, junction), 1e-4);
                }
            }
        }
    }

    [Fact]
    public void Type_K_reads_its_table_values() =>
        Assert.Equal(773.15, Thermocouple.Temperature(ThermocoupleType.K, (20.644 - -0.778) / 1000, 253.15), 0.03);

    [Theory]
    [InlineData(0.060, 293.15)]
    [InlineData(-0.008, 273.15)]
    [InlineData(double.NaN, 293.15)]
    [InlineData(0.001, 2000)]
    public void A_reading_outside_the_range_is_never_a_number(double volts, double junction)
    {
        Assert.False(Thermocouple.TryTemperature(ThermocoupleType.K, volts, junction, out var kelvin));
        Assert.True(double.IsNaN(kelvin));
        var error = Assert.Throws<AnalysisException>(() => Thermocouple.Temperature(ThermocoupleType.K, volts, junction));
        Assert.Contains("outside the range of type K", error.Message);
    }

    [Fact]
    public void Converting_allocates_nothing()
    {
        Thermocouple.Temperature(ThermocoupleType.K, 0.01, 295);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Thermocouple.Temperature(ThermocoupleType.K, 0.02, 295);
        Thermocouple.TryTemperature(ThermocoupleType.S, 1, 295, out _);
        Pt100.Temperature(80);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(-200, 18.52)]
    [InlineData(-100, 60.26)]
    [InlineData(0, 100)]
    [InlineData(100, 138.51)]
    [InlineData(850, 390.48)]
    public void Pt100_follows_the_table_of_IEC_60751(double celsius, double ohms)
    {
        Assert.Equal(ohms, Pt100.Resistance(celsius + 273.15), 0.005);
        Assert.Equal(celsius + 273.15, Pt100.Temperature(ohms), 0.02);
        Assert.Equal(celsius + 273.15, Pt100.Temperature(Pt100.Resistance(celsius + 273.15, 1000), 1000), 1e-6);
    }

    [Fact]
    public void A_shorted_or_open_Pt100_is_refused()
    {
        Assert.False(Pt100.TryTemperature(0, out _));
        Assert.Throws<AnalysisException>(() => Pt100.Temperature(1e6));
    }
}
