using RigController.Control.Seams;

namespace RigController.Panel.Lcd.Screens;

/// <summary>One page of the display. Holding the knob down closes any but the first.</summary>
internal abstract class Screen
{
    /// <param name="seconds">Since the operator last did anything, for sliding long lines.</param>
    public abstract IEnumerable<string> Draw(double seconds);

    public abstract void On(Gesture gesture);

    /// <summary>Called at every step while it is on top.</summary>
    public virtual void Tend()
    {
    }

    protected static int Turn(Gesture gesture) => gesture switch { Gesture.Right => 1, Gesture.Left => -1, _ => 0 };
}
