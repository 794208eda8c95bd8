using System.Globalization;
using RigController.Control.Seams;
using RigController.Model.Units;

namespace RigController.Panel.Lcd.Screens;

/// <summary>
/// Enters a quantity digit by digit: the knob changes the marked digit, a push marks the next, and START accepts.
/// </summary>
internal sealed class NumberScreen : Screen
{
    private const int Digits = 7;
    private const double Largest = 1e12;

    private readonly Desk _desk;
    private readonly string _title;
    private readonly Unit _unit;
    private readonly Action<double> _accepted;
    private readonly (decimal Low, decimal High) _range;
    private readonly int _highest;
    private decimal _value;
    private int _place;

    /// <summary>The range, the first value and the one accepted are in SI. It closes before it reports that one.</summary>
    public NumberScreen(Desk desk, string title, Unit unit, Interval range, double first, Action<double> accepted)
    {
        (_desk, _title, _unit, _accepted) = (desk, title, unit, accepted);
        _range = (Shown(range.Low), Shown(range.High));
        _value = Math.Clamp(double.IsNaN(first) ? 0 : Shown(first), _range.Low, _range.High);

        // With no upper limit there is room for a hundred times the first value.
        var reach = (double)_range.High < Largest ? Math.Abs(_range.High) : Math.Max(100 * Math.Abs(_value), 100);
        _highest = (int)Math.Floor(Math.Log10((double)Math.Max(Math.Max(reach, Math.Abs(_value)), 1)));
        _place = _highest;
    }

    private int Lowest => Math.Min(0, _highest - Digits + 1);

    public override IEnumerable<string> Draw(double seconds)
    {
        var whole = new string('0', _highest + 1);
        var digits = _value.ToString($"{whole}.{new string('0', -Lowest)}", CultureInfo.InvariantCulture);
        var units = (digits + '.').IndexOf('.', StringComparison.Ordinal) - 1;
        var marked = units - _place + (_place < 0 ? 1 : 0);
        return
        [
            LcdText.Slide(_title, LcdText.Width, seconds),
            $"{digits} {_unit}",
            new string(' ', marked) + '^',
            "Push:digit START:ok",
        ];
    }

    public override void On(Gesture gesture)
    {
        _value = Math.Clamp(_value + (Turn(gesture) * (decimal)Math.Pow(10, _place)), _range.Low, _range.High);
        if (gesture == Gesture.Push)
        {
            _place = _place > Lowest ? _place - 1 : _highest;
        }
        else if (gesture == Gesture.Start)
        {
            _desk.Close();
            _accepted(_unit.ToSi((double)_value));
        }
    }

    private decimal Shown(double si) => Math.Round((decimal)Math.Clamp(_unit.FromSi(si), -Largest, Largest), 10);
}
