using System.Globalization;
using RigController.Model.Units;

namespace RigController.Panel.Web.Views;

/// <summary>Numbers as the API gives them: in the unit people read, and null where unknown, since JSON has no NaN.</summary>
internal static class Shown
{
    // Past this a number is the open end of a range.
    private const double Largest = 1e300;

    public static double? Number(double si, Unit unit) => Math.Abs(si) < Largest ? Number(unit.FromSi(si)) : null;

    /// <summary>Twelve digits, so that 300 degC does not come back from kelvin as 299.99999999999994.</summary>
    public static double? Number(double value) => Math.Abs(value) < Largest
        ? double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : null;

    /// <summary>Enough digits to draw.</summary>
    public static float? Point(double value) => float.IsFinite((float)value) ? (float)value : null;
}
