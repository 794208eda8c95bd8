using System.Text;
using RigController.Model.Units;

namespace RigController.Records.Storage;

internal static class FileNames
{
    private const int Longest = 60;

    /// <summary>
    /// A user's text as one file name that is safe on any disk. Where that changes the text a checksum is added,
    /// so that different texts keep different names.
    /// </summary>
    public static string Safe(string text)
    {
        var plain = string.Concat(text.Take(Longest).Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' ? c : '_'));
        plain = plain.Trim('.', '-');
        var sum = Crc32C.Of(Encoding.UTF8.GetBytes(text));
        return plain == text && plain.Length > 0
            ? plain
            : $"{Path.GetFileNameWithoutExtension(plain)}_{sum:x8}{Path.GetExtension(plain)}";
    }

    /// <summary>A size as people read it: "1.25 GB".</summary>
    public static string Size(double bytes) => bytes switch
    {
        >= 1e9 => $"{Numbers.Format(bytes / 1e9, 3)} GB",
        >= 1e6 => $"{Numbers.Format(bytes / 1e6, 3)} MB",
        _ => $"{Numbers.Format(bytes / 1e3, 3)} kB",
    };
}
