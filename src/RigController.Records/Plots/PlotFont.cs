using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace RigController.Records.Plots;

/// <summary>
/// Gives figures the Inter typeface (SIL Open Font License), because a Pi without a desktop has no fonts. It comes from
/// the Avalonia.Fonts.Inter package, whose assembly is embedded here for its resources alone.
/// </summary>
internal sealed class PlotFont : IFontResolver
{
    public const string Family = "Inter";

    private static readonly Lazy<bool> _installed = new(() =>
    {
        Fonts.FontResolvers.Insert(0, new PlotFont());
        Fonts.Default = Family;
        return true;
    });

    private readonly byte[] _font = Extract("Inter-Regular.ttf");

    public static void Install() => _ = _installed.Value;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => SKTypeface.FromData(SKData.CreateCopy(_font));

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
        CreateTypeface(fontName, bold: false, italic: false);

    // The resource holds the index's length, a version, a count, each file's path, offset and size, and then the files.
    private static byte[] Extract(string name)
    {
        using var embedded = new BinaryReader(typeof(PlotFont).Assembly.GetManifestResourceStream("Avalonia.Fonts.Inter.dll")!);
        var package = Assembly.Load(embedded.ReadBytes((int)embedded.BaseStream.Length));
        using var reader = new BinaryReader(package.GetManifestResourceStream("!AvaloniaResources")!);
        var (indexLength, _, count) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        var (_, offset, size) = Enumerable.Range(0, count)
            .Select(_ => (Path: reader.ReadString(), Offset: reader.ReadInt32(), Size: reader.ReadInt32()))
            .First(entry => entry.Path.EndsWith(name, StringComparison.Ordinal));
        reader.BaseStream.Position = sizeof(int) + indexLength + offset;
        return reader.ReadBytes(size);
    }
}
