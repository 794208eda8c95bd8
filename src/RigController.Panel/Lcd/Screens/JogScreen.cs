using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Panel.Station;

namespace RigController.Panel.Lcd.Screens;

/// <summary>
/// Moves an axis for as long as START is held. Whatever ends this screen ends the move, since a jog lapses unless
/// repeated.
/// </summary>
internal sealed class JogScreen(Desk desk, AxisSpec axis) : Screen
{
    private int _direction = 1;
    private bool _isMoving;

    public override IEnumerable<string> Draw(double seconds) =>
        [
            LcdText.Spread($"Jog {axis.Name}", desk.SimulationMark, seconds: seconds),
            LcdText.Spread(
                desk.Status.Values[axis.Signals.Homed.Slot] > 0 ? "at" : "unhomed",
                LcdText.Reading(axis.Signals.Position, desk.Status)),
            $"Turn: {(_direction > 0 ? "forward +" : "back -")}",
            "Hold START to move",
        ];

    public override void On(Gesture gesture)
    {
        _direction = _isMoving || Turn(gesture) == 0 ? _direction : Turn(gesture);
        _isMoving |= gesture == Gesture.Start;
        if (gesture == Gesture.Push)
        {
            desk.Close();
        }
    }

    public override void Tend()
    {
        if (_isMoving)
        {
            // It stays false if anything below is refused, so that only a new press moves it again.
            _isMoving = false;
            desk.RequireKey();
            Desk.Wait(desk.Station.JogAsync(Client.Panel, axis.Name, desk.IsStartHeld ? _direction : 0));
            _isMoving = desk.IsStartHeld;
        }
    }
}
