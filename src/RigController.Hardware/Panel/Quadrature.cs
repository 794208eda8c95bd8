namespace RigController.Hardware.Panel;

/// <summary>
/// Counts the clicks of an encoder that rests with both contacts open. Bounce steps to and fro and so cancels. The
/// bindings' QuadratureRotaryEncoder counts single edges and needs pin callbacks, which the header's driver lacks.
/// </summary>
internal sealed class Quadrature
{
    private int _phase;
    private int _quarters;

    /// <summary>1 or -1 when a click is complete; clockwise, A closes first.</summary>
    public int Sample(bool isAClosed, bool isBClosed)
    {
        var phase = isBClosed ? (isAClosed ? 2 : 3) : (isAClosed ? 1 : 0);
        _quarters += ((phase - _phase) & 3) switch { 1 => 1, 3 => -1, _ => 0 };
        _phase = phase;
        if (phase != 0)
        {
            return 0;
        }

        // Two quarters are enough, so that a fast turn may skip a phase.
        var click = Math.Abs(_quarters) >= 2 ? Math.Sign(_quarters) : 0;
        _quarters = 0;
        return click;
    }
}
