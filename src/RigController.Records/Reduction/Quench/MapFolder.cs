using System.Globalization;
using RigController.Model.Diagnostics;

namespace RigController.Records.Reduction.Quench;

/// <summary>
/// Every frame's maps as grids of numbers, one file each, in folders named flux and h. An invalid pixel is NaN.
/// </summary>
internal sealed class MapFolder
{
    private readonly string _path;
    private readonly int _width;

    public MapFolder(string path, int width)
    {
        if (File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
        {
            throw new BadInputException($"--maps needs a new or empty folder, but {path} is not one.");
        }

        (_path, _width) = (path, width);
    }

    public void Write(FrameMaps maps)
    {
        Write("flux", maps.Index, maps.Flux);
        Write("h", maps.Index, maps.Coefficient);
    }

    private void Write(string name, int frame, float[] pixels)
    {
        var folder = Directory.CreateDirectory(Path.Combine(_path, name)).FullName;
        using var file =
            new StreamWriter(Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{name}_{frame + 1:D6}.csv")));
        Span<char> cell = stackalloc char[32];
        for (var pixel = 0; pixel < pixels.Length; pixel++)
        {
            pixels[pixel].TryFormat(cell, out var length, "G7", CultureInfo.InvariantCulture);
            cell[length] = (pixel + 1) % _width == 0 ? '\n' : ',';
            file.Write(cell[..(length + 1)]);
        }
    }
}
