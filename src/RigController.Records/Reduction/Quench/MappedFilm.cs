using RigController.Analysis;
using RigController.Analysis.Quench;
using RigController.Analysis.Thermography;
using RigController.Records.Reduction.Sources;

namespace RigController.Records.Reduction.Quench;

/// <summary>One frame's maps. The arrays are used again for the next frame.</summary>
internal sealed record FrameMaps(int Index, float[] Temperature, float[] Flux, float[] Coefficient);

internal static class MappedFilm
{
    /// <summary>Maps each frame as it is read, holding only it and its two neighbours.</summary>
    public static IEnumerable<FrameMaps> Of(FrameSequence film, Plate plate, Request request)
    {
        Require.Series(film.Times, film.Times, 5, "frame time", "film");
        var room = request.Number(FilmOptions.Room);
        var correction = request.Has(FilmOptions.CameraEmissivity)
            ? new Emissivity(request.Number(FilmOptions.Emissivity), room, Wavelength: request.Number(FilmOptions.Wavelength))
            : null;
        var mapper = new FluxMapper(film.Width, film.Height, request.Number(FilmOptions.PixelSize), plate, new PlateSurroundings(
            request.Number(PlateOptions.Water), room, request.OptionalNumber(FilmOptions.Emissivity) ?? 0,
            request.Number(FilmOptions.AirCoefficient)));
        float[] Blank() => new float[film.Width * film.Height];
        float[][] held = [Blank(), Blank(), Blank()];
        var (flux, coefficient, read) = (Blank(), Blank(), 0);
        FrameMaps Map(int frame)
        {
            var (before, after) = (Math.Max(frame - 1, 0), Math.Min(frame + 1, read - 1));
            mapper.Map(
                held[before % 3], held[frame % 3], held[after % 3], film.Times[after] - film.Times[before], flux, coefficient);
            request.Progress((frame + 1.0) / film.Times.Length);
            return new FrameMaps(frame, held[frame % 3], flux, coefficient);
        }

        foreach (var pixels in film.Pixels.Take(film.Times.Length))
        {
            pixels.CopyTo(held[read % 3], 0);
            correction?.Correct(held[read % 3], request.Number(FilmOptions.CameraEmissivity));
            if (++read >= 2)
            {
                yield return Map(read - 2);
            }
        }

        yield return Map(read - 1);
    }
}
