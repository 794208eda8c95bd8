using System.Globalization;
using RigController.Model.Units;

namespace RigController.Cli.Running;

internal static class TimeWords
{
    /// <summary>"45 s", "12 min", "3.5 h".</summary>
    public static string Rough(double seconds) => seconds switch
    {
        < 100 => $"{Numbers.Format(seconds, 2)} s",
        < 5940 => $"{Numbers.Format(seconds / 60, 2)} min",
        _ => $"{Numbers.Format(seconds / 3600, 2)} h",
    };

    /// <summary>As a stopwatch shows it: "2:05.7", "1:02:05.7".</summary>
    public static string Clock(double seconds)
    {
        var tenths = (long)Math.Round(Math.Abs(seconds) * 10);
        var (hours, minutes, rest) = (tenths / 36_000, tenths / 600 % 60, tenths % 600 / 10.0);
        var sign = seconds < 0 && tenths > 0 ? "-" : "";
        return hours > 0
            ? string.Create(CultureInfo.InvariantCulture, $"{sign}{hours}:{minutes:00}:{rest:00.0}")
            : string.Create(CultureInfo.InvariantCulture, $"{sign}{minutes}:{rest:00.0}");
    }
}
