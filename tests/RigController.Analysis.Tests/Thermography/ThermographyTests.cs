using RigController.Analysis.Properties;
using RigController.Analysis.Quench;
using RigController.Analysis.Thermography;

namespace RigController.Analysis.Tests.Thermography;

public class ThermographyTests
{
    private const int Width = 45;
    private const int Height = 31;

    private static readonly Plate Plate = new(
        0.002, 7900, new PropertyCurve("specific heat", [300, 600, 1200], [460, 560, 620]), Stainless304.Conductivity);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cooling_paraboloid_gives_storage_conduction_and_losses_in_closed_form(bool vectorised)
    {
        static double Bowl(int x, int y) => 500 + (0.25 * (x - 20) * (x - 20)) + (0.5 * (y - 12) * (y - 12));

        var (flux, coefficient) = Map(Bowl, vectorised);

        foreach (var (x, y) in Enumerable.Range(3, Width - 6).SelectMany(
            x => Enumerable.Range(3, Height - 6).Select(y => (x, y))))
        {
            var t = Bowl(x, y);
            var specificHeat = t < 600 ? 460 + ((t - 300) / 3) : 560 + ((t - 600) / 10);
            var expected = (7900 * 0.002 * specificHeat * 80) + ((11.398 + (0.013487 * t)) * 0.002 * 1.5e6)
                - (0.84 * 5.670374e-8 * (Math.Pow(t, 4) - Math.Pow(298, 4))) - (10 * (t - 298));
            Assert.Equal(expected, flux[(y * Width) + x], 5.0);
            Assert.Equal(expected / (t - 302), coefficient[(y * Width) + x], 0.05);
        }
    }

    [Fact]
    public void Vector_and_scalar_maps_agree_at_edges_and_around_an_invalid_pixel()
    {
        static double Rough(int x, int y) => (x, y) == (9, 9) ? double.NaN : 302 + (x * y * 7919 % 400);

        var (vector, scalar) = (Map(Rough, vectorised: true), Map(Rough, vectorised: false));

        Assert.Equal([(9 * Width) + 9], Enumerable.Range(0, Width * Height).Where(i => float.IsNaN(vector.Flux[i])));
        Assert.All(scalar.Flux, (flux, i) => Assert.Equal(flux, vector.Flux[i], 2f));
        Assert.Equal(scalar.Coefficient.Select(float.IsNaN), vector.Coefficient.Select(float.IsNaN));
    }

    [Fact]
    public void A_frame_of_another_size_is_refused()
    {
        var mapper = new FluxMapper(Width, Height, 1e-3, Plate, new PlateSurroundings(302, 298, 0.84, 10));
        var frame = new float[Width * Height];

        Assert.Throws<AnalysisException>(() => mapper.Map(frame, frame, new float[5], 0.1, frame, frame));
    }

    [Fact]
    public void Discs_rings_and_rays_average_what_they_cover()
    {
        var cone = Frame((x, y) => double.Hypot(x - 22, y - 15));

        Assert.Equal(8, PixelRegion.Disc(Width, Height, (22, 15), 12).Mean(cone).Mean, 0.15);
        Assert.Equal(10, PixelRegion.Ring(Width, Height, (22, 15), 10).Mean(cone).Mean, 0.15);
        Assert.Equal((10, 1), PixelRegion.Ray(Width, Height, (22, 15), Math.PI / 2, 10).Mean(Frame((_, y) => y)));
        Assert.Equal(
            (22, 1.0 / 11), PixelRegion.Ray(Width, Height, (22, 15), 0, 10).Mean(Frame((x, _) => x > 22 ? double.NaN : x)));
    }

    [Fact]
    public void The_emissivity_correction_undoes_a_grey_surface()
    {
        var paint = new Emissivity(0.84, 298.15);
        float[] pixels = [619.7f + 273.15f, 298.15f, 150, float.NaN];

        paint.Correct(pixels);

        Assert.Equal(973.15, pixels[0], 0.06);
        Assert.Equal(298.15, pixels[1], 0.001);
        Assert.All(pixels[2..], pixel => Assert.True(float.IsNaN(pixel)));
        Assert.Equal(0.84, paint.Matching(619.7 + 273.15, 973.15), 1e-3);
    }

    private static float[] Frame(Func<int, int, double> pixel) =>
        [.. Enumerable.Range(0, Width * Height).Select(i => (float)pixel(i % Width, i / Width))];

    private static (float[] Flux, float[] Coefficient) Map(Func<int, int, double> kelvin, bool vectorised)
    {
        var (flux, coefficient) = (new float[Width * Height], new float[Width * Height]);
        new FluxMapper(Width, Height, 1e-3, Plate, new PlateSurroundings(302, 298, 0.84, 10), vectorised)
            .Map(Frame((x, y) => kelvin(x, y) + 4), Frame(kelvin), Frame((x, y) => kelvin(x, y) - 4), 0.1, flux, coefficient);
        return (flux, coefficient);
    }
}
